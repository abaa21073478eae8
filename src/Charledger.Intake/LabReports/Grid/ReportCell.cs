using System.Globalization;
using System.Text.RegularExpressions;
using Charledger.Core.Labs;
using Charledger.Intake.LabReports.Vocabulary;
using Charledger.Intake.Pdf;
using Charledger.Intake.Values;

namespace Charledger.Intake.LabReports.Grid;

/// <summary>Where a figure stands, which is the same in the report as it is seen and as it was written.</summary>
internal readonly record struct CellPosition(ReportPart Part, double Baseline, double Left)
{
    /// <summary>In points on a page. Rows of a sheet are further apart than this in their own units.</summary>
    public bool IsOnLineOf(CellPosition other) =>
        Part == other.Part && Math.Abs(Baseline - other.Baseline) < (Part.IsPage ? 4 : 0.5);
}

/// <summary>Text that stands together. Its edges are in points on a page, and in columns on a sheet.</summary>
internal sealed class ReportCell
{
    private readonly int row;

    public ReportCell(ReportPart part, int row, string text, double left, double right)
    {
        (Part, this.row, Text, Left, Right) = (part, row, text, left, right);
        Figure = part.FigureIn(text);
    }

    public ReportCell(ReportPart part, IReadOnlyList<Word> words)
        : this(
            part,
            words[0].Line,
            words is [var only] ? only.Text : string.Join(' ', words.Select(word => word.Text)),
            words[0].Left,
            words[0].Right
        )
    {
        (Words, Look) = (words, words[0].Look);
        for (var i = 1; i < words.Count; i++)
        {
            (Left, Right, Look) = (
                Math.Min(Left, words[i].Left),
                Math.Max(Right, words[i].Right),
                Look.Or(words[i].Look)
            );
        }
    }

    public ReportPart Part { get; }

    public string Text { get; }

    public double Left { get; }

    public double Right { get; }

    public double Centre => (Left + Right) / 2;

    /// <summary>Empty on a sheet.</summary>
    public IReadOnlyList<Word> Words { get; } = [];

    /// <summary>The rules on either side of it, or the edges of a merged cell.</summary>
    public (double Left, double Right)? Box { get; init; }

    /// <summary>Whether a workbook stores it as a number, whose point is then no matter of style.</summary>
    public bool IsTyped { get; init; }

    /// <summary>That of its least trustworthy word.</summary>
    public Look Look { get; init; }

    /// <summary>The raised mark that a workbook keeps apart from its number.</summary>
    public string? Footnote { get; init; }

    public Figure? Figure { get; init; }

    public CellPosition Position =>
        Part.IsPage && (Words.FirstOrDefault(word => word.Text.Any(char.IsAsciiDigit)) ?? Words[0]) is var first
            ? new(Part, first.Baseline, first.Left)
            : new(Part, row, Left);

    public bool IsNumber => Figure?.Number is not null;

    public bool IsKey => Text.EndsWith(':');

    public bool IsSentence => Text.EndsWith('.') && Text.AsSpan().Count(' ') > 4;

    public Meaning Meaning => field ??= Part.Glossary.Read(Text);

    public Place Place =>
        Part.Frame is { } frame
            ? new()
            {
                Page = Part.Number,
                Line = row,
                Box = frame.BoxOf(Words[0], Words.Last(word => word.Line == row)),
            }
            : new()
            {
                Sheet = Part.SheetName,
                Row = row,
                Column = (int)Left + 1,
            };

    /// <summary>Its place in words.</summary>
    public string Source =>
        (Part.IsPage, Part.SheetName) switch
        {
            (true, _) => string.Create(CultureInfo.InvariantCulture, $"page {Part.Number}, line {row}"),
            (_, { } sheet) => string.Create(
                CultureInfo.InvariantCulture,
                $"sheet {sheet}, cell {ColumnName((int)Left)}{row}"
            ),
            _ => string.Create(CultureInfo.InvariantCulture, $"row {row}, column {(int)Left + 1}"),
        };

    public double Overlap(double left, double right) => Math.Min(Right, right) - Math.Max(Left, left);

    public bool Overlaps(ReportCell other) => Overlap(other.Left, other.Right) > 0;

    /// <summary>A stretch of its text as a cell of its own; null if that is blank.</summary>
    public ReportCell? Slice(int start, int end)
    {
        if (Text.AsSpan(start, end - start).Trim() is not { IsEmpty: false } text)
            return null;
        if (text.Length == Text.Length)
            return this;
        if (!Part.IsPage)
            return new(Part, row, text.ToString(), Left, Right) { Look = Look };
        var (words, at) = (new List<Word>(), 0);
        foreach (var word in Words)
        {
            var (from, to) = (Math.Max(start - at, 0), Math.Min(end - at, word.Text.Length));
            var pitch = (word.Right - word.Left) / word.Text.Length;
            if (from < to)
            {
                words.Add(
                    word with
                    {
                        Text = word.Text[from..to],
                        Left = word.Left + from * pitch,
                        Right = word.Left + to * pitch,
                    }
                );
            }

            at += word.Text.Length + 1;
        }

        return new(Part, words);
    }

    /// <summary>The part of its text that a pattern matched.</summary>
    public ReportCell? Slice(Capture match) => Slice(match.Index, match.Index + match.Length);

    /// <summary>
    /// This cell with another's text after its own. A word that was broken at a hyphen is made whole.
    /// </summary>
    public ReportCell Then(ReportCell next)
    {
        if (!Part.IsPage)
        {
            return new(Part, row, $"{Text} {next.Text}", Left, Math.Max(Right, next.Right))
            {
                Look = Look.Or(next.Look),
            };
        }

        if (Words[^1] is { Text: [_, .., '-' or '_'] } broken && next.Words[0].Line != broken.Line)
        {
            return new(
                Part,
                [.. Words.SkipLast(1), broken with { Text = broken.Text + next.Words[0].Text }, .. next.Words.Skip(1)]
            )
            {
                Box = Box,
            };
        }

        return new(Part, [.. Words, .. next.Words]) { Box = Box };
    }

    /// <summary>This cell with a word after it that it leaves unsaid.</summary>
    public ReportCell Then(string word) =>
        Then(Part.IsPage ? new ReportCell(Part, [Words[^1] with { Text = word }]) : new(Part, row, word, Left, Right));

    /// <summary>This figure with the &lt; or &gt; that another cell gives it.</summary>
    public ReportCell Signed(string sign) =>
        Part.IsPage
            ? new(Part, [Words[0] with { Text = sign + Words[0].Text }, .. Words.Skip(1)])
            : Reworded(sign + Text);

    /// <summary>Other text in this cell's place.</summary>
    public ReportCell Reworded(string text) =>
        Part.IsPage
            ? new(Part, [Words[0] with { Text = text, Right = Right }])
            : new(Part, row, text, Left, Right)
            {
                IsTyped = IsTyped,
                Look = Look,
                Footnote = Footnote,
            };

    public bool IsAfter(ReportCell? other) =>
        other is null || (Part.Number, row).CompareTo((other.Part.Number, other.row)) > 0;

    private static string ColumnName(int index) =>
        (index >= 26 ? ColumnName(index / 26 - 1) : "") + (char)('A' + index % 26);
}
