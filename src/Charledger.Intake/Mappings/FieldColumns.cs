using System.Globalization;
using System.Runtime.InteropServices;
using Charledger.Core.Findings;
using Charledger.Core.Mappings;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Records;
using Charledger.Intake.Records.Headers;
using Charledger.Intake.Records.Rows;
using Charledger.Intake.Tables.Sheets;
using Charledger.Intake.Values;

namespace Charledger.Intake.Mappings;

/// <summary>
/// Turns the steps of one rule into columns for the reader of rows. A column that is taken as it stands is read just as
/// a plain table's is. Any other is worked out for each row, from cells that are read in the same way.
/// </summary>
internal sealed class FieldColumns
{
    public const string Unanswered = "unanswered";

    private const int NoPlace = -1;

    private readonly RecordTable table;
    private readonly MappingMatch match;
    private readonly Cell sheetName;
    private readonly RepeatedIds repeats;

    public FieldColumns(RecordRule rule, MappingMatch match, FileContext file, Sheet sheet)
    {
        (table, this.match, sheetName) = (rule.Kind.Table(), match, Cell.OfText(file.NameOf(sheet)));

        // A copy of a sheet must not double the loads, and two sheets' charges must not pass for one.
        var isOfCharges = table.FaultSeverity == Severity.Blocking;
        repeats = new(
            isOfCharges ? CollectionsMarshal.GetValueRefOrAddDefault(file.ChargeIds, rule.Kind, out _) ??= [] : []
        );
        foreach (var column in table.Columns)
        {
            if (rule.Fields.GetValueOrDefault(column.Name) is { } step)
                Add(column, step);
        }
    }

    public List<SheetColumn> Columns { get; } = [];

    /// <summary>Each cell of the sheet's own that is read, with the column that it goes into.</summary>
    public List<HeaderCell> CellsRead { get; } = [];

    /// <summary>What the current row leaves for the join to find, if the rule looks anything up.</summary>
    public Func<RowReader, LookUp?>? LookUp { get; private set; }

    private NumberSteps Numbers => new(this);

    public static string NotMet(string column, string value, string mapping) =>
        $"{RowReader.Quoted(column)} is {(value.Length == 0 ? "empty" : RowReader.Quoted(value))}, "
        + $"which {mapping} has not met";

    public Func<RowReader, Cell> CellIn(string column) =>
        column != ImpliedColumns.Sheet && match.Heading.PlaceOf(column) is { } place
            ? row => row.CellAt(place)
            : _ => sheetName;

    public void BeginPass() => repeats.BeginPass();

    public void EndTable() => repeats.EndTable();

    /// <summary>Reads a row that gives no record, so that it takes no number from those that do.</summary>
    public Row WithoutCounting(Func<Row> read) => repeats.Paused(read);

    private void Add(RecordColumn column, Step step)
    {
        var names = step.Columns ?? [];
        var unit = step.Unit is null ? null : (column as NumberColumn)?.Units.Find(Spelling.Key(step.Unit));
        CellsRead.AddRange(names.Where(name => !ImpliedColumns.Has(name)).Select(name => HeaderOf(column, name, unit)));
        if (step.Kind is StepKind.Take or StepKind.Split && names[0] != ImpliedColumns.Sheet)
        {
            Columns.Add(new(HeaderOf(column, names[0], unit)));
            return;
        }

        // A mean's parts are converted as they are read.
        var isConverted =
            step.Kind is StepKind.WithUnit
            || (step.Kind is StepKind.Mean or StepKind.Maximum && unit is { Converts: true });
        var header = new HeaderCell(column, NoPlace, column.Name, Likeness.Name) { Unit = isConverted ? new() : unit };
        Columns.Add(new(header) { Derivation = Derivation(column, step, names, unit) });
    }

    private Func<RowReader, Cell> Derivation(
        RecordColumn column,
        Step step,
        IReadOnlyList<string> names,
        StatedUnit? unit
    ) =>
        step.Kind switch
        {
            StepKind.Constant => Constant(column, step.Value),
            StepKind.Translate => Translation(column, step, names[0]),
            StepKind.Compose => Composition(column, step, names),
            StepKind.Geopoint => NumberSteps.Coordinate(column, CellIn(names[0])),
            StepKind.Mean => Numbers.Combination((NumberColumn)column, names, unit, readings => readings.Average()),
            StepKind.Maximum => Numbers.Combination((NumberColumn)column, names, unit, readings => readings.Max()),
            StepKind.Multiply => Numbers.Product(names, MappingRules.NumberIn(step.Value ?? "1") ?? 1),
            StepKind.AfterWord => AfterWord(step.Value ?? "", CellIn(names[0])),
            StepKind.WithUnit => Numbers.WithUnit((NumberColumn)column, names, bareTon: unit),
            StepKind.TimesSize => Numbers.TimesSize(names[0], Translation(column, step, names[1])),
            StepKind.LookUpRun or StepKind.LookUpTicket => StandIn(step.Kind, names),
            _ => CellIn(names[0]),
        };

