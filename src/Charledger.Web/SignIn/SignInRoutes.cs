using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.WebUtilities;

namespace Charledger.Web.SignIn;

/// <param name="Next">The page that was asked for after signing out.</param>
/// <param name="ProviderSignOut">Null where the provider names no such page.</param>
internal sealed record SignedOut(string? Next, string? ProviderSignOut);

/// <summary>Signing in and out of the portal.</summary>
internal static class SignInRoutes
{
    public const string SignIn = "/sign-in";

    public static void Map(PortalRoutes routes)
    {
        routes.FormWithoutApi<string>(SignInChallenge.SignOut, Need.SignedIn, SignOutAsync, (location, _) =>
            new(location)
        );
        routes.PageWithoutApi<SignedOutPage>(SignInChallenge.SignedOutPage, Need.Nothing, SignedOutAsync);
        routes.Endpoints.MapGet(SignIn, SignInAsync).Require(Need.Nothing).ExcludeFromDescription();
    }

    /// <param name="another">Has the provider ask who it is, although it knows the browser.</param>
    private static Task SignInAsync(HttpContext context, string? next, bool? another)
    {
        var page = RedirectHttpResult.IsLocalUrl(next) && next[0] == '/' ? next : "/";
        context.Response.Cookies.Delete(SignInChallenge.SignedOutCookie);
        return SignInChallenge.SendAsync(
            context,
            new() { RedirectUri = page, Prompt = another == true ? "login" : null }
        );
    }

    private static async Task<string> SignOutAsync(HttpRequest request)
    {
        await request.HttpContext.SignOutAsync(CookieAuthenticationDefaults.AuthenticationScheme);
        request.HttpContext.Response.Cookies.Append(
            SignInChallenge.SignedOutCookie,
            "yes",
            new()
            {
                HttpOnly = true,
                SameSite = SameSiteMode.Lax,
                Secure = request.IsHttps,
            }
        );
        return SignInChallenge.SignedOutPage;
    }

    private static async Task<SignedOut> SignedOutAsync(HttpRequest request, string? next, PortalSettings settings)
    {
        try
        {
            var address = (await IdentityProvider.DescriptionAsync(request.HttpContext)).EndSessionEndpoint;
            return string.IsNullOrEmpty(address)
                ? new(next, ProviderSignOut: null)
                : new(next, QueryHelpers.AddQueryString(address, "client_id", settings.ClientId!));
        }
        catch (RefusalException)
        {
            return new(next, ProviderSignOut: null);
        }
    }
}
