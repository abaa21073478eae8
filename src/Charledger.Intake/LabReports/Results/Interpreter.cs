using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Vocabulary;
using Charledger.Intake.Values;

namespace Charledger.Intake.LabReports.Results;

/// <summary>Settles each figure's number, unit and basis from what stands nearest to it.</summary>
internal sealed class Interpreter(Notes notes, CarbonMethods methods, DecimalMark? decimalMark)
{
    private const double MostAirDriedMoisture = 12;

    private static readonly string[] PercentInBrackets = ["(%)", "[%]"];

    public Notes Notes => notes;

    /// <summary>Null for what is no result at all: a dash, or a figure of something else.</summary>
    public Reading? Read(Observation seen)
    {
        if (seen is { Analyte: Analyte.InorganicCarbon, Cell.Figure.IsNotDetected: true, DetectionLimit: null })
            return new(seen, seen.Analyte, LabTerm.Dry, new(0, 0, seen.Cell) { Bound = BoundKind.Below }, null);
        var cell = seen.Cell.Figure is { IsNotDetected: true } ? seen.DetectionLimit : seen.Cell;
        if (cell?.Figure is { Number: null } || cell is null)
            return null;
        var value = ValueOf(cell);
        var unit = UnitOf(seen, value);
        var analyte = AnalyteOf(seen, cell, unit);
        var factor = Units.Factor(analyte, unit) * Carbonates.CarbonShare(seen, analyte);
        if (IsFalseMatch(seen, unit, value, factor) || IsNoContent(seen, analyte, unit))
            return null;

        if (cell.Figure is null)
            return Unusable(Problems.NotANumber(seen, cell));
        if (value is null)
            return Unusable(Problems.AmbiguousNumber(cell));
        if (factor is null)
            return Unusable(Problems.UnclearUnit(seen, unit));
        var amount = new Amount(value.Value, RoundingOf(cell.Figure.Digits, value.Value), seen.Cell)
        {
            Bound = (cell == seen.Cell ? cell.Figure.Number!.Value.Bound : Bound.Below) switch
            {
                Bound.Below => BoundKind.Below,
                Bound.Above => BoundKind.Above,
                _ => null,
            },
            DerivedFrom = analyte == Analyte.Carbonate ? Carbonates.Working(seen) : null,
            Method = methods.Of(seen),
        };
        return new(seen, analyte, BasisOf(seen, unit), amount.Times(factor.Value), Problems.Of(seen, amount))
        {
            Unit = unit,
        };

        Reading Unusable(Problem problem) => new(seen, analyte, Basis: null, Amount: null, problem);
    }

    public double? ValueOf(ReportCell cell) =>
        cell.Figure?.Number?.Value(cell.IsTyped ? DecimalMark.Point : decimalMark);

    /// <summary>
    /// The most that a figure can mean, however its decimal mark is read. With no clear unit, it is taken to be in that
    /// of its key.
    /// </summary>
    public double HighestReadingOf(Observation seen)
    {
        var number = seen.Cell.Figure?.Number ?? PrintedNumber.Parse(seen.Cell.Text.Split(' ')[0]);
        var value = ValueOf(seen.Cell) ?? Math.Max(number?.WithPoint ?? 0, number?.WithComma ?? 0);
        var unit = seen switch
        {
            _ when seen.Own.AnyHas(LabTerm.MicrogramsOfFeed) => LabTerm.MicrogramsPerKg,
            _ when seen.Own.AnyHas(LabTerm.NanogramsPerKg) => LabTerm.NanogramsPerKg,
            _ => UnitOf(seen, value),
        };
        return value * (Units.Factor(seen.Analyte, unit) ?? 1);
    }

    /// <summary>For any other analyte, ng/kg is a foreign unit.</summary>
    private static bool IsSumInNanograms(Observation seen) =>
        seen.IsOfSum
        && seen.Own.Concat(seen.Column).Append(seen.Section.Heading).FirstOrDefault(meaning => meaning.Unit is not null)
            is { Unit: LabTerm.OtherUnit } nearest
        && nearest.Has(LabTerm.NanogramsPerKg);

    private static Analyte AnalyteOf(Observation seen, ReportCell cell, LabTerm? unit) =>
        seen.Analyte switch
        {
            Analyte.ShareAtLeastTwo when unit is null && cell.Figure?.IsWhole == true && !seen.Says(LabTerm.Share) =>
                Analyte.CountAtLeastTwo,
            Analyte.InorganicCarbon when Carbonates.IsUnitOfCompound(seen) => Analyte.Carbonate,
            var named => named,
        };

