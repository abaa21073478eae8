using Charledger.Core.Labs;
using Charledger.Core.Quantities;

namespace Charledger.Core.Joining;

/// <summary>
/// A sample's values with those that registry staff entered, and with what follows from them as it would from a report.
/// </summary>
internal sealed class EnteredValues
{
    private readonly HashSet<LabKey> changed = [];
    private readonly HashSet<LabKey> derivedAgain = [];
    private readonly string decisionFile;

    public EnteredValues(
        IReadOnlyDictionary<LabKey, LabValue> read,
        IReadOnlyDictionary<LabKey, double> entered,
        string decisionFile
    )
    {
        (this.decisionFile, Values) = (decisionFile, read.ToDictionary());
        foreach (var (key, value) in entered)
            Enter(key, value);
        DeriveOrganicCarbon();
        DeriveHydrogenRatio();
        Stale =
        [
            .. from entry in Values
            where
                entry.Value.DerivedFrom is not null
                && !entered.ContainsKey(entry.Key)
                && !derivedAgain.Contains(entry.Key)
            where changed.Any(input => Feeds(input, entry.Key))
            select LabQuantity.Of(entry.Key).Label,
        ];
    }

    public Dictionary<LabKey, LabValue> Values { get; }

    /// <summary>
    /// The names of derived values that rest on a changed one, and cannot be worked out again without the report.
    /// </summary>
    public IReadOnlyList<string> Stale { get; }

    private static bool Feeds(LabKey input, LabKey derived) =>
        derived switch
        {
            LabKey.MoisturePct
            or LabKey.RoMeanPct
            or LabKey.RoFraction
            or LabKey.RoCount
            or LabKey.ResidualFraction
            or LabKey.BulkDensityTM3
            or LabKey.DryBulkDensityTM3 => false,
            LabKey.HCorg or LabKey.OCorg => input
                is LabKey.HydrogenPct
                    or LabKey.COrgPct
                    or LabKey.CTotalPct
                    or LabKey.CInorganicPct,
            LabKey.COrgPct => input is LabKey.CTotalPct or LabKey.CInorganicPct or LabKey.MoisturePct,
            _ => input is LabKey.MoisturePct,
        };

    private void Enter(LabKey key, double value)
    {
        var original = Values.GetValueOrDefault(key);
        if (original is { Bound: null, Derivation: null } && original.Value == value)
            return;
        if (original?.Value != value)
            changed.Add(key);
        var source =
            $"entered by the registry in {decisionFile}"
            + (original is null ? "" : $", in place of \"{original.Printed}\" ({original.Source})");
        Values[key] = new LabValue(value, value.Show(9), source) { Place = original?.Place, IsDry = original?.IsDry };
    }

    private void DeriveOrganicCarbon()
    {
        if (InputsOf(LabKey.COrgPct, LabKey.CTotalPct, LabKey.CInorganicPct) is not var (total, inorganic))
            return;
        Derive(
            LabKey.COrgPct,
            total with
            {
                Value = Math.Round(total.Value - inorganic.Value, 10),
                Derivation = Derivation.ByDifference,
                DerivedFrom = $"total carbon {total.Value.Show(4)} − inorganic carbon {inorganic.Value.Show(4)}",
            }
        );
    }

    private void DeriveHydrogenRatio()
    {
        if (
            InputsOf(LabKey.HCorg, LabKey.HydrogenPct, LabKey.COrgPct) is not var (hydrogen, organic)
            || Chemistry.MolarHydrogenToCarbon(hydrogen.Value, organic.Value) is not { } ratio
        )
        {
            return;
        }

        Derive(
            LabKey.HCorg,
            hydrogen with
            {
                Value = Math.Round(ratio, 10),
                Derivation = Derivation.FromMasses,
                DerivedFrom =
                    $"({hydrogen.Value.Show(4)} / {Chemistry.HydrogenMass.Show()}) / (carbon {organic.Value.Show(4)} / {Chemistry.CarbonMass.Show()})",
            }
        );
    }

    /// <summary>
    /// Null where an input is missing, or the value is printed or entered, since that wins over a derivation.
    /// </summary>
    private (LabValue, LabValue)? InputsOf(LabKey derived, LabKey first, LabKey second) =>
        Values.GetValueOrDefault(derived) is null or { Derivation: not null }
        && Values.TryGetValue(first, out var one)
        && Values.TryGetValue(second, out var other)
            ? (one, other)
            : null;

    private void Derive(LabKey key, LabValue value)
    {
        if (!Values.TryGetValue(key, out var before) || Math.Abs(value.Value - before.Value) > 1e-9)
        {
            Values[key] = value;
            changed.Add(key);
        }

        derivedAgain.Add(key);
    }
}
