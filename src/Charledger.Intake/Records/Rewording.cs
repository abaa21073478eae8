using Charledger.Intake.Records.Columns;
using Charledger.Intake.Records.Layouts;

namespace Charledger.Intake.Records;

/// <summary>
/// Reads a header word by word, for those that no list foresees: "Mass delivered (kg)", "% moisture", "N° de lot".
/// Every word must be accounted for, so "Feedstock moisture" is not the batch's, and "Dry density" not the fresh one.
/// </summary>
/// <param name="label">The header's words outside any brackets.</param>
/// <param name="bracketed">Those inside.</param>
internal sealed class Rewording(TableLayout layout, string[] label, string[] bracketed)
{
    private readonly string allWords = string.Join(' ', [.. label, .. bracketed]);

    public IEnumerable<(Likeness Likeness, StatedUnit? Unit)> Readings(Column column)
    {
        foreach (
            var (phrase, isVague) in column.Phrases.Where(phrase =>
                allWords.Contains(phrase.Words[0], StringComparison.Ordinal)
            )
        )
        {
            List<string> outside = [.. label],
                inside = [.. bracketed];
            if (!phrase.All(word => Take(word, outside) || (!isVague && Take(word, inside))))
                continue;

            // "Load weight" is the amount that a delivery must have, but "Load temperature" is not the soil's.
            var subject = isVague && !layout.Needed.Contains(column) ? [] : layout.SubjectWords;
            var (ending, unit) = (Unexplained(outside, column, subject), Unexplained(inside, column, subject));
            var likeness = isVague || ending is "time" or "name" ? Likeness.Faint : Likeness.Reworded;
            if (ending.Length == 0 && unit.Length == 0)
            {
                yield return (likeness, null);
            }
            else if (
                column is NumberColumn number
                && (ending.Length == 0 || unit.Length == 0)
                && number.Units.Find(ending + unit) is { } stated
            )
            {
                yield return (likeness, stated);
            }
            else if (
                column is not NumberColumn
                && (ending.Length == 0 || column.TakesEnding(ending))
                && inside.Count == bracketed.Length
            )
            {
                yield return (likeness, null);
            }
            else if (ending.Length == 0 && inside.Count == bracketed.Length)
            {
                yield return (Likeness.StrangeUnit, null);
            }
        }

        if (
            column is NumberColumn { TakesUnitAsHeader: true } amount
            && label.Any(layout.SubjectWords.Contains)
            && amount.Units.Find(Unexplained([.. label, .. bracketed], column, layout.SubjectWords)) is { } alone
        )
        {
            yield return (Likeness.Faint, alone);
        }
    }

    private static bool Take(string word, List<string> words) =>
        words.Remove(word) || (word.Length > 3 && words.Remove(word + "s"));

    private static string Unexplained(IEnumerable<string> words, Column column, IReadOnlyList<string> subject) =>
        string.Concat(words.Where(word => !column.QualifyingWords.Contains(word) && !subject.Contains(word)));
}
