using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Charledger.Web.Access;

/// <summary>OpenID Connect for people and bearer tokens for programs, through ASP.NET Core's own handlers.</summary>
internal static class IdentityProvider
{
    private const string CookieOrBearer = "cookie-or-bearer";

    /// <summary>The registry role is read at sign-in, so this is how long it can outlast its removal at the provider.</summary>
    private static readonly TimeSpan Session = TimeSpan.FromHours(8);

    public static void AddIdentityProvider(this IServiceCollection services, PortalSettings settings) =>
        services
            .AddAuthentication(CookieOrBearer)
            .AddPolicyScheme(CookieOrBearer, null, policy => policy.ForwardDefaultSelector = SchemeFor)
            .AddCookie(cookie =>
            {
                cookie.Cookie.Name = "charledger-session";
                cookie.ExpireTimeSpan = Session;
                cookie.SlidingExpiration = false;
            })
            .AddJwtBearer(bearer =>
            {
                bearer.Authority = settings.Authority;
                bearer.RequireHttpsMetadata = NeedsHttps(settings);
                bearer.Audience = settings.Audience;
                bearer.MapInboundClaims = false;
                bearer.TokenValidationParameters.ClockSkew = TimeSpan.FromMinutes(1);
            })
            .AddOpenIdConnect(people => Configure(people, settings));

    private static void Configure(OpenIdConnectOptions people, PortalSettings settings)
    {
        people.Authority = settings.Authority;
        people.RequireHttpsMetadata = NeedsHttps(settings);
        people.ClientId = settings.ClientId;
        people.ClientSecret = string.IsNullOrEmpty(settings.ClientSecret) ? null : settings.ClientSecret;
        people.SignInScheme = CookieAuthenticationDefaults.AuthenticationScheme;
        people.MapInboundClaims = false;
        people.Scope.Add("email");

        // The code comes back in a GET, so no cookie has to be sent along with other sites' posts.
        people.ResponseType = OpenIdConnectResponseType.Code;
        people.ResponseMode = OpenIdConnectResponseMode.Query;
        foreach (var cookie in new[] { people.CorrelationCookie, people.NonceCookie })
            (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);
        people.Events.OnRemoteFailure = failure =>
            throw new RefusalException(
                StatusCodes.Status401Unauthorized,
                "Signing in did not work. Try again; if it keeps failing, tell the registry.",
                failure.Failure
            );
    }

    // The API has no antiforgery tokens, so a cookie is good there only for reading.
    private static string SchemeFor(HttpContext context) =>
        context.Request.IsForApi()
        && (context.Request.Headers.Authorization.Count > 0 || !HttpMethods.IsGet(context.Request.Method))
            ? JwtBearerDefaults.AuthenticationScheme
            : CookieAuthenticationDefaults.AuthenticationScheme;

    private static bool NeedsHttps(PortalSettings settings) => !new Uri(settings.Authority!).IsLoopback;
}