    private HeaderCell HeaderOf(RecordColumn column, string name, StatedUnit? unit = null) =>
        new(column, match.Heading.PlaceOf(name)!.Value, name, Likeness.Name) { Unit = unit };

    /// <summary>Adds a column of the sheet from which a step reads, under the operator's own name for it.</summary>
    public T Part<T>(T column, StatedUnit? unit = null)
        where T : RecordColumn
    {
        Columns.Add(new(HeaderOf(column, column.Name, unit)));
        return column;
    }

    /// <summary>A mapping's numbers have decimal points, whatever the table's have.</summary>
    private static Cell CellOf(RecordColumn column, string value) =>
        column is NumberColumn && MappingRules.NumberIn(value) is { } number
            ? NumberSteps.CellOf(number)
            : Cell.OfText(value);

    private Func<RowReader, Cell> Constant(RecordColumn column, string? value)
    {
        if (value is not null && CellOf(column, value) is var cell)
            return _ => cell;
        var message =
            $"{match.File.Path} does not say yet what {column.Name} is. {MappedSheet.Where}, and answer its question.";
        return row => Faulty(row, Unanswered, column, message);
    }

    private Func<RowReader, Cell> Translation(RecordColumn column, Step step, string name)
    {
        var source = CellIn(name);
        var meanings = new ValueTable<Cell>(
            step.Values?.Select(entry => (entry.Key, CellOf(column, entry.Value))) ?? []
        );
        var isNeeded = table.Needed.Contains(column);

        // Not every load needs a temperature, and one that lacks it is held where it does.
        var mayStayEmpty = column == CommonColumns.SoilTemp;
        return row =>
        {
            var value = source(row).Text;
            if (meanings.TryFind(value, out var meaning) || (value.Length == 0 && !isNeeded) || mayStayEmpty)
                return meaning;
            return Faulty(
                row,
                RowFindings.UnmetValue,
                column,
                $"{NotMet(name, value, match.File.Path)}. {MappedSheet.Where}, and give its {column.Name}."
            );
        };
    }

    private Func<RowReader, Cell> Composition(RecordColumn column, Step step, IReadOnlyList<string> names)
    {
        var shortNames = new ValueTable<string>(step.Values?.Select(entry => (entry.Key, entry.Value)) ?? []);
        List<Func<RowReader, string>> parts = [.. names.Select(name => TextIn(name, shortNames))];
        if (!string.IsNullOrWhiteSpace(step.Value))
            parts.Insert(0, _ => step.Value);
        if (column is not IdColumn)
        {
            var separator = column == CommonColumns.Evidence ? ";" : ", ";
            return row =>
                Cell.OfText(string.Join(separator, parts.Select(part => part(row)).Where(text => text.Length > 0)));
        }
        return row =>
        {
            var texts = parts.ConvertAll(part => part(row));

            // The row is faulty already, as it is where its date cannot be read, and one message is enough.
            if (row.HasFault && texts.Contains(""))
                return Cell.OfText(FormattableString.Invariant($"in row {row.Source.Row}"));
            if (texts.Contains(""))
            {
                return Faulty(
                    row,
                    "missing-value",
                    column,
                    $"{column.Name} is made from {string.Join(" and ", names)}, and one of them is empty. Fill it in."
                );
            }

            var id = string.Join('-', texts);
            return Cell.OfText(step.NumberRepeats is true ? repeats.Numbered(id, row.Source.Row) : id);
        };
    }

    private Func<RowReader, string> TextIn(string name, ValueTable<string> shortNames)
    {
        if (ImpliedColumns.OfDate.Contains(name))
        {
            var date = table.Needed.OfType<DateColumn>().First();
            return row => row.OptionalDate(date) is { } day ? ImpliedColumns.PartOf(day, name) : "";
        }
        var source = CellIn(name);
        return row =>
            source(row) switch
            {
                { Kind: CellKind.Error } => "",
                var cell => shortNames.TryFind(cell.Text, out var shortName) ? shortName : cell.Text,
            };
    }

    private static Func<RowReader, Cell> AfterWord(string word, Func<RowReader, Cell> source) =>
        row => Cell.OfText(TextAfter.Word(word, source(row).Text));

    private Func<RowReader, Cell> StandIn(StepKind step, IReadOnlyList<string> names)
    {
        var key = Part(new IdColumn(names[0]) { Meaning = names[0] });
        var day = names.Count > 1 ? Part(new DateColumn(names[1], "") { Meaning = names[1] }) : null;
        var by = (step, day) switch
        {
            (StepKind.LookUpTicket, _) => LookUpKey.Ticket,
            (_, null) => LookUpKey.Run,
            _ => LookUpKey.KilnAndDay,
        };
        LookUp = row =>
            row.OptionalId(key) is { IsEmpty: false } id ? new(by, id, day is null ? null : row.Date(day)) : null;
        return row => Cell.OfText(LookUp(row)?.ToString() ?? "");
    }

    public static Cell Faulty(RowReader row, string code, RecordColumn column, string message)
    {
        row.Fault(code, column, message);
        return default;
    }
}
