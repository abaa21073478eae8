using Charledger.Core.Joining;
using Charledger.Core.Mappings;
using Charledger.Intake.Mappings;
using Charledger.Intake.Records.Rows;
using Charledger.Intake.Tables;
using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Proposals;

/// <summary>A table as an operator keeps it, with what its first rows show of each column.</summary>
internal sealed class OperatorTable
{
    private const int RowsSampled = 2_000;

    private readonly Sheet sheet;

    private OperatorTable(FileContext file, Sheet sheet, Heading heading, MappingMatch? match)
    {
        (this.sheet, Heading, Match, Label) = (sheet, heading, match, file.NameOf(sheet));
        Sample = [.. Rows().Take(RowsSampled)];
        Columns =
        [
            .. heading
                .Names.Index()
                .Where(name => name.Item.Length > 0)
                .Select(name => new OperatorColumn(name.Item, name.Index, Sample)),
        ];
    }

    public Sheet Sheet => sheet;

    /// <summary>What tells it from the file's other tables. Null for the only table of a text file.</summary>
    public string? Name => TableSummary.NameOf(sheet.Name, sheet.FirstRow);

    /// <summary>The name of its sheet, or of its file if that has no sheets.</summary>
    public string Label { get; }

    public Heading Heading { get; }

    /// <summary>The project's mapping that comes nearest to it, if any does.</summary>
    public MappingMatch? Match { get; }

    public IReadOnlyList<TableRow> Sample { get; }

    public IReadOnlyList<OperatorColumn> Columns { get; }

    /// <summary>Whether another sheet of its workbook has the same header, and so will have the same mapping.</summary>
    public bool HasTwin { get; private set; }

    /// <summary>The tables of a file that have a header. They can be read for as long as the file is open.</summary>
    public static IReadOnlyList<OperatorTable> AllIn(TableFile opened, FileContext file)
    {
        List<OperatorTable> tables =
        [
            .. from sheet in RecordFileReader.TablesOf(file, opened)
            let opening = MappedSheet.OpeningOf(sheet) ?? []
            let match = MappingMatch.Nearest(file.Mappings, sheet, opening)
            let heading = match?.Heading ?? Heading.Likeliest(sheet, opening)
            where heading is not null
            select new OperatorTable(file, sheet, heading, match),
        ];
        foreach (var table in tables)
            table.HasTwin = tables.Count(other => other.Heading.Named.SequenceEqual(table.Heading.Named)) > 1;
        return tables;
    }

    /// <summary>The rows under the header, without notes, totals and the header once more.</summary>
    public IEnumerable<TableRow> Rows() =>
        sheet.Rows().Where(row => row.Number > Heading.Row.Number && MayBeRecord(row));

    /// <summary>What a column says in the rows that are called a total there, such as "Electricity, total".</summary>
    public IEnumerable<string> TotalsIn(OperatorColumn column) =>
        sheet
            .Rows()
            .Where(row => row.Number > Heading.Row.Number)
            .Take(RowsSampled)
            .Select(column.TextIn)
            .Where(RowsBesideRecords.IsBareTotalLabel)
            .Distinct(StringComparer.OrdinalIgnoreCase);

    public OperatorColumn? Column(string name) =>
        Heading.PlaceOf(name) is { } place ? Columns.First(column => column.Place == place) : null;

    /// <summary>How to get a column's text from a row. The sheet's name is such a column too.</summary>
    public Func<TableRow, string> TextIn(string name) =>
        name switch
        {
            ImpliedColumns.EachMonth => row =>
                string.Concat(Heading.Months.Select(month => Column(month)!.TextIn(row))),
            not ImpliedColumns.Sheet when Column(name) is { } column => column.TextIn,
            _ => _ => Label,
        };

    private bool MayBeRecord(TableRow row)
    {
        var filled = row.Cells.Where(cell => !cell.IsEmpty).ToList();
        if (
            filled.Count < 2
            || row.Cells.Select(cell => cell.Text).SequenceEqual(Heading.Row.Cells.Select(cell => cell.Text))
        )
        {
            return false;
        }
        return !filled.Exists(cell =>
                cell.IsColumnSum || (cell.Kind == CellKind.Text && RowsBesideRecords.IsBareTotalLabel(cell.Text))
            )
            && filled.Exists(cell => cell.Text.AsSpan().ContainsAnyInRange('0', '9'))
            && !(filled.Count <= RowsBesideRecords.MostCellsOfNote && RowsBesideRecords.BeginsWithCaption(row));
    }
}
