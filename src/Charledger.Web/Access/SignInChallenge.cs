using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;

namespace Charledger.Web.Access;

/// <summary>Sends a person to the identity provider.</summary>
internal static class SignInChallenge
{
    public const string SignOut = "/sign-out";
    public const string SignedOutPage = "/signed-out";

    // The provider still knows the browser, and would sign it in again at the first page that Back leads to.
    public const string SignedOutCookie = "charledger-signed-out";

    /// <summary>
    /// The provider leads back to the page that was asked for. One who has signed out is asked first.
    /// </summary>
    public static Task AskAsync(HttpContext context)
    {
        var page = context.Request.Path.ToUriComponent() + context.Request.QueryString;
        if (!context.Request.Cookies.ContainsKey(SignedOutCookie))
            return SendAsync(context, new() { RedirectUri = page });
        context.Response.Redirect(SignedOutPage + Links.Query(("next", page)));
        return Task.CompletedTask;
    }

    public static async Task SendAsync(HttpContext context, OpenIdConnectChallengeProperties properties)
    {
        await IdentityProvider.DescriptionAsync(context);
        await context.ChallengeAsync(OpenIdConnectDefaults.AuthenticationScheme, properties);
    }
}
