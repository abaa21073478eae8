using System.Text.RegularExpressions;
using Charledger.Storage.Access;
using Charledger.Storage.Files;
using Charledger.Web.Components;
using Charledger.Web.Views;

namespace Charledger.Web.SetUp;

/// <param name="User">A verified e-mail address, or the provider's id of a program.</param>
/// <param name="Lab">For the role <c>lab</c>: an id in <c>labs.csv</c>.</param>
internal sealed record GrantOrder(string User, Role Role, string? Lab = null);

internal sealed record MemberName(string User);

/// <summary>Grants and revokes the roles of a project.</summary>
internal static partial class MemberRoutes
{
    private const int LongestName = 320;

    public static void Map(PortalRoutes routes)
    {
        routes.Form<Grant>("/projects/{project}/members", Need.Registry, "Grant a role", GrantAsync, (grant, links) =>
            new(links.To("settings"), $"{grant.User} has access now.")
        );
        routes.Form<Grant>(
            "/projects/{project}/members/remove",
            Need.Registry,
            "Revoke a role",
            RevokeAsync,
            (grant, links) => new(links.To("settings"), $"{grant.User} no longer has access.")
        );
    }

    /// <summary>Why nobody would ever sign in under a name, or null if somebody might.</summary>
    public static string? FaultOf(string user) =>
        user switch
        {
            _ when user.Length is 0 or > LongestName => $"user needs from 1 to {LongestName} characters.",
            _ when OneName().IsMatch(user) => null,
            _ when Address().Matches(user) is [var only] => $"user must be an address alone, such as {only.Value}.",
            _ => "user must be one e-mail address, or one id without spaces. Give several people access one at a time.",
        };

    private static async Task<Grant> GrantAsync(
        OpenProject opened,
        Input<GrantOrder> input,
        Inbox inbox,
        Grants grants,
        TimeProvider clock
    )
    {
        var (order, user) = (input.Value, Caller.Canonical(input.Value.User));
        if (FaultOf(user) is { } fault)
            throw RefusalException.Invalid(fault);
        RefuseUnfitRole(order);
        RefuseConflictOfInterest(await GrantOfAsync(user, opened, grants), order.Role);

        var lab =
            order.Role == Role.Lab
                ? (await LabRoutes.ReadAsync(opened, inbox))
                    .Rows.FirstOrDefault(row => row.LabId == (order.Lab ?? ""))
                    ?.LabId.Text
                : null;
        if (order.Role == Role.Lab && !LabRoutes.IsFolderName(opened.Id, lab))
        {
            throw RefusalException.Invalid(
                "Choose one of the project's laboratories. Add it first if it is not there."
            );
        }

        var grant = new Grant(opened.Id, user, order.Role, lab, opened.Caller.Name, clock.GetUtcNow());
        await grants.GrantAsync(grant, opened.Cancel);
        return grant;
    }

    private static void RefuseUnfitRole(GrantOrder order)
    {
        if (order is { Role: Role.Developer or Role.Verifier, Lab.Length: > 0 })
        {
            throw RefusalException.Invalid(
                $"A laboratory is chosen, but the role is {order.Role.InWords().ToLowerInvariant()}, which sees all of "
                    + "the project's records. Choose the role Laboratory, or no laboratory."
            );
        }
        if (order.Role == Role.Registry)
        {
            throw RefusalException.Invalid(
                "The registry role comes from the identity provider, and cannot be granted here."
            );
        }
    }

    /// <summary>A grant takes the place of the user's other role, which must not happen unnoticed here.</summary>
    private static void RefuseConflictOfInterest(Grant? held, Role wanted)
    {
        if (held is null || (held.Role == Role.Verifier) == (wanted == Role.Verifier))
            return;
        throw new RefusalException(
            StatusCodes.Status409Conflict,
            $"{held.User} has the role {held.Role.InWords()} in this project, and nobody may verify a project that "
                + "they work for. Name another person. If that role was given by mistake, remove it first."
        )
        {
            Code = "verifier-not-independent",
        };
    }

    private static async Task<Grant?> GrantOfAsync(string user, OpenProject opened, Grants grants) =>
        (await grants.OfUserAsync(user, opened.Cancel)).FirstOrDefault(grant => grant.Project == opened.Id);

    private static async Task<Grant> RevokeAsync(OpenProject opened, Input<MemberName> input, Grants grants)
    {
        var grant = await GrantOfAsync(Caller.Canonical(input.Value.User), opened, grants)
            ?? throw RefusalException.NotFound("This user has no role in the project.");
        await grants.RevokeAsync(grant.Project, grant.User, opened.Cancel);
        return grant;
    }

    // A provider's ids hold all manner of signs, but none of those that join or wrap addresses.
    [GeneratedRegex("""^(?!mailto:)[^\s,;<>()"@]+(@[^\s,;<>()"@]*[^\s,;<>()"@.])?$""")]
    private static partial Regex OneName();

    [GeneratedRegex(@"[\w.+'-]+@[\w.-]*\w")]
    private static partial Regex Address();
}
