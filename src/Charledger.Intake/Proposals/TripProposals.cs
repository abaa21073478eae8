using System.Text.RegularExpressions;
using Charledger.Core;
using Charledger.Core.Mappings;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Mappings;
using Charledger.Intake.Records.Doubts;
using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Proposals;

/// <summary>Proposes the rule for a table of trips, or for the distances beside a table's loads.</summary>
internal sealed partial class TripProposals(OperatorTable table, ColumnRoles roles, ProjectFacts facts)
{
    private const string TonneKm = "tkm";

    /// <summary>
    /// The words for the smallest lorry that carries more than so many tonnes. Smaller lorries charge more.
    /// </summary>
    private static readonly (double Tonnes, string Lorry)[] Lorries =
    [
        (21, "large artic"),
        (10, "large rigid truck"),
        (4, "medium rigid truck"),
    ];

    private OperatorColumn? Weight =>
        roles
            .All(ColumnRole.Amount)
            .FirstOrDefault(column =>
                HeaderUnits.In(column.Name, TripRecords.Tonnes) is not null || HeaderUnits.HasBareTon(column.Name)
            );

    public RecordRule Trips()
    {
        var rule = new RuleDraft(RecordKind.Trips, table);
        var (load, ticket) = (roles[ColumnRole.Load], roles[ColumnRole.Ticket]);
        rule.Take(TripRecords.Dated, roles[ColumnRole.Date] ?? roles[ColumnRole.End] ?? roles[ColumnRole.Start]);
        rule.Set(TripRecords.TripId, ChargeProposals.IdOf("trip", load ?? ticket ?? roles[ColumnRole.Customer]));
        rule.Take(TripRecords.DeliveryId, load);
        rule.Set(TripRecords.DeliveryId, ticket is null ? null : Step.Of(StepKind.LookUpTicket, ticket.Name));
        rule.Set(TripRecords.Carries, Carries(load ?? ticket));
        if (roles[ColumnRole.Distance] is { } distance)
        {
            AddDistance(rule, distance);
        }
        else if (roles[ColumnRole.Consumption] is { } fuel)
        {
            var unit = HeaderUnits.OfActivityIn(fuel.Name);
            rule.Take(TripRecords.Fuel, fuel);
            rule.Set(FactorRecords.Unit, Step.Constant(unit));
            rule.Constant(FactorRecords.FactorId, facts.FactorFor(fuel.Name, unit));
        }

        return rule.Finished(takesPlainHeaders: false);
    }

    /// <summary>A trip from each row of a table of loads that has a distance.</summary>
    public RecordRule BesideLoads(OperatorColumn distance) =>
        Trips() with
        {
            ForColumn = distance.Name,
            Filters = FilterProposals.OfTrips(table, roles, facts),
        };

    private void AddDistance(RuleDraft rule, OperatorColumn distance)
    {
        // Miles charge more than kilometres, so a bare distance is taken as miles unless the table is metric.
        var isMetric = table.Columns.Any(column => Metric().IsMatch(column.Words));
        var unit = HeaderUnits.In(distance.Name, TripRecords.Km) ?? (isMetric ? "km" : "miles");
        rule.Set(TripRecords.Km, Step.Of(StepKind.Take, distance.Name) with { Unit = unit });
        rule.Take(TripRecords.Tonnes, Weight);
        if (roles[ColumnRole.Amount] is { } weight && roles[ColumnRole.Unit] is { } units && units.Values.All(IsOfMass))
        {
            var bareTon = units.Values.Any(AmountUnits.IsBareTon) ? "t" : null;
            rule.Set(TripRecords.Tonnes, Step.Of(StepKind.WithUnit, weight.Name, units.Name) with { Unit = bareTon });
        }

        if (BothWays().IsMatch(distance.Words))
            rule.Constant(TripRecords.Onward, "yes");
        rule.Translate(TripRecords.Onward, roles[ColumnRole.EmptyReturn], value =>
            YesOrNo(!RowStatusWords.Answer(value))
        );
        rule.Translate(TripRecords.Onward, roles[ColumnRole.Onward], value => YesOrNo(RowStatusWords.Answer(value)));

        if (
            roles[ColumnRole.Vehicle] is { } vehicle
            && vehicle.Values.Any(value => facts.FactorFor(value, TonneKm) is not null)
        )
        {
            rule.Translate(FactorRecords.FactorId, vehicle, value => facts.FactorFor(value, TonneKm));
        }

        rule.Constant(FactorRecords.FactorId, facts.FactorFor(LorryForUsualLoad(), TonneKm));
    }

