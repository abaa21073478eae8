namespace Charledger.Web.Http;

/// <summary>What a browser may do with an answer.</summary>
internal static class SecurityHeaders
{
    public const string PagePolicy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    /// <summary>For whatever is made from a user's file.</summary>
    public const string InertPolicy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'; sandbox";

    public static void Protect(HttpResponse response)
    {
        response.Headers.ContentSecurityPolicy = PagePolicy;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers["Referrer-Policy"] = "same-origin";
        response.Headers.CacheControl = "no-cache, no-store";
    }
}
