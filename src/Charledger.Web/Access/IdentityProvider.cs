using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.Extensions.Options;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Charledger.Web.Access;

/// <summary>OpenID Connect for people and bearer tokens for programs, through ASP.NET Core's own handlers.</summary>
internal static class IdentityProvider
{
    private const string CookieOrBearer = "cookie-or-bearer";

    /// <summary>
    /// The registry role is read at sign-in, so this is how long it can outlast its removal at the provider.
    /// </summary>
    private static readonly TimeSpan Session = TimeSpan.FromHours(8);

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    public static void AddIdentityProvider(this IServiceCollection services, PortalSettings settings)
    {
        services.AddSingleton<Sessions>();
        services
            .AddOptions<CookieAuthenticationOptions>(CookieAuthenticationDefaults.AuthenticationScheme)
            .Configure<Sessions>((cookie, sessions) => cookie.SessionStore = sessions);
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
                bearer.BackchannelTimeout = Patience;
                bearer.MapInboundClaims = false;
                bearer.TokenValidationParameters.ClockSkew = TimeSpan.FromMinutes(1);
            })
            .AddOpenIdConnect(people => Configure(people, settings));
    }

    /// <summary>
    /// What the provider says of itself. Without that no token can be checked, which is no fault of the caller's.
    /// </summary>
    /// <exception cref="RefusalException">It cannot be reached.</exception>
    public static async Task<OpenIdConnectConfiguration> DescriptionAsync(HttpContext context)
    {
        var services = context.RequestServices;
        var source = context.Request.IsForApi()
            ? services
                .GetRequiredService<IOptionsMonitor<JwtBearerOptions>>()
                .Get(JwtBearerDefaults.AuthenticationScheme)
                .ConfigurationManager
            : services
                .GetRequiredService<IOptionsMonitor<OpenIdConnectOptions>>()
                .Get(OpenIdConnectDefaults.AuthenticationScheme)
                .ConfigurationManager;
        try
        {
            return await source!.GetConfigurationAsync(context.RequestAborted);
        }
        catch (InvalidOperationException fault)
        {
            throw Unreachable(fault);
        }
    }

    private static RefusalException Unreachable(Exception cause) =>
        new(
            StatusCodes.Status503ServiceUnavailable,
            "The identity provider cannot be reached, so nobody can be signed in just now. Try again in a few minutes; if it stays, tell whoever runs Charledger.",
            cause
        )
        {
            Code = "provider-unreachable",
        };

    private static void Configure(OpenIdConnectOptions people, PortalSettings settings)
    {
        people.Authority = settings.Authority;
        people.RequireHttpsMetadata = NeedsHttps(settings);
        people.BackchannelTimeout = Patience;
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
            throw (
                failure.Failure is HttpRequestException or TaskCanceledException
                    ? Unreachable(failure.Failure)
                    : new RefusalException(
                        StatusCodes.Status401Unauthorized,
                        "Signing in did not work. Try again; if it keeps failing, tell the registry.",
                        failure.Failure
                    )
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
