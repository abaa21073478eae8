using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;

namespace Charledger.Web.Access;

/// <summary>Ends the portal's session. The provider's own is left to the provider.</summary>
internal static class SignOut
{
    private const string Goodbye = "/signed-out";

    public static void Map(Twins routes)
    {
        routes.FormAlone<string>("/sign-out", Need.SignedIn, EndAsync, (location, _) => new(location));
        routes.PageAlone<string>(
            Goodbye,
            Need.Nothing,
            () => "You are signed out",
            (title, _) =>
                new(
                    title,
                    Parts.Card(
                        $"<p>On a shared computer, sign out of your organisation's account too.</p>{Parts.Button("/", "Sign in again")}"
                    )
                )
        );
    }

    private static async Task<string> EndAsync(HttpRequest request)
    {
        await request.HttpContext.SignOutAsync(CookieAuthenticationDefaults.AuthenticationScheme);
        return Goodbye;
    }
}
