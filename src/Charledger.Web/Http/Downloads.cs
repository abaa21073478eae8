namespace Charledger.Web.Http;

internal static class Downloads
{
    public const string Bytes = "application/octet-stream";

    /// <summary>A file to save. Whatever it holds, a browser neither shows it nor runs it.</summary>
    public static IResult Attachment(
        HttpResponse response,
        string name,
        Func<Stream, Task> write,
        string contentType = Bytes
    )
    {
        response.Headers.ContentSecurityPolicy = SecurityHeaders.InertPolicy;
        return Results.Stream(write, contentType, name);
    }
}
