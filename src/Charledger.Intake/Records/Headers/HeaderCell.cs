using System.Text.RegularExpressions;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;

namespace Charledger.Intake.Records.Headers;

/// <summary>How surely a header means a column, from the surest down.</summary>
internal enum Likeness
{
    Name,
    Synonym,

    /// <summary>A name's or synonym's words, in another order or with others that change nothing.</summary>
    Reworded,
    Vague,

    /// <summary>A vague header reworded, or a column that only its cells show.</summary>
    Faint,

    /// <summary>The column's header, but in a unit that we do not know. Its values cannot be used.</summary>
    StrangeUnit,

    /// <summary>A slip away from the column's header. Its values can be neither used nor ignored.</summary>
    Misspelt,
}

/// <summary>A cell of a header row, taken as one of a table's columns.</summary>
/// <param name="Index">Its place in the row, from 0.</param>
internal sealed partial record HeaderCell(RecordColumn Column, int Index, string Text, Likeness Likeness)
{
    private const int LongestHeader = 120;

    public StatedUnit? Unit { get; init; }

    /// <summary>Whether its column is hidden, or its header struck out.</summary>
    public bool IsUnseen { get; init; }

    /// <summary>Whether it says that it corrects another column: "Net weight (corrected)".</summary>
    public bool IsCorrection { get; init; }

    /// <summary>
    /// Whether a person who looks at the sheet would take it for its column without a second thought.
    /// </summary>
    public bool IsPlainToSee => this is { IsUnseen: false, IsUsable: true } && (!IsGuess || IsCorrection);

    public bool IsUsable => Likeness <= Likeness.Faint;

    public bool IsGuess => Likeness is Likeness.Vague or Likeness.Faint;

    /// <summary>The order that a header such as "Date (dd/mm/yyyy)" states.</summary>
    public DateOrder? StatedOrder =>
        Spelling.Key(Text) switch
        {
            var key
                when key.Contains("ddmm", StringComparison.Ordinal)
                    || key.Contains("ttmm", StringComparison.Ordinal)
                    || key.Contains("jjmmaa", StringComparison.Ordinal) => DateOrder.Dmy,
            var key when key.Contains("mmddyy", StringComparison.Ordinal) => DateOrder.Mdy,
            _ => null,
        };

    /// <summary>The column that a header means most surely, if any.</summary>
    public static HeaderCell? Match(RecordTable table, int index, string text)
    {
        if (text.Length is 0 or > LongestHeader || char.IsAsciiDigit(text[0]))
            return null;

        if (
            Correction().IsMatch(text)
            && Match(table, index, Correction().Replace(text, "").Trim()) is { Column: NumberColumn } corrected
        )
        {
            return corrected with { Text = text, IsCorrection = true };
        }

        var (outside, inside) = (
            Brackets().Replace(text, " "),
            Remarks().Replace(string.Join(' ', Brackets().Matches(text)), "")
        );
        var (label, bracketed) = (Spelling.Key(outside), Spelling.Key(inside));

        // "Feedstock (t)" and "Delivered (kg)" are figures, whatever their first word.
        var isFigure =
            (UnitSet.Activity.Find(bracketed) ?? UnitSet.Factor.Find(bracketed) ?? UnitSet.Tonnes.Find(bracketed))
            is not null;
        var exact = Surest(column => Readings(column, label, bracketed));
        return exact is { Likeness: <= Likeness.Synonym }
            ? exact
            : new[] { exact, Surest(new Rewording(table, Spelling.Words(outside), Spelling.Words(inside)).Readings) }
                .OfType<HeaderCell>()
                .MinBy(cell => cell.Likeness);

        HeaderCell? Surest(Func<RecordColumn, IEnumerable<(Likeness Likeness, StatedUnit? Unit)>> readings) =>
            table
                .Columns.Where(column => !(isFigure && column is IdColumn or DateColumn))
                .SelectMany(column =>
                    readings(column)
                        .Select(reading => new HeaderCell(column, index, text, reading.Likeness)
                        {
                            Unit = reading.Unit,
                        })
                )
                .MinBy(cell => cell.Likeness);
    }

