using System.Text.RegularExpressions;
using Charledger.Core;
using Charledger.Core.Factors;
using Charledger.Core.Mappings;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Mappings;
using Charledger.Intake.Records.Doubts;
using Charledger.Intake.Tables.Sheets;
using Charledger.Intake.Values;

namespace Charledger.Intake.Proposals;

/// <summary>Proposes the rules for tables of what emitted: fuel and power, trips and equipment.</summary>
internal sealed partial class ChargeProposals(OperatorTable table, ColumnRoles roles, ProjectFacts facts)
{
    private const string TonneKm = "tkm";

    /// <summary>A bill counts on the last day that it covers.</summary>
    private OperatorColumn? Date =>
        roles[ColumnRole.End] ?? roles[ColumnRole.Date] ?? roles[ColumnRole.BurnDate] ?? roles[ColumnRole.Start];

    public IEnumerable<OperatorColumn> MonthColumns =>
        table.Columns.Where(column => PrintedMonth.Parse(column.Name) is not null);

    /// <summary>In a list of purchases, the column that says best what each was.</summary>
    public OperatorColumn? Description =>
        field ??= (
            from column in table.Columns
            where column is { Shape: CellShape.Text, IsMostlyFilled: true, Values.Count: <= OperatorColumn.MostValues }
            let known = column
                .Values.Where(value => facts.FactorFor(value, null) is not null || Electricity().IsMatch(value))
                .ToHashSet(StringComparer.OrdinalIgnoreCase)
            where known.Count > 0 && column != roles[ColumnRole.Unit]
            orderby table.Sample.Count(row => known.Contains(column.TextIn(row))) descending, column.Values.Count
            select column
        ).FirstOrDefault();

    /// <summary>The unit of activity that a text states, as it is written.</summary>
    public static string? UnitIn(string text) => HeaderUnits.Phrases(text).FirstOrDefault(ActivityUnits.IsKnown);

    /// <summary>A table has a column for each fuel, a column for each month, or a row for each purchase.</summary>
    public IEnumerable<RecordRule> Emissions()
    {
        if (MonthColumns.Count() > 1)
            return MonthColumns.Select(OfColumn);
        if (roles.HasAny(ColumnRole.Consumption))
            return OfConsumption();
        return [OfPurchases()];
    }

    public IEnumerable<RecordRule> OfConsumption() => roles.All(ColumnRole.Consumption).Select(OfColumn);

    /// <summary>An emission from each row that has a figure in one column.</summary>
    public RecordRule OfColumn(OperatorColumn column)
    {
        var rule = new RuleDraft(RecordKind.Emissions, table) { ForColumn = column.Name };
        if (PrintedMonth.Parse(column.Name) is { } month)
        {
            rule.Constant(EmissionRecords.Dated, month.LastDay.Iso());
            AddDescribed(rule);
        }
        var unit = UnitIn(column.Name);
        rule.Constant(FactorRecords.Unit, unit);
        rule.Set(FactorRecords.Unit, Step.Constant(null));
        rule.Set(EmissionRecords.EmissionId, IdOf(NameOf(column)));
        rule.Constant(FactorRecords.FactorId, facts.FactorFor(column.Name, unit));
        return Emission(rule, column);
    }

    public RecordRule Trips()
    {
        var rule = new RuleDraft(RecordKind.Trips, table);
        var (load, ticket) = (roles[ColumnRole.Load], roles[ColumnRole.Ticket]);
        rule.Take(TripRecords.Dated, roles[ColumnRole.Date] ?? Date);
        rule.Set(TripRecords.TripId, IdOf("trip", load ?? ticket ?? roles[ColumnRole.Customer]));
        rule.Take(TripRecords.DeliveryId, load);
        rule.Set(TripRecords.DeliveryId, ticket is null ? null : Step.Of(StepKind.LookUpTicket, ticket.Name));
        rule.Set(TripRecords.Carries, Carries(load ?? ticket));
        if (roles[ColumnRole.Distance] is { } distance)
        {
            AddDistance(rule, distance);
        }
        else if (roles[ColumnRole.Consumption] is { } fuel)
        {
            rule.Take(TripRecords.Fuel, fuel);
            rule.Set(FactorRecords.Unit, Step.Constant(UnitIn(fuel.Name)));
            rule.Constant(FactorRecords.FactorId, facts.FactorFor(fuel.Name, UnitIn(fuel.Name)));
        }
        return rule.Finished(takesPlainHeaders: false);
    }