    /// <summary>
    /// A label that only may be an analyte's is passed over, unless its figure and unit suit that analyte.
    /// </summary>
    private static bool IsFalseMatch(Observation seen, LabTerm? unit, double? value, double? factor)
    {
        if (!seen.HasUnclearLabel && !seen.IsByContext)
            return false;

        // In a table, the words that the vocabulary lacks may be the unit.
        var mayLackOnlyUnit =
            seen is { HasUnclearLabel: true, Column.Length: > 0, Cell.Figure.IsWhole: false } && unit is null;
        var hasWrongUnit = factor is null && !mayLackOnlyUnit;
        return hasWrongUnit || value is null || IsOfSomethingElse(seen, unit);
    }

    /// <summary>A long sentence that happens to end in a number, or the refractive index in "n = 1.518".</summary>
    private static bool IsOfSomethingElse(Observation seen, LabTerm? unit)
    {
        var isSentence = unit is null && seen.Label.Meaning.UnknownWords > 3;
        return isSentence || (seen.Analyte == Analyte.ReadingCount && seen.Cell.Figure?.IsWhole != true);
    }

    /// <summary>
    /// A dry weight in grams is a weighing, and neither a peak's area nor mg/kg of ash is a content of the sample.
    /// </summary>
    private static bool IsNoContent(Observation seen, Analyte analyte, LabTerm? unit)
    {
        var isWeighingOrSignal =
            unit == LabTerm.OtherUnit && (analyte == Analyte.DryMatter || seen.Says(LabTerm.Signal));
        var isRecovery = seen.IsOfSum && unit == LabTerm.Percent && !seen.Says(LabTerm.NanogramsPerKg);
        return isWeighingOrSignal || isRecovery || (analyte.IsContaminant() && seen.Own.AnyHas(LabTerm.Extract));
    }

    private static double RoundingOf(string digits, double value)
    {
        var mark = digits.AsSpan().LastIndexOfAny('.', ',');
        if (digits.AsSpan().ContainsAny('e', 'E'))
            return Math.Abs(value) / 200;
        return mark < 0 ? 0.5 : 0.5 * Math.Pow(10, mark + 1 - digits.Length);
    }

    private LabTerm? UnitOf(Observation seen, double? value)
    {
        if (IsSumInNanograms(seen))
            return LabTerm.NanogramsPerKg;
        if (
            seen.Cell.Figure is { EndsInUncertainty: true }
            && (seen.Own[1..].NearestUnit() ?? seen.Column.NearestUnit()) is { } stated
        )
        {
            return stated;
        }

        if (seen.Own.NearestUnit() is { } own)
            return own;

        // A column's unit is for most of its rows, and a ratio or a count among them has none.
        var analyte = seen.Analyte;
        if (analyte.IsRatio() || analyte == Analyte.ReadingCount)
            return null;
        if (seen.Column.NearestUnit() is { } ofColumn)
            return ofColumn;
        if (notes.FootnoteUnit(seen) is { } ofFootnote)
            return ofFootnote;
        if (UnitOfBareShare(seen, value) is { } implied)
            return implied;
        return analyte.IsUsuallyIn(seen.Section.Heading.Unit) ? seen.Section.Heading.Unit : notes.For(seen).Unit;
    }

    /// <summary>The unit that a share's label and size show it to have, where none is printed.</summary>
    private static LabTerm? UnitOfBareShare(Observation seen, double? value)
    {
        var analyte = seen.Analyte;
        var isShare =
            analyte
            is Analyte.ShareAtLeastTwo
                or Analyte.ShareBelowTwo
                or Analyte.ResidualCarbon
                or Analyte.ReactiveCarbon;
        if (isShare && seen.Label.Meaning.IsTemplate)
            return LabTerm.Fraction;
        var saysOfWhat = seen.Says(LabTerm.OfOrganicCarbon) || analyte.IsOfReflectance();
        var saysShare = seen.Says(LabTerm.Share) || (isShare && saysOfWhat);
        if (value <= 1 && saysShare)
            return LabTerm.Fraction;

        // In "Ro ≥ 2 (%)" the sign serves twice: a figure with decimals is no count, and one over 1 no fraction.
        var mustBePercent = analyte == Analyte.ShareAtLeastTwo && value > 1 && seen.Cell.Figure?.IsWhole == false;
        return mustBePercent && PercentInBrackets.Any(seen.Label.Text.Contains) ? LabTerm.Percent : null;
    }

