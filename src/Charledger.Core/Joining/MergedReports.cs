using Charledger.Core.Batches;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Quantities;

namespace Charledger.Core.Joining;

/// <summary>
/// The reports on one sample, value by value. Where several give a value, the least favourable counts.
/// </summary>
internal sealed class MergedReports
{
    public const string DisagreeCode = "reports-disagree";

    private const double AgreedShare = 0.05;
    private const double AgreedMoisturePoints = 2;
    private const double Slack = 1e-9;

    public MergedReports(
        Id sample,
        IEnumerable<(string File, LabSample Result)> reports,
        IJoiningRules rules,
        ResultNotes notes
    )
    {
        Dictionary<LabKey, List<SourcedValue>> given = [];
        foreach (var (file, result) in reports)
        {
            foreach (var (printedKey, read) in result.Values)
            {
                var key = read.QuantityUnder(printedKey).Key;
                given.TryAdd(key, new(1));
                given[key].Add(Sourced(rules.Restated(key, read), file));
            }
        }

        foreach (var (key, values) in given.OrderBy(entry => entry.Key))
        {
            var quantity = LabQuantity.Of(key);
            Values[key] = quantity.HigherIsWorse
                ? values.MaxBy(value => value.Value)!
                : values.MinBy(value => value.Value)!;

            // Laboratories count what they did not find in different ways, so their sums of pollutants seldom agree.
            var mustAgree = values.Count > 1 && quantity.Group != LabGroup.PollutantSum;
            if (mustAgree && Disagreement(quantity, values) is var (low, high))
            {
                notes.Disagree(sample, quantity, low.File, high.File);
                Disagreements.Add(
                    new Hold(
                        DisagreeCode,
                        $"Two reports disagree on the {quantity.Label} of sample {sample}: {low.Value.Show(low.Bound)} in {low.File} and {high.Value.Show(high.Bound)} in {high.File}. "
                            + "Ask the laboratory for a corrected report, or ask registry staff to withdraw the wrong one."
                    )
                );
            }
        }
    }

    public SortedDictionary<LabKey, SourcedValue> Values { get; } = [];

    public List<Hold> Disagreements { get; } = [];

    private static SourcedValue Sourced(LabValue read, string file) =>
        new(read.Value, read.Printed, file, read.Source)
        {
            Place = read.Place,
            DerivedFrom = read.DerivedFrom,
            Bound = read.Bound,
            Method = read.Method,
        };

    /// <summary>The two that lie furthest apart, if that is too far. A bound agrees with anything within it.</summary>
    private static (SourcedValue Low, SourcedValue High)? Disagreement(LabQuantity quantity, List<SourcedValue> values)
    {
        var low = values.Where(value => value.Bound != BoundKind.Above).MinBy(value => value.Value);
        var high = values.Where(value => value.Bound != BoundKind.Below).MaxBy(value => value.Value);
        if (low is null || high is null)
            return null;
        var agreed = quantity.Key == LabKey.MoisturePct ? AgreedMoisturePoints : AgreedShare * high.Value;
        return high.Value - low.Value > agreed + Slack ? (low, high) : null;
    }
}