    public RecordRule Equipment()
    {
        var rule = new RuleDraft(RecordKind.Equipment, table);
        var (item, material) = (roles[ColumnRole.Item], roles[ColumnRole.Material]);
        var quantity = roles[ColumnRole.AmountOfOne]
            ?? roles.All(ColumnRole.Amount).OrderBy(column => UnitIn(column.Name) is null).FirstOrDefault();
        var unit = UnitIn(quantity?.Name ?? "");
        rule.Take(EquipmentRecords.Dated, Date);
        rule.Set(EquipmentRecords.ItemId, IdOf(null, item ?? material));
        rule.Take(EquipmentRecords.Material, material ?? item);
        rule.Take(EquipmentRecords.Quantity, quantity);
        rule.Constant(FactorRecords.Unit, unit);
        rule.Take(FactorRecords.Unit, roles[ColumnRole.Unit]);
        rule.Take(EquipmentRecords.Lifetime, roles[ColumnRole.Lifetime]);
        rule.Take(
            EquipmentRecords.Count,
            roles[ColumnRole.Pieces]
                ?? roles
                    .All(ColumnRole.Amount)
                    .FirstOrDefault(column => column != quantity && UnitIn(column.Name) is null)
        );
        rule.Translate(FactorRecords.FactorId, material ?? item, value => facts.FactorFor(value, unit));
        return rule.Finished(takesPlainHeaders: false);
    }

    private RecordRule OfPurchases()
    {
        var rule = new RuleDraft(RecordKind.Emissions, table);
        var quantity = roles[ColumnRole.Amount];
        rule.Constant(FactorRecords.Unit, UnitIn(quantity?.Name ?? ""));
        AddDescribed(rule);
        if (Description is { } described)
        {
            // An account's export has rent and wages too. What is not known is asked about.
            var filter = FilterProposals.By(described, value =>
                FactorOfRows(value) is not null || Electricity().IsMatch(value) ? true : null
            );
            if (filter.Keep.Count < described.Values.Count)
                rule.Filters.Add(filter);
        }
        else if (facts.FactorFor(table.Label, UnitIn(quantity?.Name ?? "")) is { } factor)
        {
            var name = table.Label.Split(' ', '_', '-')[0] + ValueTable<bool>.AnyEnding;
            rule.Set(
                FactorRecords.FactorId,
                Step.Of(StepKind.Translate, ImpliedColumns.Sheet) with
                {
                    Values = new Dictionary<string, string>
                    {
                        [facts.FactorFor(name, null) is null ? table.Label : name] = factor,
                    },
                }
            );
        }
        rule.Set(FactorRecords.Unit, Step.Constant(null));
        rule.Set(EmissionRecords.EmissionId, IdOf(null, roles[ColumnRole.Customer]));
        return Emission(rule, quantity);
    }

    /// <summary>For rows that each say what they are of.</summary>
    private void AddDescribed(RuleDraft rule)
    {
        rule.Take(FactorRecords.Unit, roles[ColumnRole.Unit]);
        if (Description is not { } described)
            return;
        if (described.Values.Any(value => UnitIn(value) is not null))
            rule.Translate(FactorRecords.Unit, described, UnitIn);
        rule.Set(EmissionRecords.EmissionId, IdOf(null, described));
        rule.Translate(FactorRecords.FactorId, described, FactorOfRows);
    }

    private string? FactorOfRows(string description)
    {
        var row = table.Sample.First(row =>
            Description!.TextIn(row).Equals(description, StringComparison.OrdinalIgnoreCase)
        );
        return facts.FactorFor(
            description,
            roles[ColumnRole.Unit]?.TextIn(row) ?? UnitIn(roles[ColumnRole.Amount]?.Name ?? description)
        );
    }

    private RecordRule Emission(RuleDraft rule, OperatorColumn? quantity)
    {
        rule.Take(EmissionRecords.Dated, Date);
        rule.Take(EmissionRecords.Quantity, quantity);
        rule.Constant(EmissionRecords.Stage, Category.Operations.Word());
        rule.Set(FactorRecords.FactorId, Step.Constant(null));
        if (roles[ColumnRole.Photo] is { } bill)
            rule.Take(CommonColumns.Evidence, bill);
        return rule.Finished(takesPlainHeaders: false);
    }

