using System.Security.Claims;
using Charledger.Storage.Access;
using Charledger.Storage.Files;
using Microsoft.AspNetCore.Routing;

namespace Charledger.Web.Access;

/// <summary>Tells who made a request. Grants are read each time, so a revoked one ends at once.</summary>
internal sealed class Callers(PortalSettings settings, Grants grants, Inbox inbox)
{
    /// <summary>Sets the request's <see cref="Caller"/> feature, unless nobody is signed in.</summary>
    public async Task IdentifyAsync(HttpContext context, RequestDelegate next)
    {
        if (!settings.HasProvider)
            context.Features.Set(LocalRole.Of(context.Request).AsCaller());
        else if (NameOf(context.User) is { } name)
            context.Features.Set(await CallerAsync(name, context));
        await RefuseUnlistedLabAsync(context);
        await next(context);
    }

    // The grant itself stays, so that removing an accreditation to enter it anew costs nobody their access.
    private async Task RefuseUnlistedLabAsync(HttpContext context)
    {
        var project = context.GetRouteValue("project") as string;
        if (
            !settings.HasProvider
            || context.Features.Get<Caller>()?.GrantIn(project) is not { Role: Role.Lab, Lab: { } lab } grant
        )
        {
            return;
        }

        if (
            LabTable
                .In(await inbox.ReadAsync(grant.Project, LabTable.Path, context.RequestAborted), settings: null)
                .Lacks(lab)
        )
        {
            throw RefusalException.Forbidden(
                $"Your laboratory, {lab}, has no accreditation in this project. Ask registry staff to add it."
            );
        }
    }

    private async Task<Caller> CallerAsync(string name, HttpContext context) =>
        context.User.HasClaim(settings.RoleClaim, settings.RegistryRole)
            ? new(name, IsRegistry: true, [])
            : new(name, IsRegistry: false, await grants.OfUserAsync(name, context.RequestAborted));

    // Many providers let a user type any address into their profile, so one counts only once it is verified.
    private string? NameOf(ClaimsPrincipal user)
    {
        var verified = string.Equals(user.FindFirstValue("email_verified"), "true", StringComparison.OrdinalIgnoreCase);
        string?[] claims = [settings.UserClaim, verified ? "email" : null, "sub"];
        return
            claims.OfType<string>().Select(user.FindFirstValue).FirstOrDefault(name => !string.IsNullOrWhiteSpace(name))
                is { } found
            ? Caller.Canonical(found)
            : null;
    }
}