    private static IEnumerable<(Likeness Likeness, StatedUnit? Unit)> Readings(
        RecordColumn column,
        string label,
        string bracketed
    )
    {
        var stems = column
            .Synonyms.Select(key => (key, Likeness.Synonym))
            .Concat(column.VagueKeys.Select(key => (key, Likeness.Vague)))
            .Prepend((column.Key, Likeness.Name));
        if (
            column is NumberColumn { TakesUnitAsHeader: true } amount
            && label.Length > 1
            && amount.Units.Find(label + bracketed) is { } unit
        )
        {
            yield return (Likeness.Vague, unit);
        }

        foreach (var (stem, likeness) in stems)
        {
            if (Ending(column, label, stem) is { } ending)
            {
                yield return column is NumberColumn number
                    ? WithUnit(number, stem, ending, bracketed, likeness)
                    : (Weakened(likeness, ending), null);
            }
            else if (likeness != Likeness.Vague && IsMisspelt(column, label, stem))
            {
                yield return (Likeness.Misspelt, null);
            }
        }
    }

    /// <summary>
    /// What follows the stem, if the column takes it: nothing, "no" in "Batch no.", or "kg" in "Weight in kg".
    /// </summary>
    private static string? Ending(RecordColumn column, string label, string stem)
    {
        if (!label.StartsWith(stem, StringComparison.Ordinal))
            return null;

        var ending = label[stem.Length..];

        // A ton may be any of three and ppm by mass or by volume. Such a column is still ours, so that it is refused
        // and not ignored.
        var isUnclearUnit = column is NumberColumn && (AmountUnits.IsBareTon(ending) || ending is "ppm" or "ppmv");
        if (ending.Length == 0 || column.TakesEnding(ending) || isUnclearUnit)
            return ending;

        return ending is ['i' or 'e', 'n', .. var unit] && column is NumberColumn && column.TakesEnding(unit)
            ? unit
            : null;
    }

    /// <summary>So that "start" beats "start date", and that beats "start time".</summary>
    private static Likeness Weakened(Likeness likeness, string ending) =>
        ending switch
        {
            "time" or "name" => Likeness.Vague,
            not "" when likeness == Likeness.Name => Likeness.Synonym,
            _ => likeness,
        };

    private static (Likeness, StatedUnit?) WithUnit(
        NumberColumn column,
        string stem,
        string ending,
        string bracketed,
        Likeness likeness
    )
    {
        // Our own header may end in its unit, as soil_temp_c does. That counts as stating it.
        var own = column
            .Synonyms.Select(synonym => Ending(column, stem, synonym))
            .FirstOrDefault(unit => unit is { Length: > 0 });
        var stated = new[] { likeness == Likeness.Name ? own : null, ending, bracketed }
            .Where(key => key is { Length: > 0 })
            .Select(key => column.Units.Find(key!))
            .ToList();
        return stated.Contains(null) || stated.DistinctBy(unit => unit! with { Per = "" }).Count() > 1
            ? (Likeness.StrangeUnit, null)
            : (Weakened(likeness, ending), stated.LastOrDefault());
    }

    private static bool IsMisspelt(RecordColumn column, string label, string stem)
    {
        // Few slips leave no trace of a word's first two letters, and this spares nearly all comparisons.
        if (label.Length < 2 || stem.Length < 3 || !label.AsSpan(0, 2).ContainsAny(stem[0], stem[1]))
            return false;

        for (var length = Math.Max(stem.Length - 2, 1); length <= Math.Min(stem.Length + 2, label.Length); length++)
        {
            if (
                Spelling.IsSlip(label.AsSpan(0, length), stem)
                && (length == label.Length || column.TakesEnding(label[length..]))
            )
            {
                return true;
            }
        }

        return false;
    }

    [GeneratedRegex(
        @"(?<!\p{L})(corrected|revised|amended|rectified"
            + @"|korrigiert\p{L}*|berichtigt\p{L}*|corrig[eé]e?|rectifi[eé]e?|corregid[oa])(?!\p{L})",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Correction();

    [GeneratedRegex(@"\([^)]*\)|\[[^\]]*\]")]
    private static partial Regex Brackets();

    [GeneratedRegex(
        @"\b(optional|required|if any|if known|in|en)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Remarks();
}
