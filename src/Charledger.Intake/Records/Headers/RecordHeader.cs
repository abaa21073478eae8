using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Records.Headers;

/// <summary>A row of a sheet, taken as the header of one kind of table.</summary>
internal sealed class RecordHeader : IHeaderColumns
{
    /// <summary>
    /// No table of records has its columns further out, and matching every cell of a wider row would be slow.
    /// </summary>
    private const int WidestHeader = 250;

    private readonly ILookup<RecordColumn, HeaderCell> candidates;

    public RecordHeader(RecordTable table, TableRow row)
        : this(
            table,
            row,
            row.Cells.Take(WidestHeader)
                .Select(
                    (cell, index) =>
                        HeaderCell.Match(table, index, cell.Text) is { } match
                            ? match with
                            {
                                IsUnseen = IsUnseen(cell, row),
                            }
                            : null
                )
                .OfType<HeaderCell>()
        ) { }

    private RecordHeader(RecordTable table, TableRow row, IEnumerable<HeaderCell> matches)
    {
        (Table, Row) = (table, row);
        candidates = matches
            .OrderByDescending(cell => cell.IsPlainToSee)
            .ThenBy(cell => cell.Likeness)
            .ToLookup(cell => cell.Column);

        // Beside gross and tare, a "volume" is not needed, and so is not the amount.
        Cells =
        [
            .. candidates
                .Select(rivals => rivals.First())
                .Where(cell => !(cell is { IsGuess: true, Column: NumberColumn } && table.Excuses(this, cell.Column))),
        ];
        Cells = [.. Cells, .. OutrankedLabels()];
    }

    /// <summary>A header whose columns a mapping has named, so that none is a guess or has a rival.</summary>
    public static RecordHeader OfMapping(
        RecordTable table,
        TableRow row,
        IEnumerable<HeaderCell> cells,
        IReadOnlySet<int> filtered
    ) =>
        new(table, row, [])
        {
            Cells =
            [
                .. cells.Select(cell =>
                    cell with
                    {
                        IsUnseen = IsUnseen(row.Cells.ElementAtOrDefault(cell.Index), row),
                    }
                ),
            ],
            Filtered = filtered,
        };

    public RecordTable Table { get; }

    public TableRow Row { get; }

    /// <summary>The surest cell for each column that has one.</summary>
    public IReadOnlyList<HeaderCell> Cells { get; private init; }

    /// <summary>
    /// The places of the columns by which its mapping keeps rows, and whose values a person has therefore explained.
    /// Null if it has no mapping.
    /// </summary>
    public IReadOnlySet<int>? Filtered { get; private init; }

    /// <summary>How much the row looks like this kind's header.</summary>
    public int Score => Cells.Sum(cell => cell.Likeness < Likeness.Vague ? 2 : 1);

    public IEnumerable<RecordColumn> Missing =>
        Table.Needed.Where(column => !Has(column) && !Table.Excuses(this, column));

    public bool IsComplete => !Missing.Any();

    /// <summary>Whether it is complete, and not merely by an "id" that any table could have.</summary>
    public bool IsDistinctive =>
        IsComplete
        && (Table.Needed.Length > 4 || candidates[Table.Needed[0]].Any(cell => cell.Likeness < Likeness.Vague));

    /// <summary>
    /// Cells that lost to another for the same column, though they mean it plainly or no less plainly than that one.
    /// </summary>
    public IEnumerable<(HeaderCell Taken, HeaderCell Rival)> Rivals =>
        from rivals in candidates
        let taken = rivals.First()
        from rival in rivals.Skip(1)
        where rival.Likeness < Likeness.Vague || rival.IsCorrection || AreEqualGuesses(taken, rival)
        select (taken, rival);

    /// <summary>
    /// Headers that are not read, but have in them the name of a column that the table lacks: "moisture at the gate".
    /// </summary>
    public IEnumerable<(string Text, RecordColumn Column)> Lookalikes =>
        from cell in Unread
        where Filtered is null
        where UnreadRoles.Of(cell.Text, isOfTests: false) != UnreadRole.Status
        let key = Spelling.Key(cell.Text)
        let words = Spelling.Words(cell.Text)
        from column in Table.Optional
        where column.MustNotBeMissed && !Has(column)
        where column.Synonyms.Append(column.Key).Any(stem => Mentions(key, stem) || words.Contains(stem))
        select (cell.Text, column);

    public IEnumerable<(int Index, string Text)> Unread =>
        Row
            .Cells.Take(WidestHeader)
            .Select((cell, index) => (index, cell.Text))
            .Where(cell => !Cells.Any(taken => taken.Index == cell.index));

    /// <summary>The cells that are read as <see cref="RecordColumn.IsLabel"/>, unless a mapping has explained them.</summary>
    public IEnumerable<(int Index, string Text)> Labels =>
        Cells.Where(cell => cell.Column.IsLabel && Filtered is null).Select(cell => (cell.Index, cell.Text));

    /// <summary>The columns in which the first rows give each number its unit: "30 kg".</summary>
    private IReadOnlyList<RecordColumn> WithUnitsInCells { get; init; } = [];

