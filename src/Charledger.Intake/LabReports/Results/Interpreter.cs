using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Vocabulary;
using Charledger.Intake.Values;

namespace Charledger.Intake.LabReports.Results;

/// <summary>Why a figure cannot be trusted, in words that follow its place.</summary>
internal sealed record Problem(string Code, string Message);

/// <summary>An observation with its number, unit and basis settled.</summary>
/// <param name="Basis">Null where none is stated, or none applies.</param>
/// <param name="Amount">Null where no number could be made of it.</param>
internal sealed record Reading(Observation Seen, Analyte Analyte, Term? Basis, Amount? Amount, Problem? Problem)
{
    /// <summary>Whether it is a clear figure of the same analyte, on a basis that does not differ.</summary>
    public bool CanReplace(Reading other) =>
        Problem is null && Analyte == other.Analyte && (Basis == other.Basis || Basis is null || other.Basis is null);
}

/// <summary>Settles each figure's number, unit and basis from what stands nearest to it.</summary>
internal sealed class Interpreter(Notes notes, DecimalMark? decimalMark)
{
    private const string AddSpelling = "add the laboratory's spelling to project.json";
    private const double MostAirDriedMoisture = 12;

    private static readonly string[] PercentInBrackets = ["(%)", "[%]"];

    public Notes Notes => notes;

    /// <summary>Null for what is no result at all: a dash, or a figure of something else.</summary>
    public Reading? Read(Observation seen)
    {
        if (seen is { Analyte: Analyte.InorganicCarbon, Cell.Figure.IsNotDetected: true, DetectionLimit: null })
            return new(seen, seen.Analyte, Term.Dry, new(0, 0, seen.Cell) { Bound = BoundKind.Below }, null);
        var cell = seen.Cell.Figure is { IsNotDetected: true } ? seen.DetectionLimit : seen.Cell;
        if (cell?.Figure is { Number: null } || cell is null)
            return null;
        var value = ValueOf(cell);
        var unit = UnitOf(seen, value);
        var analyte = AnalyteOf(seen, cell, unit);
        var carbonShare = Carbonates.CarbonShare(seen, analyte);
        var factor = Units.Factor(analyte, unit) * carbonShare;

        // In a table, the words that the vocabulary lacks may be the unit.
        var mayLackOnlyUnit =
            seen is { HasUnclearLabel: true, Column.Length: > 0, Cell.Figure.IsWhole: false } && unit is null;
        if (
            (seen.HasUnclearLabel || seen.IsByContext)
            && ((factor is null && !mayLackOnlyUnit) || value is null || IsOfSomethingElse(seen, unit))
        )
        {
            return null;
        }

        // A dry weight in grams is a weighing, and neither a peak's area nor mg/kg of ash is a content of the sample.
        if (
            ((analyte == Analyte.DryMatter || seen.Says(Term.Signal)) && unit == Term.OtherUnit)
            || (analyte.IsContaminant() && seen.Own.AnyHas(Term.Extract))
        )
        {
            return null;
        }

        if (cell.Figure is null)
        {
            return new(
                seen,
                analyte,
                null,
                null,
                new(
                    "unreadable-value",
                    $"the result of \"{seen.Label.Text}\" is \"{cell.Text}\", which is not a number. {Doubts.AskOrAccept}"
                )
            );
        }

        if (value is null)
        {
            return new(
                seen,
                analyte,
                null,
                null,
                new(
                    "ambiguous-number",
                    $"\"{cell.Text}\" can be read with a decimal point or a decimal comma. Set the laboratory's decimalMark in project.json."
                )
            );
        }

        if (factor is null)
            return new(seen, analyte, null, null, UnclearUnit(seen, unit));
        var amount = new Amount(value.Value, RoundingOf(cell.Figure.Digits, value.Value), seen.Cell)
        {
            Bound = (cell == seen.Cell ? cell.Figure.Number!.Value.Bound : Bound.Below) switch
            {
                Bound.Below => BoundKind.Below,
                Bound.Above => BoundKind.Above,
                _ => null,
            },
            DerivedFrom = analyte == Analyte.Carbonate ? Carbonates.Working(seen) : null,
        };
        return new(seen, analyte, BasisOf(seen, unit), amount.Times(factor.Value), ProblemOf(seen, amount));
    }

