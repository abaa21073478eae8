using Charledger.Core;
using Charledger.Core.Issuance;
using Charledger.Core.Verification;
using Charledger.Pipeline.Registry;

namespace Charledger.Pipeline.Verification;

/// <summary>Works a period out for verifying, from the files as they stand.</summary>
internal sealed class ReviewedPeriods(CurrentProjects projects)
{
    public async Task<Outcome<PeriodUnderReview>> LoadAsync(string project, string period, CancellationToken cancel)
    {
        var current = await projects.LoadAsync(project, cancel);
        if (current.IsRefused)
            return current.Refusal;

        return await OwnThread.RunAsync<Outcome<PeriodUnderReview>>(() =>
        {
            var calculation = current.Value.Calculation;
            return calculation.FindPeriod(period) is { } found
                ? new PeriodUnderReview(calculation, found)
                : IssuanceRules.UnknownPeriod(calculation.Project, period);
        });
    }
}
