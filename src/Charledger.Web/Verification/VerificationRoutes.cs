using Charledger.Pipeline;
using Charledger.Pipeline.Verification;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;
using Charledger.Storage.Verification;
using Charledger.Web.Views;

namespace Charledger.Web.Verification;

/// <param name="Verification">Left out where no opinion is needed and no verifier has had a say.</param>
internal sealed record VerifiedPeriod(string Id, DateOnly Start, DateOnly End, VerificationBrief? Verification);

internal sealed record ProjectVerification(IReadOnlyList<VerifiedPeriod> Periods);

/// <summary>How the verification of a project, and of each of its periods, stands.</summary>
internal static class VerificationRoutes
{
    public const string OfProject = "/projects/{project}/verification";
    public const string OfPeriod = "/projects/{project}/periods/{period}/verification";

    public static void Map(PortalRoutes routes)
    {
        routes.Page<VerificationPage>(OfProject, Need.Reader, "List verifications", List);
        routes.Page<PeriodVerificationPage>(OfPeriod, Need.Reader, "Get verification", ReadAsync);
    }

    public static string Verification(this Links links, string period) => links.Period(period, "verification");

    private static ProjectVerification List(OpenProject opened) =>
        new([
            .. opened.State.Periods.Select(each => new VerifiedPeriod(
                each.Id,
                each.Start,
                each.End,
                each.Verification
            )),
        ]);

    private static async Task<PeriodVerification> ReadAsync(
        OpenProject opened,
        string period,
        PeriodsUnderReview periods,
        VerificationLogs logs,
        Ledgers ledgers,
        TimeProvider clock
    )
    {
        var verification = PeriodVerification.Of(
            await periods.OfAsync(opened, period),
            await logs.ReadAsync(opened.Id, opened.Cancel),
            (await ledgers.ReadAsync(opened.Id, opened.Cancel)).Ledger,
            clock.Today()
        );

        // A developer who knew what is being checked would know which rows are not.
        return opened.ShowsEverything ? verification : verification with { Samples = null };
    }
}
