using Charledger.Core.Labs;
using Charledger.Core.Quantities;

namespace Charledger.Core.Joining;

/// <summary>A result of an earlier report, and the one that stands for it in a later report.</summary>
/// <param name="Later">Null where the later report has none.</param>
internal sealed record ResultPair(LabSample Earlier, LabSample? Later)
{
    /// <summary>The client's name for the sample, which only the later report may give.</summary>
    public string Name => Earlier.SampleId ?? Later?.SampleId ?? Earlier.LabSampleId ?? "with no name";

    /// <summary>What only the earlier result gives.</summary>
    public IEnumerable<LabKey> Lacking => ValuesOf(Earlier).Keys.Except(ValuesOf(Later).Keys).Order();

    /// <summary>What only the later result gives.</summary>
    public IEnumerable<LabKey> Added => ValuesOf(Later).Keys.Except(ValuesOf(Earlier).Keys).Order();

    public IEnumerable<LabKey> InBoth => ValuesOf(Earlier).Keys.Intersect(ValuesOf(Later).Keys).Order();

    /// <summary>What both give, with another figure or bound.</summary>
    public IEnumerable<LabKey> Changed => InBoth.Where(key => Before(key) != After(key));

    /// <summary>False for results that complement each other. Any analysis may give the moisture beside its own.</summary>
    public bool SharesItsSubject => InBoth.Any(key => key != LabKey.MoisturePct);

    /// <summary>One pair for each result of the earlier report.</summary>
    public static List<ResultPair> Between(LabReport? earlier, LabReport? later)
    {
        var (before, after) = (earlier?.Samples ?? [], later?.Samples ?? []);
        var byName = after.ToLookup(NameOf);
        var known = before.Select(NameOf).ToHashSet();
        var unclaimed = after.Where(result => !known.Contains(NameOf(result))).ToList();
        return
        [
            .. before.Select(result => new ResultPair(
                result,
                NameOf(result).IsEmpty ? Claim(result, unclaimed) : byName[NameOf(result)].FirstOrDefault()
            )),
        ];
    }

    /// <summary>Whether it is a value of the elemental analysis, on which credits rest.</summary>
    public static bool IsChemistry(LabKey key) =>
        key != LabKey.MoisturePct && LabQuantity.Of(key).Group == LabGroup.Composition;

    public string? Before(LabKey key) => Shown(Earlier, key);

    public string? After(LabKey key) => Shown(Later, key);

    private static Id NameOf(LabSample result) => result.SampleId ?? "";

    /// <summary>A result that named no sample is known again by the laboratory's number, or by its figures.</summary>
    private static LabSample? Claim(LabSample unnamed, List<LabSample> unclaimed)
    {
        var named = unclaimed.Find(HasItsNumber) ?? unclaimed.Find(HasItsFigures);
        if (named is not null)
            unclaimed.Remove(named);
        return named;

        bool HasItsNumber(LabSample other) =>
            unnamed.LabSampleId is { } number && new Id(number) == (other.LabSampleId ?? "");

        bool HasItsFigures(LabSample other) =>
            new ResultPair(unnamed, other) is var pair && pair.InBoth.Any() && !pair.Changed.Any();
    }

    private static string? Shown(LabSample? result, LabKey key) =>
        ValuesOf(result).GetValueOrDefault(key) is { } value ? value.Value.Show(value.Bound, 6) : null;

    /// <summary>A dry density stands under one of two keys, and is no density as received under either.</summary>
    private static Dictionary<LabKey, LabValue> ValuesOf(LabSample? result)
    {
        Dictionary<LabKey, LabValue> values = [];
        foreach (var (key, value) in result?.Values.AsEnumerable() ?? [])
            values[value.QuantityUnder(key).Key] = value;
        return values;
    }
}
