using Charledger.Core.Mappings;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Mappings;
using Charledger.Intake.Records.Headers;

namespace Charledger.Intake.Proposals;

/// <summary>A rule while it is being proposed. The first step that is given for a column stands.</summary>
internal sealed class RuleDraft(RecordKind kind, OperatorTable table)
{
    private readonly Dictionary<string, Step> fields = [];

    public List<RowFilter> Filters { get; } = [];

    public string? ForColumn { get; init; }

    /// <summary>The step that takes a column as it stands, in the unit that its header states.</summary>
    public static Step Taking(RecordKind kind, RecordColumn column, OperatorColumn source) =>
        column switch
        {
            NumberColumn number when number.Units != UnitSet.Activity => Step.Of(StepKind.Take, source.Name) with
            {
                Unit = HeaderUnits.In(source.Name, number),
            },
            _ when MappingRules.Fits(StepKind.Split, kind, column) => Step.Of(StepKind.Split, source.Name),
            _ => Step.Of(StepKind.Take, source.Name),
        };

    /// <summary>The step that translates a column, with each value that has a meaning.</summary>
    public static Step Translating(OperatorColumn source, Func<string, string?> meaningOf) =>
        Step.Of(StepKind.Translate, source.Name) with
        {
            Values = (
                from value in source.Values.Take(OperatorColumn.MostValues)
                let meaning = meaningOf(value)
                where meaning is not null
                select (value, meaning)
            ).ToDictionary(),
        };

    /// <summary>The rule in the order of its kind's columns, with an open question for each that it lacks.</summary>
    public static RecordRule Completed(RecordRule rule)
    {
        var lacking = MappingRules.Lacking(rule).ToHashSet();
        var steps =
            from column in rule.Kind.Table().Columns
            let step = lacking.Contains(column) ? Step.Constant(null) : rule.Fields.GetValueOrDefault(column.Name)
            where step is not null
            select KeyValuePair.Create(column.Name, step);
        return rule with
        {
            Fields = new OrderedDictionary<string, Step>(steps),
            Filters = rule.Filters is [] ? null : rule.Filters,
        };
    }

    public bool Has(RecordColumn column) => fields.ContainsKey(column.Name);

    public Step? StepOf(RecordColumn column) => fields.GetValueOrDefault(column.Name);

    public void Set(RecordColumn column, Step? step)
    {
        if (step is not null && kind.Table().Column(column.Name) is not null)
            fields.TryAdd(column.Name, step);
    }

    public void Take(RecordColumn column, OperatorColumn? source) =>
        Set(column, source is null ? null : Taking(kind, column, source));

    public void Constant(RecordColumn column, string? value) =>
        Set(column, value is null ? null : Step.Constant(value));

    /// <summary>Nobody is shown the values of dropped rows, so nothing is proposed for them.</summary>
    public void Translate(RecordColumn column, OperatorColumn? source, Func<string, string?> meaningOf)
    {
        if (source is null)
            return;

        var filters = Filters.ConvertAll(filter => (TextIn: table.TextIn(filter.Column), Verdicts: filter.Verdicts()));
        var shown = table
            .Sample.Where(row =>
                !filters.Exists(filter => filter.Verdicts.TryFind(filter.TextIn(row), out var isKept) && !isKept)
            )
            .Select(source.TextIn)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        Set(column, Translating(source, value => shown.Contains(value) ? meaningOf(value) : null));
    }

    /// <summary>A column of set words is taken as it stands if it has only ours.</summary>
    public void Words(WordColumn column, OperatorColumn? source)
    {
        if (source is not null && source.Values.All(value => column.ValueOf(value) is not null))
            Take(column, source);
        Translate(column, source, value => column.OwnWordFor(value) ?? column.Suggest(value));
    }

    /// <summary>
    /// Takes each column that is left and whose header plainly is one of ours, and gives the finished rule.
    /// </summary>
    public RecordRule Finished(bool takesPlainHeaders = true)
    {
        var used = fields.Values.SelectMany(step => step.Columns ?? []).ToHashSet();
        var plain =
            from column in table.Columns
            where takesPlainHeaders && !used.Contains(column.Name) && column.Shape != CellShape.Empty
            let match = HeaderCell.Match(kind.Table(), column.Place, HeaderUnits.WithoutGroup(column.Name))
            where match is { Likeness: <= Likeness.Reworded }
            orderby match.Likeness
            select (match.Column, Source: column);
        foreach (var (column, source) in plain)
        {
            if (column is WordColumn words)
                Words(words, source);
            Take(column, source);
        }
        // Without a tare, "Gross" is most likely a sum of money.
        if (!Has(DeliveryRecords.Tare))
            fields.Remove(DeliveryRecords.Gross.Name);
        return Completed(new(kind, fields) { ForColumn = ForColumn, Filters = Filters });
    }
}
