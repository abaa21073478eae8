using Charledger.Core.Findings;
using Charledger.Core.Mappings;
using Charledger.Core.Records;
using Charledger.Intake.Proposals;
using Charledger.Intake.Records.Doubts;
using Charledger.Intake.Records.Headers;
using Charledger.Intake.Records.Rows;
using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Drafts;

/// <summary>The questions about which of a table's rows count.</summary>
/// <param name="findings">Those that the table has under the mapping as it stands.</param>
internal sealed class FilterQuestions(
    RuleInMapping place,
    OperatorTable table,
    TableValues values,
    IReadOnlyList<Finding> findings
)
{
    public const string Keep = "keep";
    public const string Drop = "drop";

    private static readonly AnswerOption[] Verdicts = [new(Keep, "They count"), new(Drop, "They do not count")];

    private IReadOnlyList<RowFilter> Filters => place.Rule.Filters ?? [];

    public IEnumerable<MappingQuestion> OfValues() => Filters.SelectMany(OfFilter).Concat(OfDoubtedRows());

    private IEnumerable<MappingQuestion> OfFilter(RowFilter filter)
    {
        var dropped = filter.Drop.Select(value => Asking(filter.Column, value, Drop));

        // Where each value has its factor, the question for that one is also whether the value counts.
        if (
            place.Rule.Fields.GetValueOrDefault(FactorRecords.FactorId.Name)
                is { Kind: StepKind.Translate, Columns: [var source] }
            && source == filter.Column
        )
        {
            return dropped;
        }

        var verdicts = filter.Verdicts();
        var unmet = values.In(filter.Column).Where(value => !verdicts.TryFind(value, out _));
        return
        [
            .. unmet.Select(value => Asking(filter.Column, value, verdict: null)),
            .. filter
                .Keep.Where(value => value != RowFilter.AnyOther)
                .Select(value => Asking(filter.Column, value, Keep)),
            .. dropped,
        ];
    }

    /// <summary>
    /// A row that a remark calls cancelled, or that belongs to no batch, can be dropped without touching the file.
    /// </summary>
    private IEnumerable<MappingQuestion> OfDoubtedRows()
    {
        var doubted = findings
            .Where(finding => finding.Code is "void-row" or "missing-value" or "trip-incomplete")
            .Select(finding => finding.Row)
            .ToHashSet();
        if (doubted.Count == 0)
            return [];

        var taken = table.Sample.Where(values.Takes).ToLookup(row => doubted.Contains(row.Number));
        return table
            .Rows()
            .Where(row => doubted.Contains(row.Number) && values.Takes(row))
            .SelectMany(row => CausesIn(row, sound: taken[false]).Take(1))
            .Distinct()
            .Take(OperatorColumn.MostValues)
            .Select(cause =>
                Asking(cause.Column, cause.Value, verdict: null) with
                {
                    IsOptional = true,
                    Choices = [Verdicts[1]],
                    Hint = "If they should count, leave this open and mend their cells instead.",
                }
            );
    }

    private IEnumerable<(string Column, string Value)> CausesIn(TableRow row, IEnumerable<TableRow> sound)
    {
        foreach (
            var column in table.Columns.Where(column =>
                UnreadRoles.Of(column.Name, isOfTests: false) is UnreadRole.Remark or UnreadRole.Status
            )
        )
        {
            if (RowRemarks.DoubtIn(column.TextIn(row), isOfTests: false) is not (null or DoubtKind.Reversal))
                yield return (column.Name, column.TextIn(row));
        }

        var isOutput = place.Rule.Kind is RecordKind.Runs or RecordKind.Deliveries;
        if (
            isOutput
            && place.Rule.TakenAs(CommonColumns.BatchId) is { } batch
            && table.TextIn(batch)(row) is var id
            && (id.Length == 0 || RowReader.MeansNothing(id))
        )
        {
            yield return (batch, id);
        }

        // A haulier's list also has its fees, which are known by a cargo that no sound row has.
        if (
            place.Rule.Fields.GetValueOrDefault(TripRecords.Carries.Name)
                is { Kind: StepKind.Translate, Columns: [var goods] }
            && table.TextIn(goods) is var cargoOf
            && sound.All(other => cargoOf(other) != cargoOf(row))
        )
        {
            yield return (goods, cargoOf(row));
        }
    }

    private MappingQuestion Asking(string column, string value, string? verdict) =>
        new(place.Key($"rows[{column}={value}]"), $"Rows{place.Of} {RowFilter.Where(column, value)}", verdict)
        {
            Choices = Verdicts,
            Apply = (mapping, answer) => place.WithVerdict(mapping, column, value, keeps: answer == Keep),
        };
}
