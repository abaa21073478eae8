using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>Columns of yes and no by which an analyst leaves rows out: "Used", "Excluded".</summary>
internal sealed partial class Ticks(List<Column> columns)
{
    private readonly List<Column> keeping = columns.FindAll(column =>
        column.Title is { } title && Keeps().IsMatch(title.Text)
    );
    private readonly List<Column> dropping = columns.FindAll(column =>
        column is { AnalyteLabel: null, Title: { } title }
        && (title.Meaning.Has(Term.Rejected) || Drops().IsMatch(title.Text))
    );

    public bool LeaveOut(ReportCell?[] row) =>
        keeping.Exists(column => row[column.Index] is { } cell && No().IsMatch(cell.Text))
        || dropping.Exists(column => row[column.Index] is { } cell && Yes().IsMatch(cell.Text));

    [GeneratedRegex(
        @"^(?:used?|included?|valid|accept(?:ed)?|keep|counted|reportable|verwendet|gültig|gewertet|retenue?|utilisée?|valide|válid[oa]|usad[oa]|incluid[oa])(?:\W*$| ?\(|[ _](?:in|for|result)\b)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Keeps();

    [GeneratedRegex(@"^(?:reject|exclude|omit|outlier|ausreißer|aberrante?|atípico)\W*$", RegexOptions.IgnoreCase)]
    private static partial Regex Drops();

    [GeneratedRegex("^(?:no?|nein|non|false|falsch|faux|falso|0)$", RegexOptions.IgnoreCase)]
    private static partial Regex No();

    [GeneratedRegex("^(?:y|yes|ja?|oui|s[ií]|true|wahr|vrai|verdadero|x|1)$", RegexOptions.IgnoreCase)]
    private static partial Regex Yes();
}