    public double? ValueOf(ReportCell cell) =>
        cell.Figure?.Number?.Value(cell.IsTyped ? DecimalMark.Point : decimalMark);

    private static Analyte AnalyteOf(Observation seen, ReportCell cell, Term? unit) =>
        seen.Analyte switch
        {
            Analyte.ShareAtLeastTwo when unit is null && cell.Figure?.IsWhole == true && !seen.Says(Term.Share) =>
                Analyte.CountAtLeastTwo,
            Analyte.InorganicCarbon when Carbonates.IsUnitOfCompound(seen) => Analyte.Carbonate,
            var named => named,
        };

    /// <summary>A long sentence that happens to end in a number, or the refractive index in "n = 1.518".</summary>
    private static bool IsOfSomethingElse(Observation seen, Term? unit) =>
        (unit is null && seen.Label.Meaning.UnknownWords > 3)
        || (seen.Analyte == Analyte.ReadingCount && seen.Cell.Figure?.IsWhole != true);

    private static double RoundingOf(string digits, double value)
    {
        var mark = digits.AsSpan().LastIndexOfAny('.', ',');
        if (digits.AsSpan().ContainsAny('e', 'E'))
            return Math.Abs(value) / 200;
        return mark < 0 ? 0.5 : 0.5 * Math.Pow(10, mark + 1 - digits.Length);
    }

    private static Problem UnclearUnit(Observation seen, Term? unit) =>
        new(
            "unclear-unit",
            $"\"{seen.Label.Text}\" is {seen.Cell.Text}, {(unit is null ? "with no unit that is known" : "in a unit that it cannot have")}. Ask the laboratory to state the unit, or {AddSpelling}."
        );

    private static Problem? ProblemOf(Observation seen, Amount amount)
    {
        if (seen.HasUnclearLabel)
        {
            return new(
                "unclear-label",
                $"\"{seen.Label.Text}\" is not a known label, but may be {seen.Analyte.InWords()}. Have the registry accept the values, or {AddSpelling}."
            );
        }

        if (
            seen.Section.Heading is var heading
            && (
                (heading.Has(Term.Extract) && seen.Analyte.IsContaminant() && !heading.Has(Term.Total))
                || (heading.IsPlain && heading.Has(Term.Feedstock) && !heading.Has(Term.Biochar))
            )
        )
        {
            return new(
                "unclear-label",
                $"\"{seen.Label.Text}\" stands under a heading that makes it of an ash, an extract or the feedstock. Ask the laboratory for the figure of the whole sample, or have the registry accept the values."
            );
        }

        // Fuel laboratories write TM for total moisture, and German ones for dry matter.
        if (
            seen.Analyte == Analyte.DryMatter
            && amount.Value < 50
            && seen.Label.Text.StartsWith("TM", StringComparison.Ordinal)
        )
        {
            return new(
                "unclear-label",
                $"\"{seen.Label.Text}\" may be total moisture or dry matter. Have the registry accept the values, or {AddSpelling}."
            );
        }

        if (seen.HasRivals)
        {
            return new(
                "unclear-column",
                $"\"{seen.Label.Text}\" has no figure that is clearly its result. Ask the laboratory to set its results under a heading, or {AddSpelling}."
            );
        }

        var mayBeBelow =
            seen.Analyte.IsContaminant()
            || seen.Analyte
                is Analyte.InorganicCarbon
                    or Analyte.Carbonate
                    or Analyte.Moisture
                    or Analyte.Hydrogen
                    or Analyte.Ash
                    or Analyte.Oxygen
                    or Analyte.ReactiveCarbon;
        if ((amount.IsUpperLimit && !mayBeBelow) || amount.Bound == BoundKind.Above)
        {
            return new(
                "only-a-bound",
                $"\"{seen.Label.Text}\" is given only as {seen.Cell.Text}. Ask the laboratory for the measured value."
            );
        }

        return null;
    }

