using Charledger.Core.Verification;
using Charledger.Pipeline.Verification;
using Charledger.Web.Views;

namespace Charledger.Web.Verification;

/// <summary>Working a period out takes the whole project, so it is kept until the project's files change.</summary>
internal sealed class PeriodsUnderReview(ReviewedPeriods periods, VersionedCache cache)
{
    private const int BytesOfAnItem = 800;

    public async Task<PeriodUnderReview> OfAsync(OpenProject opened, string period)
    {
        var id = opened.Period(period).Id;

        // Files that no join has taken in have no version to be kept under.
        if (opened.IsUpdating)
            return await LoadAsync();
        return await cache.GetAsync(
            ("review", opened.Id, id),
            $"{opened.State.Basis} {opened.State.JoinedAt:O}",
            LoadAsync,
            review => BytesOfAnItem * (1L + review.ItemCount)
        );

        async Task<PeriodUnderReview> LoadAsync() =>
            (await periods.LoadAsync(opened.Id, id, CancellationToken.None)).OrExplain();
    }
}
