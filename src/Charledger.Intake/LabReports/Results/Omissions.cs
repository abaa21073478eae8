using Charledger.Intake.LabReports.Vocabulary;
using Charledger.Intake.Values;

namespace Charledger.Intake.LabReports.Results;

/// <summary>
/// The findings on a result that is not read. Leaving it out must not raise the credits, so one with no replacement
/// holds its sample.
/// </summary>
internal static class Omissions
{
    /// <param name="why">What is the matter with it, in words that follow its name: "is struck out".</param>
    public static void Replaced(Reading omitted, string why, Reading replacement, Doubts doubts) =>
        doubts.Warn(
            "result-left-out",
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

    private static string NameOf(Reading reading) =>
        reading.Seen.Label == reading.Seen.Cell ? $"the reading {reading.Seen.Cell.Text}"
        : reading.Seen.Cell.Look == Look.Uncalculated
        || reading.Seen.Cell.Figure is null && reading.Seen.Status is not null
            ? $"the result for \"{reading.Seen.Label.Text}\""
        : $"the result {reading.Seen.Cell.Text} for \"{reading.Seen.Label.Text}\"";
}
