namespace Charledger.Web.Http;

/// <summary>Tells a program's requests from a person's.</summary>
internal static class RequestKinds
{
    public const string ApiPrefix = "/api";

    public static bool IsForApi(this HttpRequest request) => request.Path.StartsWithSegments(ApiPrefix);

    /// <summary>The portal's script sends forms itself, so that a refusal does not lose what was typed.</summary>
    public static bool IsFromScript(this HttpRequest request) => request.Headers.XRequestedWith == "fetch";
}