    private Term? UnitOf(Observation seen, double? value)
    {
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
        var isShare =
            analyte
            is Analyte.ShareAtLeastTwo
                or Analyte.ShareBelowTwo
                or Analyte.ResidualCarbon
                or Analyte.ReactiveCarbon;
        if (isShare && seen.Label.Meaning.IsTemplate)
            return Term.Fraction;
        if (
            value <= 1
            && (isShare || seen.Says(Term.Share))
            && (seen.Says(Term.Share) || seen.Says(Term.OfOrganicCarbon) || analyte.IsOfReflectance())
        )
        {
            return Term.Fraction;
        }

        // In "Ro ≥ 2 (%)" the sign serves twice: a figure with decimals is no count, and one over 1 no fraction.
        if (
            analyte == Analyte.ShareAtLeastTwo
            && value > 1
            && seen.Cell.Figure?.IsWhole == false
            && PercentInBrackets.Any(seen.Label.Text.Contains)
        )
        {
            return Term.Percent;
        }

        return analyte.IsUsuallyIn(seen.Section.Heading.Unit) ? seen.Section.Heading.Unit : notes.For(seen).Unit;
    }

    private Term? BasisOf(Observation seen, Term? unit)
    {
        var label = seen.Label.Meaning;
        var (own, ofColumn) = (seen.Own.NearestBasis(label), seen.Column.NearestBasis(label));
        if (seen.Analyte is Analyte.ResidualCarbon or Analyte.ReactiveCarbon && IsShareOfCarbon(seen, unit, own))
            return Term.OfOrganicCarbon;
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
        return notes.For(seen).Basis ?? (label.IsTemplate ? Term.Dry : null);
    }

    /// <summary>A dry density yields more mass than a fresh one, so what a report says of its results at large does not make it dry.</summary>
    private Term BasisOfDensity(Observation seen, Term? own, Term? ofColumn) =>
        !seen.Own.Any(meaning => meaning.HasTwoBases)
        && ((seen.ColumnSetsBasis ? ofColumn : null) ?? own ?? notes.FootnoteBasis(seen) ?? ofColumn) == Term.Dry
            ? Term.Dry
            : Term.AsReceived;

    private static bool IsShareOfCarbon(Observation pool, Term? unit, Term? ownBasis) =>
        pool.Says(Term.OfOrganicCarbon)
        || (ownBasis is null && (unit == Term.Fraction || (pool.Says(Term.Share) && !pool.Says(Term.ByMass))));

    /// <summary>Moisture is of the wet mass whatever a table says of its results at large, unless that is that they are air-dried.</summary>
    private Term? BasisOfMoisture(Observation seen, Term? own, Term? ofColumn)
    {
        if (seen.ColumnSetsBasis && !(ofColumn == Term.Dry && own == Term.AsReceived && ValueOf(seen.Cell) > 0))
            return ofColumn;
        var atLarge = ofColumn ?? BasisOfHeading(seen) ?? notes.For(seen).Basis;
        return own
            ?? (
                atLarge == Term.AirDried && !seen.Label.Meaning.Has(Term.Total) && !IsWetterThanAir(seen)
                    ? atLarge
                    : null
            );
    }

    /// <summary>More water than air-dried char keeps is that of the sample as it came.</summary>
    private bool IsWetterThanAir(Observation seen) =>
        ValueOf(seen.Cell) is { } value
        && (seen.Analyte == Analyte.Moisture ? value : 100 - value) > MostAirDriedMoisture;

    private static Term? BasisOfHeading(Observation seen) =>
        seen.Section.Heading.Basis
        ?? (seen.Section.Heading.Has(Term.SampleAsReceived) ? Term.AsReceived : (Term?)null)
        ?? (
            seen.Section.Heading is { Analyte: Analyte.DryMatter } heading
            && (heading.Unit is not null || heading.IsKnown)
            && !heading.Has(Term.And)
                ? Term.Dry
                : null
        );
}
