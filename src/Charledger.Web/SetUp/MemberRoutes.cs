using Charledger.Storage.Access;
using Charledger.Storage.Files;
using Charledger.Web.Projects;

namespace Charledger.Web.SetUp;

/// <param name="User">A verified e-mail address, or the provider's id of a program.</param>
/// <param name="Lab">For the role <c>lab</c>: an id in <c>labs.csv</c>.</param>
internal sealed record GrantOrder(string User, Role Role, string? Lab = null);

internal sealed record MemberName(string User);

/// <summary>Grants and revokes the roles of a project.</summary>
internal static class MemberRoutes
{
    private const int LongestName = 320;

    public static void Map(Twins routes)
    {
        routes.Form<Grant>("/projects/{project}/members", Need.Registry, "Grant a role", GrantAsync, (grant, visit) =>
            new(visit.Links.To("settings"), $"{grant.User} has access now.")
        );
        routes.Form<Grant>(
            "/projects/{project}/members/remove",
            Need.Registry,
            "Revoke a role",
            RevokeAsync,
            (grant, visit) => new(visit.Links.To("settings"), $"{grant.User} no longer has access.")
        );
    }

    private static async Task<Grant> GrantAsync(
        OpenProject opened,
        Input<GrantOrder> input,
        Inbox inbox,
        Grants grants,
        TimeProvider clock
    )
    {
        var (order, user) = (input.Value, Caller.Canonical(input.Value.User));
        if (user.Length is 0 or > LongestName)
            throw RefusalException.Invalid($"user needs from 1 to {LongestName} characters.");
        if (order.Role == Role.Registry)
        {
            throw RefusalException.Invalid(
                "The registry role comes from the identity provider, and cannot be granted here."
            );
        }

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

    private static async Task<Grant> RevokeAsync(OpenProject opened, Input<MemberName> input, Grants grants)
    {
        var grant = (await grants.OfUserAsync(Caller.Canonical(input.Value.User), opened.Cancel)).FirstOrDefault(each =>
            each.Project == opened.Id
        ) ?? throw RefusalException.NotFound("This user has no role in the project.");
        await grants.RevokeAsync(grant.Project, grant.User, opened.Cancel);
        return grant;
    }
}
