using System.Text.RegularExpressions;
using Charledger.Core.Factors;
using Charledger.Core.Methodologies;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Records.Doubts;

namespace Charledger.Intake.Proposals;

/// <summary>
/// Tells what an operator's table most likely holds, from its name and from the roles of its columns.
/// </summary>
internal sealed partial class KindProposal(OperatorTable table, ColumnRoles roles, ProjectFacts facts)
{
    private readonly string name = Spelling.Plainly(table.Label);

    private bool HasAmount => roles.HasAny(ColumnRole.Amount, ColumnRole.Gross, ColumnRole.Pieces);

    private bool IsDated => roles.HasAny(ColumnRole.Date, ColumnRole.BurnDate, ColumnRole.Start, ColumnRole.End);

    private bool NamesSource => roles.HasAny(ColumnRole.Batch, ColumnRole.Run, ColumnRole.Kiln);

    private bool NamesReceiver =>
        roles.HasAny(ColumnRole.Customer, ColumnRole.Use, ColumnRole.Field, ColumnRole.Load, ColumnRole.Ticket);

    private bool DescribesPurchases => new PurchaseDescriptions(table, roles, facts).Column is not null;

    /// <summary>Null where it is not clear. The surer signs come first.</summary>
    public RecordKind? Likeliest()
    {
        if (NamedKind() is { } named)
            return named;
        if (OfNoRecords().IsMatch(name))
            return null;
        if (table.Heading.Months.Count > 1)
            return DescribesPurchases ? RecordKind.Emissions : null;
        if (roles.HasAny(ColumnRole.Lifetime) || OfEquipment().IsMatch(name))
            return RecordKind.Equipment;
        if (!IsDated)
            return null;
        if (OfTrips().IsMatch(name) || (roles.HasAny(ColumnRole.Distance) && !(NamesSource && HasAmount)))
            return RecordKind.Trips;
        if (HasAmount)
            return OfAmounts();
        if (roles.HasAny(ColumnRole.Sample) && NamesSource)
            return RecordKind.Samples;
        return roles.HasAny(ColumnRole.Consumption) ? RecordKind.Emissions : null;
    }

    /// <summary>A sheet named "Batches" or "Feedstock" is as often a log of runs or of incoming loads.</summary>
    private RecordKind? NamedKind() =>
        RecordKinds.TableNamed(table.Label)?.Kind is { } kind and not (RecordKind.Batches or RecordKind.Feedstocks)
        && KnownMethodologies.Reads(facts.Methodology.Id, kind)
            ? kind
            : null;

    private RecordKind? OfAmounts()
    {
        if (SellsProduct())
            return RecordKind.Deliveries;
        if (IsOfBagsAsFilled())
            return RecordKind.Runs;
        if (OfLoads().IsMatch(name) || (NamesReceiver && NamesSource && !OfRuns().IsMatch(name)))
            return RecordKind.Deliveries;
        if (NamesSource || OfRuns().IsMatch(name))
            return HasRowForEachBatch() ? RecordKind.Batches : RecordKind.Runs;

        var isNamedAfterFuel = FactorLibrary.Suggest(table.Label, null) is not null;
        if (roles.HasAny(ColumnRole.Consumption, ColumnRole.Reading) || DescribesPurchases || isNamedAfterFuel)
            return RecordKind.Emissions;
        return NamesReceiver ? RecordKind.Deliveries : null;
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
