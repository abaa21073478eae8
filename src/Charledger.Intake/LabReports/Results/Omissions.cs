using Charledger.Intake.LabReports.Vocabulary;
using Charledger.Intake.Values;

namespace Charledger.Intake.LabReports.Results;

/// <summary>
/// The findings on a result that is not read. Leaving it out must not raise the credits, so one with no replacement
/// holds its sample.
/// </summary>
internal static class Omissions
{
    public const string LeftOut = "result-left-out";

    /// <param name="why">What is the matter with it, in words that follow its name: "is struck out".</param>
    public static void Replaced(Reading omitted, string why, Reading replacement, Doubts doubts) =>
        doubts.Warn(
            LeftOut,
            omitted.Seen.Cell,
            $"{NameOf(omitted)} {why}, and is left out. "
                + (
                    omitted.Seen.Label == omitted.Seen.Cell || omitted.Analyte == Analyte.Reflectance
                        ? "The other readings count."
                        : $"{replacement.Seen.Cell.Text} ({replacement.Seen.Cell.Source}) counts."
                )
                + " If that is wrong, send a corrected report."
        );

    /// <param name="why">What is the matter with it, in words that follow its name: "is struck out".</param>
    public static void Missed(string code, Reading omitted, string why, Doubts doubts) =>
        doubts.Hold(
            code,
            omitted.Seen.Cell,
            $"{NameOf(omitted)} {why}, and no other result clearly takes its place. {Doubts.AskOrCorrect}"
        );

    private static string NameOf(Reading reading)
    {
        var (cell, label) = (reading.Seen.Cell, reading.Seen.Label);
        if (label == cell)
            return $"the reading {cell.Text}";
        var showsNoFigure = cell.Look == Look.Uncalculated || (cell.Figure is null && reading.Seen.Status is not null);
        return showsNoFigure ? $"the result for \"{label.Text}\"" : $"the result {cell.Text} for \"{label.Text}\"";
    }
}
