using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.WebUtilities;

namespace Charledger.Web.Access;

/// <summary>Signing in and out of the portal.</summary>
internal static class SigningIn
{
    private const string Goodbye = "/signed-out";
    private const string SignIn = "/sign-in";

    // The provider still knows the browser, and would sign it in again at the first page that Back leads to.
    private const string SignedOutCookie = "charledger-signed-out";

    public static void Map(Twins routes)
    {
        routes.FormAlone<string>("/sign-out", Need.SignedIn, EndAsync, (location, _) => new(location));
        routes.PageAlone<Farewell>(Goodbye, Need.Nothing, FarewellAsync, Show);
        routes.Routes.MapGet(SignIn, BeginAsync).Require(Need.Nothing).ExcludeFromDescription();
    }

    /// <summary>Sends a person to the provider and then back to the page that they asked for, unless they have signed out.</summary>
    public static Task AskAsync(HttpContext context)
    {
        var page = context.Request.Path.ToUriComponent() + context.Request.QueryString;
        if (!context.Request.Cookies.ContainsKey(SignedOutCookie))
            return ChallengeAsync(context, new() { RedirectUri = page });
        context.Response.Redirect(Goodbye + Links.Query(("next", page)));
        return Task.CompletedTask;
    }

    /// <param name="another">Has the provider ask who it is, although it knows the browser.</param>
    private static Task BeginAsync(HttpContext context, string? next, bool? another)
    {
        var page = RedirectHttpResult.IsLocalUrl(next) && next[0] == '/' ? next : "/";
        context.Response.Cookies.Delete(SignedOutCookie);
        return ChallengeAsync(context, new() { RedirectUri = page, Prompt = another == true ? "login" : null });
    }

    private static async Task ChallengeAsync(HttpContext context, OpenIdConnectChallengeProperties properties)
    {
        await IdentityProvider.DescriptionAsync(context);
        await context.ChallengeAsync(OpenIdConnectDefaults.AuthenticationScheme, properties);
    }

    private static async Task<string> EndAsync(HttpRequest request)
    {
        await request.HttpContext.SignOutAsync(CookieAuthenticationDefaults.AuthenticationScheme);
        request.HttpContext.Response.Cookies.Append(
            SignedOutCookie,
            "yes",
            new()
            {
                HttpOnly = true,
                SameSite = SameSiteMode.Lax,
                Secure = request.IsHttps,
            }
        );
        return Goodbye;
    }

    private static async Task<Farewell> FarewellAsync(HttpRequest request, string? next, PortalSettings settings)
    {
        try
        {
            var address = (await IdentityProvider.DescriptionAsync(request.HttpContext)).EndSessionEndpoint;
            return new(
                next,
                string.IsNullOrEmpty(address)
                    ? null
                    : QueryHelpers.AddQueryString(address, "client_id", settings.ClientId!)
            );
        }
        catch (RefusalException)
        {
            return new(next, ProviderSignOut: null);
        }
    }

    private static Screen Show(Farewell farewell, Visit visit)
    {
        var again = Parts.Button(SignIn + Links.Query(("next", farewell.Next)), "Sign in again");
        var another = Parts.Button(SignIn + Links.Query(("another", "true")), "Use another account", quiet: true);
        var provider = farewell.ProviderSignOut is { } address
            ? Parts.Button(address, "Sign out of that account too", quiet: true)
            : null;
        return new(
            "You are signed out",
            Parts.Card(
                $"""
                <p>Your organisation's account may still be signed in. On a shared computer, sign out of it too.</p>
                <div class="actions">{again}{another}{provider}</div>
                """
            )
        );
    }

    /// <param name="Next">The page that was asked for after signing out.</param>
    /// <param name="ProviderSignOut">Null where the provider names no such page.</param>
    private sealed record Farewell(string? Next, string? ProviderSignOut);
}
