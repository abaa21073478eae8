using Charledger.Core.Labs;
using Charledger.Intake.LabReports.Leftovers;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <summary>
/// The values that credits rest on and that one sample lacks. A missing one is made up from elsewhere, such as the
/// batch's other samples, so passing over a poor figure for it could raise the credits.
/// </summary>
internal sealed class LackedValues(LabAmounts values, Material material, Interpreter interpreter)
{
    private bool IsOil => material == Material.BioOil;

    /// <summary>A petrographer's report has no chemistry to miss, and a chemist's no reflectance.</summary>
    private bool HasOnlyReflectance =>
        HasReflectance && values.All.All(each => each.Key is LabKey.RoMeanPct or LabKey.RoFraction or LabKey.RoCount);

    private bool HasReflectance => Has(LabKey.RoMeanPct) || Has(LabKey.RoFraction);

    /// <summary>Those that a figure's unit and size would fit, and that its label does not rule out.</summary>
    public List<LabKey> FittedBy(Leftover figure) =>
        [.. Wanted().Where(wanted => Fits(figure, wanted)).Select(wanted => wanted.Key).Distinct()];

    private bool Has(LabKey key) => values[key] is not null;

    private IEnumerable<Lack> Wanted() =>
        (IsOil ? OfBioOil() : OfReflectance().Concat(HasOnlyReflectance ? [] : OfChemistry())).Where(wanted =>
            !Has(wanted.Key)
        );

    private static Lack[] OfBioOil() => [new(LabKey.CAsReceivedPct, Analyte.TotalCarbon, 10, 90)];

    private Lack[] OfReflectance() =>
        [
            new(LabKey.RoMeanPct, Analyte.MeanReflectance, 0.3, 10) { NeedsWord = !HasOnlyReflectance },
            new(LabKey.RoFraction, Analyte.ShareAtLeastTwo, 0, 100) { NeedsWord = !HasReflectance },
            new(LabKey.ResidualFraction, Analyte.ResidualCarbon, 0, 100) { NeedsWord = true },
        ];

    private IEnumerable<Lack> OfChemistry()
    {
        yield return new(LabKey.COrgPct, Analyte.OrganicCarbon, 10, 100);
        if (Has(LabKey.CTotalPct) && !Has(LabKey.COrgPct))
            yield return new(LabKey.CInorganicPct, Analyte.InorganicCarbon, 0, Chemistry.MostInorganicCarbon);
        yield return new(LabKey.MoisturePct, Analyte.Moisture, 0, 75);
        yield return new(LabKey.MoisturePct, Analyte.DryMatter, 25, 100);
        yield return new(LabKey.HCorg, Analyte.HToCorg, 0.05, 1.5);
        if (!Has(LabKey.HCorg))
            yield return new(LabKey.HydrogenPct, Analyte.Hydrogen, 0.2, 7);
        yield return new(LabKey.BulkDensityTM3, Analyte.BulkDensity, 0.05, 1.2);
    }

    private bool Fits(Leftover figure, Lack wanted)
    {
        var label = figure.Label?.Meaning ?? Meaning.None;
        var named = label
            .Main.Select(term => term is LabTerm.Residual or LabTerm.Reactive ? LabTerm.Carbon : term)
            .Where(term => term.IsSubstance() && term != LabTerm.Other)
            .ToList();
        var isNamed = named.Count > 0 && !label.IsQualifier;
        var isRuledOut = isNamed ? !Names(label, named, wanted) : wanted.NeedsWord;
        if (isRuledOut || interpreter.Read(figure.As(wanted.Analyte)) is not { Amount: { } amount } reading)
            return false;

        // Water is no part of the dry mass, and a number that is whole, or along the axis of a chart, is no ratio.
        var isImpossible = wanted.Key switch
        {
            LabKey.MoisturePct => reading.Basis == LabTerm.Dry && !isNamed,
            LabKey.HCorg or LabKey.RoMeanPct => figure.Cell.Figure!.IsWhole || figure.Label is null,
            _ => false,
        };

        // Any trace would fit a value that can be near zero.
        var isTrace =
            (reading.Seen.Own.NearestUnit() ?? figure.Column.NearestUnit())
            is LabTerm.MgPerKg
                or LabTerm.MicrogramsPerKg;
        var isInUnlikelyUnit = isTrace && wanted.Least < 1 && !isNamed;
        return !isImpossible && !isInUnlikelyUnit && amount.Value >= wanted.Least && amount.Value <= wanted.Most;
    }

    private static bool Names(Meaning label, List<LabTerm> substances, Lack wanted) =>
        label.Analyte is { } analyte && label.IsKnown
            ? analyte == wanted.Analyte
                || (analyte, wanted.Analyte)
                    is
                        (Analyte.TotalCarbon, Analyte.OrganicCarbon)
                        or
                        (Analyte.OrganicCarbon, Analyte.TotalCarbon)
            : substances.Contains(wanted.Analyte.Substance())
                && (wanted.Key != LabKey.ResidualFraction || label.HasAny(LabTerm.Residual, LabTerm.Reactive));

    /// <param name="Least">
    /// With <paramref name="Most"/>, the sizes that such a figure has, in the analyte's unit.
    /// </param>
    private sealed record Lack(LabKey Key, Analyte Analyte, double Least, double Most)
    {
        /// <summary>Whether it is so seldom reported that only a label with a word for it may be it.</summary>
        public bool NeedsWord { get; init; }
    }
}