    private void AddDistance(RuleDraft rule, OperatorColumn distance)
    {
        // Miles charge more than kilometres, so a bare distance is taken as miles unless the table is metric.
        var isMetric = table.Columns.Any(column => Metric().IsMatch(column.Words));
        var unit = HeaderUnits.In(distance.Name, TripRecords.Km) ?? (isMetric ? "km" : "miles");
        rule.Set(TripRecords.Km, Step.Of(StepKind.Take, distance.Name) with { Unit = unit });
        rule.Take(
            TripRecords.Tonnes,
            roles
                .All(ColumnRole.Amount)
                .FirstOrDefault(column =>
                    HeaderUnits.In(column.Name, TripRecords.Tonnes) is not null || BareTons().IsMatch(column.Words)
                )
        );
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
        rule.Constant(FactorRecords.FactorId, facts.FactorFor("truck", TonneKm));
    }

    /// <summary>A trip that names a load carries product. The others say somewhere that they bring feedstock.</summary>
    private Step Carries(OperatorColumn? load)
    {
        if (table.Sample.All(row => CargoOf(row) == Cargo.Product))
            return Step.Constant(Cargo.Product.Word());
        var telling =
            from column in new[]
            {
                ColumnRole.Product,
                ColumnRole.Material,
                ColumnRole.Direction,
                ColumnRole.Origin,
                ColumnRole.Customer,
            }.SelectMany(roles.All)
            let cargoes = table.Sample.ToLookup(column.TextIn, CargoOf, StringComparer.OrdinalIgnoreCase)
            where cargoes.All(ofValue => ofValue.Distinct().Count() == 1)
            select RuleDraft.Translating(column, value => cargoes[value].First().Word());
        return telling.FirstOrDefault() ?? Step.Constant(null);

        Cargo CargoOf(TableRow row)
        {
            var texts = row.Cells.Select(cell => Spelling.Plainly(cell.Text)).ToList();
            if (texts.Exists(text => Products.Of(text) is Goods.Biochar or Goods.BioOil))
                return Cargo.Product;
            var namesLoad = load?.TextIn(row).Any(char.IsAsciiDigit) ?? false;
            var namesFeedstock = texts.Exists(Feedstock().IsMatch);
            return (namesLoad, namesFeedstock) switch
            {
                (_, true)
                    when !namesLoad || roles.HasAny(ColumnRole.Product, ColumnRole.Material, ColumnRole.Direction) =>
                    Cargo.Feedstock,
                (false, false) when load is not null => Cargo.Other,
                _ => Cargo.Product,
            };
        }
    }

    /// <summary>Two purchases or trips on one day are both charged, even if they are alike.</summary>
    private static Step IdOf(string? start, OperatorColumn? part = null) =>
        Step.Of(
            StepKind.Compose,
            part is { IsAlwaysFilled: true } ? [part.Name, ImpliedColumns.Day] : [ImpliedColumns.Day]
        ) with
        {
            Value = start,
            NumberRepeats = true,
        };

    private static string NameOf(OperatorColumn column) => string.Join('-', Spelling.Words(column.Words));

    private static string? YesOrNo(bool? answer) =>
        answer switch
        {
            true => "yes",
            false => "no",
            null => null,
        };

    [GeneratedRegex("electri|strom|power|kwh", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Electricity();

    [GeneratedRegex(@"\b(kg|t|tonnes?|lit(re|er)s?|entfernung|strecke|distancia)\b")]
    private static partial Regex Metric();

    [GeneratedRegex(@"\btons?\b")]
    private static partial Regex BareTons();

    [GeneratedRegex(@"round|both ways|return|\brt\b|hin|aller.retour|ida y")]
    private static partial Regex BothWays();

    [GeneratedRegex(
        @"feedstock|biomass|chips|sawdust|sawmill|stover|straw|husk|cobs|\bbales|prunings|inbound|hack(schnitzel|gut)|plaquettes|astillas"
    )]
    private static partial Regex Feedstock();
}
