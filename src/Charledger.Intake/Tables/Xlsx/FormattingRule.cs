using System.Xml;
using Charledger.Intake.Refusals;

namespace Charledger.Intake.Tables.Xlsx;

/// <summary>A rule of conditional formatting, for one rectangle of cells.</summary>
/// <param name="Test">Null for a rule that looks at the whole column, as one for duplicates does.</param>
internal sealed record FormattingRule(CellRange Cells, int Priority, Formula? Test, StyleChange Change)
{
    private const int MostInASheet = 100_000;

    /// <summary>Adds the rules of one group to those of its sheet.</summary>
    public static void Read(XmlReader xml, Styles styles, List<FormattingRule> rules)
    {
        var ranges = (xml.GetAttribute("sqref") ?? "")
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(range => CellRange.Parse(range))
            .ToList();
        for (var depth = xml.Depth; ranges.Count > 0 && xml.NextChild(depth); )
        {
            if (xml.Whole("dxfId") is not { } change)
                continue;

            var priority = xml.Whole("priority") ?? 0;
            var test = ReadTest(xml, ranges.Min(range => range.FirstRow), ranges.Min(range => range.FirstColumn));
            rules.AddRange(ranges.Select(range => new FormattingRule(range, priority, test, styles.Change(change))));
            if (rules.Count > MostInASheet)
                throw TableLimits.TooMuchAtOnce("100,000 ranges of conditional formatting in a sheet");
        }
    }

    /// <summary>Whether it could change what a cell of this style says, and not merely its colours.</summary>
    public bool Matters(CellStyle style) => Change.Font.IsStruck || Change.Format is not null || ShowsOrHides(style);

    private bool ShowsOrHides(CellStyle style)
    {
        var changed = Change.AppliedTo(style);
        return changed.Hides(changed.Font.Colour) != style.Hides(style.Font.Colour);
    }

    private static Formula? ReadTest(XmlReader xml, int row, int column)
    {
        var (type, comparison, sought) = (
            xml.GetAttribute("type"),
            xml.GetAttribute("operator"),
            xml.GetAttribute("text")
        );
        var formulas = new List<string>();
        for (var depth = xml.Depth; xml.NextChild(depth); )
        {
            if (xml.LocalName == "formula")
                formulas.Add(xml.Text().TrimStart('='));
        }

        var cell = CellRange.Reference(row, column);
        var test = (type, comparison, formulas) switch
        {
            ("cellIs", "between", [var least, var most]) => $"AND({cell}>=({least}),{cell}<=({most}))",
            ("cellIs", "notBetween", [var least, var most]) => $"OR({cell}<({least}),{cell}>({most}))",
            ("cellIs", _, [var other, ..]) => $"{cell}{SignOf(comparison)}({other})",
            ("containsText", _, []) => $"ISNUMBER(SEARCH(\"{sought}\",{cell}))",
            (not ("top10" or "aboveAverage"), _, [var formula, ..]) => formula,
            _ => null,
        };
        return test is null ? null : new(test, row, column);
    }

    private static string SignOf(string? comparison) =>
        comparison switch
        {
            "notEqual" => "<>",
            "lessThan" => "<",
            "lessThanOrEqual" => "<=",
            "greaterThan" => ">",
            "greaterThanOrEqual" => ">=",
            _ => "=",
        };
}
