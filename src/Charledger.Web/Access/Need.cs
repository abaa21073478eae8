using Charledger.Storage.Access;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Authorization.Policy;
using Microsoft.AspNetCore.Routing;

namespace Charledger.Web.Access;

/// <summary>Whom a route, a tab or a form is for. A role is the one in the route's project.</summary>
internal enum Need
{
    Nothing,
    SignedIn,

    /// <summary>Anyone with a role.</summary>
    Member,

    /// <summary>Whoever sends files: a laboratory, a developer or registry staff.</summary>
    Lab,

    /// <summary>Whoever sees the records and the results: a developer, a verifier or registry staff.</summary>
    Reader,

    /// <summary>Whoever changes the records: a developer or registry staff.</summary>
    Developer,

    /// <summary>Whoever sees everything, other clients' results too: a verifier or registry staff.</summary>
    Reviewer,

    /// <summary>A verifier alone, since the registry must not vouch for what it issues.</summary>
    Verifier,
    Registry,
}

internal static class Needs
{
    /// <summary>
    /// For a route that names no need: nobody may use it. An address that is no route goes on to its 404.
    /// </summary>
    public static AuthorizationPolicy DenyByDefault { get; } =
        Policy(context => context.GetEndpoint() is not RouteEndpoint);

    public static T Require<T>(this T route, Need need)
        where T : IEndpointConventionBuilder => route.RequireAuthorization(Policy(context => IsMet(need, context)));

    public static bool Meets(this Role role, Need need) =>
        need switch
        {
            Need.Nothing or Need.SignedIn or Need.Member => true,
            Need.Lab => role is Role.Lab or Role.Developer or Role.Registry,
            Need.Reader => role is Role.Developer or Role.Verifier or Role.Registry,
            Need.Developer => role is Role.Developer or Role.Registry,
            Need.Reviewer => role is Role.Verifier or Role.Registry,
            Need.Verifier => role is Role.Verifier,
            _ => role is Role.Registry,
        };

    private static AuthorizationPolicy Policy(Func<HttpContext, bool> allows) =>
        new AuthorizationPolicyBuilder()
            .RequireAssertion(check => check.Resource is HttpContext context && allows(context))
            .Build();

    private static bool IsMet(Need need, HttpContext context)
    {
        var caller = context.Features.Get<Caller>();
        return need switch
        {
            Need.Nothing => true,
            Need.SignedIn => caller is not null,
            _ => caller?.RoleIn(context.GetRouteValue("project") as string)?.Meets(need) == true,
        };
    }

    /// <summary>Sends a person to sign in, and tells a program or a user without the role why not.</summary>
    internal sealed class Verdict : IAuthorizationMiddlewareResultHandler
    {
        public Task HandleAsync(
            RequestDelegate next,
            HttpContext context,
            AuthorizationPolicy policy,
            PolicyAuthorizationResult authorizeResult
        )
        {
            if (authorizeResult.Succeeded)
                return next(context);
            if (context.Features.Get<Caller>() is not null)
            {
                throw RefusalException.Forbidden(
                    "Your role does not allow this. Registry staff decide who may use a project."
                );
            }

            if (context.Request.IsForApi())
                return AskForTokenAsync(context);

            // Whoever signs out again, as in a second tab, has what they want. Nothing changes, so no token is needed.
            if (context.Request.Path == SignInChallenge.SignOut)
                return new Redirect(SignInChallenge.SignedOutPage).Answer(context).ExecuteAsync(context);
            return HttpMethods.IsGet(context.Request.Method) && !context.Request.IsFromScript()
                ? SignInChallenge.AskAsync(context)
                : throw new RefusalException(
                    StatusCodes.Status401Unauthorized,
                    "You are no longer signed in. Load the page again to sign in."
                );
        }

        private static async Task AskForTokenAsync(HttpContext context)
        {
            if (context.Request.Headers.Authorization.Count > 0)
                await IdentityProvider.DescriptionAsync(context);
            await context.ChallengeAsync(JwtBearerDefaults.AuthenticationScheme);
        }
    }
}
