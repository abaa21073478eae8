using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <summary>The reasons for which a single figure cannot be trusted.</summary>
internal static class Problems
{
    private static readonly string AddSpelling =
        $"add the laboratory's spelling under {SettingLabels.Place("reading")}";

    public static Problem NotANumber(Observation seen, ReportCell cell) =>
        new(
            "unreadable-value",
            $"the result of \"{seen.Label.Text}\" is \"{cell.Text}\", which is not a number. {Doubts.AskOrAccept}"
        );

    public static Problem AmbiguousNumber(ReportCell cell) =>
        new(
            "ambiguous-number",
            $"\"{cell.Text}\" can be read with a decimal point or a decimal comma. "
                + $"Have the registry set the laboratory's decimal mark under {SettingLabels.Place("reading")}."
        );

    public static Problem UnclearUnit(Observation seen, LabTerm? unit)
    {
        var fault = unit is null ? "with no unit that is known" : "in a unit that it cannot have";
        return new(
            "unclear-unit",
            $"\"{seen.Label.Text}\" is {seen.Cell.Text}, {fault}. "
                + $"Ask the laboratory to state the unit, or have the registry {AddSpelling}."
        );
    }

    /// <summary>What is wrong with a figure whose number and unit are clear. Null if nothing is.</summary>
    public static Problem? Of(Observation seen, Amount amount) =>
        OfLabel(seen, amount) ?? OfColumn(seen) ?? OfBound(seen, amount);

    private static Problem? OfLabel(Observation seen, Amount amount)
    {
        if (seen.HasUnclearLabel)
        {
            return new(
                "unclear-label",
                $"\"{seen.Label.Text}\" is not a known label, but may be {seen.Analyte.InWords()}. "
                    + $"Have the registry accept the values, or {AddSpelling}."
            );
        }

        if (IsUnderHeadingOfOtherMatter(seen))
        {
            return new(
                "unclear-label",
                $"\"{seen.Label.Text}\" stands under a heading that makes it of an ash, "
                    + "an extract or the feedstock. "
                    + "Ask the laboratory for the figure of the whole sample, "
                    + "or have the registry accept the values."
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
                $"\"{seen.Label.Text}\" may be total moisture or dry matter. "
                    + $"Have the registry accept the values, or {AddSpelling}."
            );
        }

        return null;
    }

    private static bool IsUnderHeadingOfOtherMatter(Observation seen)
    {
        var heading = seen.Section.Heading;
        var isOfExtract = heading.Has(LabTerm.Extract) && seen.Analyte.IsContaminant() && !heading.Has(LabTerm.Total);
        var isOfFeedstock = heading.IsPlain && heading.Has(LabTerm.Feedstock) && !heading.Has(LabTerm.Biochar);
        return isOfExtract || isOfFeedstock;
    }

    private static Problem? OfColumn(Observation seen) =>
        seen.HasRivals
            ? new(
                "unclear-column",
                $"\"{seen.Label.Text}\" has no figure that is clearly its result. "
                    + $"Ask the laboratory to set its results under a heading, or have the registry {AddSpelling}."
            )
            : null;

    /// <summary>An upper limit may stand for a value of which more earns less. No other bound may.</summary>
    private static Problem? OfBound(Observation seen, Amount amount)
    {
        if ((amount.IsUpperLimit && !MoreEarnsLess(seen.Analyte)) || amount.Bound == BoundKind.Above)
        {
            return new(
                "only-a-bound",
                $"\"{seen.Label.Text}\" is given only as {seen.Cell.Text}. Ask the laboratory for the measured value."
            );
        }

        return null;
    }

    private static bool MoreEarnsLess(Analyte analyte)
    {
        if (DeclaredSubstance.Of(analyte) is { } declared)
            return declared.Quantity.Admits(BoundKind.Below);
        return analyte.IsContaminant()
            || analyte
                is Analyte.InorganicCarbon
                    or Analyte.Carbonate
                    or Analyte.Moisture
                    or Analyte.Hydrogen
                    or Analyte.Ash
                    or Analyte.Oxygen
                    or Analyte.ReactiveCarbon;
    }
}
