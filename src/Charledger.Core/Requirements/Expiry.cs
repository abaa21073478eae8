using Charledger.Core.Findings;
using Charledger.Core.Records;

namespace Charledger.Core.Requirements;

/// <summary>The last day of something that credits rest on, such as a scale's certificate.</summary>
/// <param name="What">It begins a sentence: "The certificate of scale WB-1".</param>
/// <param name="Remedy">What renews it, as a sentence.</param>
internal sealed record Expiry(string What, DateOnly LastDay, string Remedy, RowSource Source)
{
    public const int NoticeDays = 30;

    /// <summary>Whether it lapses within the days of notice, or has lapsed no longer ago than that.</summary>
    public bool IsNear(DateOnly today) => Math.Abs(LastDay.DayNumber - today.DayNumber) <= NoticeDays;

    public Finding AsOf(DateOnly today) =>
        new("lapses-soon", Severity.Warning, InWords(today))
        {
            File = Source.File,
            Sheet = Source.Sheet,
            Row = Source.Row,
        };

    private string InWords(DateOnly today) =>
        $"{What} {(LastDay < today ? "ran" : "runs")} out on {LastDay:O}. {Remedy}";
}