    private static bool IsOfMass(string unit) => AmountUnits.IsBareTon(unit) || TonnesIn(unit) is not null;

    private static StatedUnit? TonnesIn(string? unit) => TripRecords.Tonnes.Units.Find(Spelling.Key(unit ?? ""));

    private string LorryForUsualLoad()
    {
        // A row that stands for several loads says nothing of the size of one.
        if (
            (Weight ?? roles[ColumnRole.Amount]) is not { } weight
            || roles.All(ColumnRole.Pieces).Any(column => column.Words.Contains("loads", StringComparison.Ordinal))
        )
        {
            return "truck";
        }

        var loads = (
            from row in table.Sample
            let word = HeaderUnits.In(weight.Name, TripRecords.Tonnes) ?? roles[ColumnRole.Unit]?.TextIn(row) ?? ""
            let unit = TonnesIn(HeaderUnits.HasBareTon(weight.Name) || AmountUnits.IsBareTon(word) ? "short ton" : word)
            select unit?.Convert(weight.LeastNumberIn(row) ?? 0) ?? 0
        )
            .Order()
            .ToList();
        var usual = loads.ElementAtOrDefault(loads.Count / 2);
        return Array.Find(Lorries, size => usual > size.Tonnes).Lorry ?? "truck";
    }

    /// <summary>A trip that names a load carries product. The others say somewhere that they bring feedstock.</summary>
    private Step Carries(OperatorColumn? load)
    {
        if (roles.OfGoods is { } goods && goods.Values.Any(value => CargoNamed(value) == Cargo.Product))
            return RuleDraft.Translating(goods, value => CargoNamed(value).Word());
        if (table.Sample.All(row => CargoOf(row, load) == Cargo.Product))
            return Step.Constant(Cargo.Product.Word());

        ColumnRole[] mayTell =
        [
            ColumnRole.Product,
            ColumnRole.Material,
            ColumnRole.Direction,
            ColumnRole.Origin,
            ColumnRole.Customer,
        ];
        var telling =
            from column in mayTell.SelectMany(roles.All)
            let cargoes = table.Sample.ToLookup(
                column.TextIn,
                row => CargoOf(row, load),
                StringComparer.OrdinalIgnoreCase
            )
            where cargoes.All(ofValue => ofValue.Distinct().Count() == 1)
            select RuleDraft.Translating(column, value => cargoes[value].First().Word());
        return telling.FirstOrDefault() ?? Step.Constant(null);
    }

    private static Cargo CargoNamed(string goods) =>
        Products.Of(goods) switch
        {
            Goods.Biochar or Goods.BioOil => Cargo.Product,
            _ => Products.MayBeFeedstock(goods) ? Cargo.Feedstock : Cargo.Other,
        };

    private Cargo CargoOf(TableRow row, OperatorColumn? load)
    {
        var named = row.Cells.Select(cell => CargoNamed(cell.Text)).ToList();
        var namesLoad = load?.TextIn(row).Any(char.IsAsciiDigit) ?? false;
        var saysWhatItCarries = roles.HasAny(ColumnRole.Product, ColumnRole.Material, ColumnRole.Direction);
        if (named.Contains(Cargo.Product))
            return Cargo.Product;
        if (named.Contains(Cargo.Feedstock) && (!namesLoad || saysWhatItCarries))
            return Cargo.Feedstock;
        return namesLoad || load is null ? Cargo.Product : Cargo.Other;
    }

    private static string? YesOrNo(bool? answer) =>
        answer switch
        {
            true => "yes",
            false => "no",
            null => null,
        };

    [GeneratedRegex(@"\b(kg|t|tonnes?|lit(re|er)s?|entfernung|strecke|distancia)\b")]
    private static partial Regex Metric();

    [GeneratedRegex(@"round|both ways|return|\brt\b|hin|aller.retour|ida y")]
    private static partial Regex BothWays();
}
