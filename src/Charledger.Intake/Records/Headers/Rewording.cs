using Charledger.Core.Records;
using Charledger.Core.Records.Columns;

namespace Charledger.Intake.Records.Headers;

/// <summary>
/// Reads a header word by word, for those that no list foresees: "Mass delivered (kg)", "% moisture", "N° de lot".
/// Every word must be accounted for, so "Feedstock moisture" is not the batch's, and "Dry density" not the fresh one.
/// </summary>
/// <param name="label">The header's words outside any brackets.</param>
/// <param name="bracketed">Those inside.</param>
internal sealed class Rewording(RecordTable table, string[] label, string[] bracketed)
{
    private readonly string allWords = string.Join(' ', [.. label, .. bracketed]);

    public IEnumerable<(Likeness Likeness, StatedUnit? Unit)> Readings(RecordColumn column)
    {
        foreach (var (phrase, isVague) in column.Phrases)
        {
            if (
                allWords.Contains(phrase[0], StringComparison.Ordinal)
                && Reading(column, phrase, isVague) is { } reading
            )
            {
                yield return reading;
            }
        }

        if (
            column is NumberColumn { TakesUnitAsHeader: true } amount
            && label.Any(table.SubjectWords.Contains)
            && amount.Units.Find(Unexplained([.. label, .. bracketed], column, table.SubjectWords)) is { } alone
        )
        {
            yield return (Likeness.Faint, alone);
        }
    }

    /// <summary>
    /// How surely the header is one of a column's phrases. Null if it lacks a word or has one too many.
    /// </summary>
    private (Likeness, StatedUnit?)? Reading(RecordColumn column, string[] phrase, bool isVague)
    {
        List<string> outside = [.. label];
        List<string> inside = [.. bracketed];
        if (!phrase.All(word => Take(word, outside) || (!isVague && Take(word, inside))))
            return null;

        // "Load weight" is the amount that a delivery must have, but "Load temperature" is not the soil's.
        var subject = isVague && !table.Needed.Contains(column) ? [] : table.SubjectWords;
        var (ending, unit) = (Unexplained(outside, column, subject), Unexplained(inside, column, subject));
        var likeness = isVague || ending is "time" or "name" ? Likeness.Faint : Likeness.Reworded;
        if (ending.Length == 0 && unit.Length == 0)
            return (likeness, null);

        var bracketsAreAside = inside.Count == bracketed.Length;
        if (column is not NumberColumn number)
            return bracketsAreAside && (ending.Length == 0 || column.TakesEnding(ending)) ? (likeness, null) : null;

        // What is left over must be one unit, either after the words or in the brackets.
        if ((ending.Length == 0 || unit.Length == 0) && number.Units.Find(ending + unit) is { } stated)
            return (likeness, stated);
        return ending.Length == 0 && bracketsAreAside ? (Likeness.StrangeUnit, null) : null;
    }

    private static bool Take(string word, List<string> words) =>
        words.Remove(word) || (word.Length > 3 && words.Remove(word + "s"));

    private static string Unexplained(IEnumerable<string> words, RecordColumn column, IReadOnlyList<string> subject) =>
        string.Concat(words.Where(word => !column.QualifyingWords.Contains(word) && !subject.Contains(word)));
}
