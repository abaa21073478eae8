using Charledger.Core.Factors;
using Charledger.Core.Mappings;
using Charledger.Core.Methodologies;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Core.Sources;
using Charledger.Intake.Mappings;
using Charledger.Intake.Records.Doubts;
using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Proposals;

/// <summary>Proposes a table's kind and a meaning for its columns. A person confirms it before it counts.</summary>
internal sealed class Proposer
{
    private readonly OperatorTable table;
    private readonly KindProposal kinds;
    private readonly ColumnRoles roles;
    private readonly ProductProposals products;
    private readonly ChargeProposals charges;
    private readonly TripProposals trips;

    public Proposer(OperatorTable table, ProjectFacts facts)
    {
        (this.table, roles) = (table, new(table));
        kinds = new(table, roles, facts);
        (products, charges, trips) = (new(table, roles, facts), new(table, roles, facts), new(table, roles, facts));
    }

    /// <summary>
    /// The table's mapping so far, brought up to its present header, or else a new one. Null if its kind is unclear.
    /// </summary>
    public Mapping? Proposal()
    {
        if (table.Match is not { File.Status: ReadStatus.Accepted } match)
            return kinds.Likeliest() is { } kind ? As(kind) : null;
        var kept = match
            .Mapping.Records.Where(rule => rule.ForColumn is null || Exists(rule.ForColumn))
            .Select(Repaired);
        var added =
            from rule in charges.OfConsumption()
            where match.Added.Contains(rule.ForColumn) && match.Mapping.Records.Any(old => old.ForColumn is not null)
            select rule;
        return Of([.. kept, .. added]);
    }

    /// <param name="kind">Null for a table that holds no records.</param>
    public Mapping As(RecordKind? kind) =>
        Of(kind is { } chosen ? [.. RulesFor(chosen), .. ChargesBeside(chosen)] : []);

    public IEnumerable<RecordRule> RulesFor(RecordKind kind)
    {
        IEnumerable<RecordRule> rules = kind switch
        {
            RecordKind.Runs => [products.Runs()],
            RecordKind.Batches => [products.Batches()],
            RecordKind.Deliveries => [products.Deliveries()],
            RecordKind.Samples => [products.Samples()],
            RecordKind.Emissions => charges.Emissions(),
            RecordKind.Trips => [trips.Trips()],
            RecordKind.Equipment => [charges.Equipment()],
            _ => [new RuleDraft(kind, table).Finished()],
        };
        return FilterProposals.OfTwins(table) is { } bySheet
            ? rules.Select(rule => rule with { Filters = [.. rule.Filters ?? [], bySheet] })
            : rules;
    }

    public RecordRule EmissionOf(OperatorColumn column) => charges.OfColumn(column);

    /// <summary>
    /// What this table shows of its numbers and dates is kept for a later one that is too short to show it.
    /// </summary>
    private Mapping Of(IReadOnlyList<RecordRule> rules)
    {
        var shown = ShownStyles.In(table.Heading, table.Sample);
        var saved = table.Match?.Mapping;
        return new(table.Heading.NamesFor(rules), rules)
        {
            DecimalMark = saved?.DecimalMark ?? shown.Mark,
            DateOrder = saved?.DateOrder ?? shown.Order,
        };
    }

    /// <summary>
    /// Fuel beside a run and a distance beside a load are charges, and leaving them out would raise the credits.
    /// </summary>
    private IEnumerable<RecordRule> ChargesBeside(RecordKind kind)
    {
        if (kind is not (RecordKind.Runs or RecordKind.Batches or RecordKind.Deliveries))
            return [];
        var fuels = charges.OfConsumption().Where(rule => rule.Fields[FactorRecords.Unit.Name].Value is not null);
        if (kind != RecordKind.Deliveries || roles[ColumnRole.Distance] is not { } distance)
            return fuels;
        return fuels.Append(trips.BesideLoads(distance));
    }

    /// <summary>An old rule, with a fresh proposal for each step whose column has gone.</summary>
    private RecordRule Repaired(RecordRule old)
    {
        var fresh = RulesFor(old.Kind).FirstOrDefault(rule => rule.ForColumn == old.ForColumn);
        var steps =
            from field in old.Fields
            let step = (field.Value.Columns ?? []).All(Exists)
                ? Respelt(field.Value)
                : fresh?.Fields.GetValueOrDefault(field.Key)
            where step is not null
            select (field.Key, step);
        var filters = (old.Filters ?? [])
            .Where(filter => Exists(filter.Column))
            .Select(filter => filter with { Column = NameOf(filter.Column) })
            .ToList();
        if (filters.Count < old.Filters?.Count)
            filters = [.. filters.UnionBy(fresh?.Filters ?? [], filter => filter.Column)];
        return RuleDraft.Completed(
            new(old.Kind, steps.ToDictionary())
            {
                Filters = filters,
                ForColumn = old.ForColumn is null ? null : NameOf(old.ForColumn),
            }
        );
    }

    private bool Exists(string column) => ImpliedColumns.Has(column) || table.Column(column) is not null;

    private string NameOf(string column) => ImpliedColumns.Has(column) ? column : table.Column(column)!.Name;

    private Step Respelt(Step step) => step with { Columns = step.Columns?.Select(NameOf).ToList() };
}