    /// <summary>
    /// Whether a column may be read where nobody sees it. People hide ids, dates and workings to tidy a sheet. A figure
    /// or a choice that could raise the credits must be in sight.
    /// </summary>
    public bool MayBeReadUnseen(RecordColumn column) =>
        column switch
        {
            NumberColumn number => number.IsOnlyACheck
                && Cells.Any(cell => cell is { IsUnseen: false, Column: NumberColumn { IsAdditive: true } }),
            IdColumn or DateColumn or TextColumn => true,
            _ => Table.Needed.Contains(column),
        };

    public bool Has(RecordColumn column) => candidates[column].Any(cell => cell.Likeness != Likeness.Misspelt);

    /// <summary>Whether the column's cells state a unit, or its header does, be it one that we know or not.</summary>
    public bool StatesUnit(RecordColumn column) =>
        WithUnitsInCells.Contains(column)
        || Cells.FirstOrDefault(cell => cell.Column == column)
            is { Unit: not null }
                or { Likeness: Likeness.StrangeUnit };

    public bool ReadsAs(RecordHeader other) =>
        Table == other.Table
        && Cells
            .Select(cell => (cell.Column, cell.Index, cell.Unit))
            .ToHashSet()
            .SetEquals(other.Cells.Select(cell => (cell.Column, cell.Index, cell.Unit)));

    /// <summary>This header with the units that the row under it gives, or null if that is no row of units.</summary>
    public RecordHeader? WithUnitsFrom(TableRow below)
    {
        var numbers = Cells.Where(cell => cell.Column is NumberColumn && cell.Index < below.Cells.Count).ToList();
        if (
            below.Cells.Any(cell => cell.BeginsWithDigit)
            || !numbers.Any(cell => cell.Column.TakesEnding(Spelling.Key(below.Cells[cell.Index].Text)))
        )
        {
            return null;
        }

        var cells = Row.Cells.ToArray();
        foreach (var number in numbers)
        {
            cells[number.Index] = Cell.OfText(
                $"{number.Text} ({below.Cells[number.Index].Text.Trim('(', ')', '[', ']')})"
            ) with
            {
                IsHidden = cells[number.Index].IsHidden,
                IsStruck = cells[number.Index].IsStruck,
            };
        }

        return new(Table, new(below.Number, cells));
    }

    /// <summary>
    /// This header with each column of set words that it lacks, where one unread column has those words and no others,
    /// and with the units in its cells.
    /// </summary>
    public RecordHeader WithColumnsShownBy(IReadOnlyList<TableRow> rows)
    {
        var below = rows.Where(row => row.Number > Row.Number).ToList();
        var unread = Unread.Select(cell => (cell.Index, cell.Text, Cells: FilledUnder(cell.Index))).ToList();
        List<HeaderCell> shown =
        [
            .. from column in Missing.Concat(Table.Optional.Where(column => column.MustNotBeMissed))
            where !candidates.Contains(column)
            from cell in unread
            where column.IsShownBy(cell.Cells)
            select new HeaderCell(column, cell.Index, cell.Text, Likeness.Faint)
            {
                IsUnseen = IsUnseen(Row.Cells[cell.Index], Row),
            },
        ];
        return new(Table, Row, candidates.SelectMany(rivals => rivals).Concat(shown))
        {
            WithUnitsInCells =
            [
                .. from cell in Cells
                where
                    cell.Column is NumberColumn number
                    && FilledUnder(cell.Index).Exists(text => NumberWithUnit.IsOf(number, text))
                select cell.Column,
            ],
        };

        List<string> FilledUnder(int index) =>
            [.. below.Select(row => row.Cells.ElementAtOrDefault(index).Text).Where(text => text.Length > 0)];
    }

    private static bool AreEqualGuesses(HeaderCell one, HeaderCell other) =>
        other.IsGuess && other.Likeness == one.Likeness;

    // A header row that is hidden as a whole says nothing about its columns.
    private static bool IsUnseen(Cell cell, TableRow row) =>
        cell.IsStruck || (cell.IsHidden && row.Cells.Any(other => other is { IsEmpty: false, IsHidden: false }));

    // A short word turns up inside others by chance, so it counts only at the start.
    private static bool Mentions(string key, string stem) =>
        stem.Length > 6
            ? key.Contains(stem, StringComparison.Ordinal)
            : stem.Length > 3 && key.StartsWith(stem, StringComparison.Ordinal);

    /// <summary>"Reactor" stands for the process where nothing better does. Beside "Process" it is the reactor.</summary>
    private IEnumerable<HeaderCell> OutrankedLabels() =>
        (
            from outranked in candidates.SelectMany(rivals => rivals.Skip(1))
            where outranked.IsGuess
            from label in Table.Optional
            where label.IsLabel && !candidates.Contains(label) && label.VagueKeys.Contains(Spelling.Key(outranked.Text))
            select outranked with
            {
                Column = label,
            }
        ).DistinctBy(cell => cell.Column);
}