    private LabTerm? BasisOf(Observation seen, LabTerm? unit)
    {
        var label = seen.Label.Meaning;
        var (own, ofColumn) = (seen.Own.NearestBasis(label), seen.Column.NearestBasis(label));
        if (seen.Analyte is Analyte.ResidualCarbon or Analyte.ReactiveCarbon && IsShareOfCarbon(seen, unit, own))
            return LabTerm.OfOrganicCarbon;
        if (seen.Analyte is Analyte.Moisture or Analyte.DryMatter)
            return BasisOfMoisture(seen, own, ofColumn);
        if (seen.Analyte == Analyte.BulkDensity)
            return BasisOfDensity(seen, own, ofColumn);
        if (!seen.Analyte.HasBasis())
            return null;
        if (seen.Own.Any(meaning => meaning.HasTwoBases))
            return null;
        if (((seen.ColumnSetsBasis ? ofColumn : null) ?? own ?? notes.FootnoteBasis(seen)) is { } particular)
            return particular;
        if ((ofColumn ?? BasisOfHeading(seen)) is { } headed)
            return notes.Deny(seen, headed) ? null : headed;
        return notes.For(seen).Basis ?? (label.IsTemplate ? LabTerm.Dry : null);
    }

    /// <summary>
    /// A dry density yields more mass than a fresh one, so what a report says of its results at large does not make it
    /// dry.
    /// </summary>
    private LabTerm BasisOfDensity(Observation seen, LabTerm? own, LabTerm? ofColumn)
    {
        if (seen.Own.Any(meaning => meaning.HasTwoBases))
            return LabTerm.AsReceived;
        var stated = (seen.ColumnSetsBasis ? ofColumn : null) ?? own ?? notes.FootnoteBasis(seen) ?? ofColumn;
        return stated == LabTerm.Dry ? LabTerm.Dry : LabTerm.AsReceived;
    }

    private static bool IsShareOfCarbon(Observation pool, LabTerm? unit, LabTerm? ownBasis)
    {
        var readsAsShare = unit == LabTerm.Fraction || (pool.Says(LabTerm.Share) && !pool.Says(LabTerm.ByMass));
        return pool.Says(LabTerm.OfOrganicCarbon) || (ownBasis is null && readsAsShare);
    }

    /// <summary>
    /// Moisture is of the wet mass whatever a table says of its results at large, unless that is that they are
    /// air-dried.
    /// </summary>
    private LabTerm? BasisOfMoisture(Observation seen, LabTerm? own, LabTerm? ofColumn)
    {
        // "15 % (oven-dried)" says how it was found.
        if (
            own == LabTerm.Dry
            && seen.Cell.Figure?.Suffix is { Main: [LabTerm.Percent] } suffix
            && suffix.Has(LabTerm.Dried)
        )
        {
            own = null;
        }
        var overrulesColumn = ofColumn == LabTerm.Dry && own == LabTerm.AsReceived && ValueOf(seen.Cell) > 0;
        if (seen.ColumnSetsBasis && !overrulesColumn)
            return ofColumn;
        var atLarge = ofColumn ?? BasisOfHeading(seen) ?? notes.For(seen).Basis;
        var isAirDried =
            atLarge == LabTerm.AirDried && !seen.Label.Meaning.Has(LabTerm.Total) && !IsWetterThanAir(seen);
        return own ?? (isAirDried ? atLarge : null);
    }

    /// <summary>More water than air-dried char keeps is that of the sample as it came.</summary>
    private bool IsWetterThanAir(Observation seen) =>
        ValueOf(seen.Cell) is { } value
        && (seen.Analyte == Analyte.Moisture ? value : 100 - value) > MostAirDriedMoisture;

    private static LabTerm? BasisOfHeading(Observation seen) =>
        seen.Section.Heading switch
        {
            { Basis: { } stated } => stated,
            var heading when heading.Has(LabTerm.SampleAsReceived) => LabTerm.AsReceived,

            // "Dry matter and ash" names two analytes, and no basis.
            { Analyte: Analyte.DryMatter }
            and ({ Unit: not null } or { IsKnown: true })
            and var heading when !heading.Has(LabTerm.And) => LabTerm.Dry,
            _ => null,
        };
}
