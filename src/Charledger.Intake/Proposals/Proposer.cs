using System.Text.RegularExpressions;
using Charledger.Core.Factors;
using Charledger.Core.Mappings;
using Charledger.Core.Methodologies;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Core.Sources;
using Charledger.Intake.Records.Doubts;

namespace Charledger.Intake.Proposals;

/// <summary>Proposes a table's kind and a meaning for its columns. A person confirms it before it counts.</summary>
internal sealed partial class Proposer
{
    private readonly OperatorTable table;
    private readonly ProjectFacts facts;
    private readonly ColumnRoles roles;
    private readonly ProductProposals products;
    private readonly ChargeProposals charges;
    private readonly TripProposals trips;

    public Proposer(OperatorTable table, ProjectFacts facts)
    {
        (this.table, this.facts, roles) = (table, facts, new(table));
        (products, charges, trips) = (new(table, roles, facts), new(table, roles, facts), new(table, roles, facts));
    }

    /// <summary>The table's mapping so far, brought up to its present header, or else a new one. Null if its kind is unclear.</summary>
    public Mapping? Proposal()
    {
        if (table.Match is not { File.Status: ReadStatus.Accepted } match)
            return LikeliestKind() is { } kind ? As(kind) : null;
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

    private Mapping Of(IReadOnlyList<RecordRule> rules) => new(table.Heading.NamesFor(rules), rules);

    /// <summary>Fuel beside a run and a distance beside a load are charges, and leaving them out would raise the credits.</summary>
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

    private RecordKind? LikeliestKind()
    {
        var name = Spelling.Plainly(table.Label);
        var hasAmount = roles.HasAny(ColumnRole.Amount, ColumnRole.Gross, ColumnRole.Pieces);
        var isDated = roles.HasAny(ColumnRole.Date, ColumnRole.BurnDate, ColumnRole.Start, ColumnRole.End);
        var namesSource = roles.HasAny(ColumnRole.Batch, ColumnRole.Run, ColumnRole.Kiln);
        var namesReceiver = roles.HasAny(
            ColumnRole.Customer,
            ColumnRole.Use,
            ColumnRole.Field,
            ColumnRole.Load,
            ColumnRole.Ticket
        );
        return true switch
        {
            _ when RecordKinds.TableNamed(table.Label)
                    is { Kind: not (RecordKind.Batches or RecordKind.Feedstocks) } named
                    && KnownMethodologies.Reads(facts.Methodology.Id, named.Kind) => named.Kind,
            _ when OfNoRecords().IsMatch(name) => null,
            _ when table.Heading.Months.Count > 1 => charges.Description is null ? null : RecordKind.Emissions,
            _ when roles.HasAny(ColumnRole.Lifetime) || OfEquipment().IsMatch(name) => RecordKind.Equipment,
            _ when !isDated => null,
            _ when OfTrips().IsMatch(name) || (roles.HasAny(ColumnRole.Distance) && !(namesSource && hasAmount)) =>
                RecordKind.Trips,
            _ when roles.HasAny(ColumnRole.Sample) && namesSource && !hasAmount => RecordKind.Samples,
            _ when hasAmount && SellsProduct() => RecordKind.Deliveries,
            _ when hasAmount && IsOfBagsAsFilled() => RecordKind.Runs,
            _ when hasAmount
                    && (OfLoads().IsMatch(name) || (namesReceiver && namesSource && !OfRuns().IsMatch(name))) =>
                RecordKind.Deliveries,
            _ when hasAmount && (namesSource || OfRuns().IsMatch(name)) => HasRowForEachBatch()
                ? RecordKind.Batches
                : RecordKind.Runs,
            _ when roles.HasAny(ColumnRole.Consumption)
                    || (hasAmount && (charges.Description is not null || roles.HasAny(ColumnRole.Reading))) =>
                RecordKind.Emissions,
            _ when hasAmount && FactorLibrary.Suggest(table.Label, null) is not null => RecordKind.Emissions,
            _ => hasAmount && namesReceiver ? RecordKind.Deliveries : null,
        };
    }

    private bool SellsProduct() =>
        roles.HasAny(ColumnRole.Customer)
        && (roles.OfGoods?.Values.Any(goods => Products.Of(goods) is Goods.Biochar or Goods.BioOil) ?? false);

    /// <summary>A register of bags may note the ticket on which each left, and is still of what was made.</summary>
    private bool IsOfBagsAsFilled() =>
        roles[ColumnRole.Run] is { IsNearlyUnique: true }
        && roles.HasAny(ColumnRole.BurnDate)
        && !roles.HasAny(ColumnRole.Date, ColumnRole.Customer, ColumnRole.Use, ColumnRole.Field);

    private bool HasRowForEachBatch() =>
        roles[ColumnRole.Batch] is { IsNearlyUnique: true }
        && !roles.CallsEachBurnABatch
        && roles.HasAny(ColumnRole.Start)
        && roles.HasAny(ColumnRole.End);

    [GeneratedRegex("summary|dashboard|overview|pivot|ubersicht|zusammenfassung|synthese|resumen")]
    private static partial Regex OfNoRecords();

    [GeneratedRegex("equipment|asset|capex|tools|inventar|anlagen|anschaffung|equipement|equipo")]
    private static partial Regex OfEquipment();

    [GeneratedRegex("haul|trucking|freight|transport|trips|fahrt|fracht")]
    private static partial Regex OfTrips();

    [GeneratedRegex(
        "deliver|dispatch|shipment|sales|weigh|inject|application|spreading|wiege|verkauf|liefer|ausbring|livraison|entrega|venta"
    )]
    private static partial Regex OfLoads();

    [GeneratedRegex(@"produ[ck]|\bruns?\b|\bburns?\b|\bkiln|shift|pyroly")]
    private static partial Regex OfRuns();
}
