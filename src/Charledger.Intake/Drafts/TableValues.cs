using System.Runtime.InteropServices;
using Charledger.Core.Mappings;
using Charledger.Core.Records;
using Charledger.Intake.Proposals;
using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Drafts;

/// <summary>The values that a rule has to explain, from one pass over the rows that it does not drop.</summary>
internal sealed class TableValues
{
    /// <summary>Those that are past it are asked about once these have been answered.</summary>
    private const int MostUnmet = OperatorColumn.MostValues;

    private readonly Dictionary<
        string,
        (Func<TableRow, string> TextIn, Func<string, bool> IsMet, OrderedDictionary<string, bool> Seen)
    > columns = [];
    private readonly Dictionary<string, int> unmetCounts = [];

    private readonly List<(Func<TableRow, string> TextIn, ValueTable<bool> Verdicts)> filters;
    private readonly Func<TableRow, string>? own;

    public TableValues(RecordRule rule, OperatorTable table)
    {
        foreach (var (column, known) in ExplainedColumns(rule))
        {
            var tables = known.Select(values => new ValueTable<bool>(values.Select(value => (value, true)))).ToList();
            columns[column] = (
                table.TextIn(column),
                value => tables.TrueForAll(each => each.TryFind(value, out _)),
                new(StringComparer.OrdinalIgnoreCase)
            );
        }
        filters = [.. (rule.Filters ?? []).Select(filter => (table.TextIn(filter.Column), filter.Verdicts()))];
        own = rule.ForColumn is null ? null : table.TextIn(rule.ForColumn);
        if (columns.Count == 0)
            return;

        foreach (var row in table.Rows().Where(Takes))
            Note(row);
    }

    /// <summary>Whether the rule makes a record of a row, or would once its questions are answered.</summary>
    public bool Takes(TableRow row) =>
        (own is null || own(row).Length > 0)
        && !filters.Exists(filter => filter.Verdicts.TryFind(filter.TextIn(row), out var isKept) && !isKept);

    public IEnumerable<string> In(string column) => columns[column].Seen.Keys;

    /// <summary>Each column that is filtered or translated, with the lists of values that explain it.</summary>
    private static IEnumerable<(string Column, IEnumerable<IEnumerable<string>> Known)> ExplainedColumns(
        RecordRule rule
    )
    {
        var filtered = (rule.Filters ?? []).Select(filter => (filter.Column, Known: filter.Keep.Concat(filter.Drop)));
        var translated =
            from step in rule.Fields.Values
            where step.Kind is StepKind.Translate or StepKind.TimesSize
            select (Column: step.Columns![^1], Known: step.Values?.Keys ?? []);
        return filtered
            .Concat(translated)
            .GroupBy(each => each.Column, each => each.Known, (column, known) => (column, known));
    }

    private void Note(TableRow row)
    {
        foreach (var (name, (textIn, isMet, seen)) in columns)
        {
            var value = textIn(row);
            if (seen.ContainsKey(value))
                continue;
            var hasRoom = isMet(value)
                ? seen.Count < MostUnmet
                : ++CollectionsMarshal.GetValueRefOrAddDefault(unmetCounts, name, out _) <= MostUnmet;
            if (hasRoom)
                seen[value] = true;
        }
    }
}
