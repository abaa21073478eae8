using System.Text.RegularExpressions;
using Charledger.Core;
using Charledger.Core.Factors;
using Charledger.Core.Mappings;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Mappings;
using Charledger.Intake.Records.Doubts;
using Charledger.Intake.Records.Headers;
using Charledger.Intake.Tables.Sheets;
using Charledger.Intake.Values;

namespace Charledger.Intake.Proposals;

/// <summary>Proposes the rules for tables of what emitted: fuel, power and equipment.</summary>
internal sealed class ChargeProposals(OperatorTable table, ColumnRoles roles, ProjectFacts facts)
{
    private readonly PurchaseDescriptions purchases = new(table, roles, facts);

    /// <summary>A bill counts on the last day that it covers.</summary>
    private OperatorColumn? Date =>
        roles[ColumnRole.End] ?? roles[ColumnRole.Date] ?? roles[ColumnRole.BurnDate] ?? roles[ColumnRole.Start];

    /// <summary>Begins the ids of its rows, so that they differ from another table's of the same day.</summary>
    private string OwnName =>
        string.Join('-', Spelling.Words(table.Label).Where(word => word.All(char.IsLetter)).Take(3));

    /// <summary>A table has a column for each fuel, a column for each month, or a row for each purchase.</summary>
    public IEnumerable<RecordRule> Emissions()
    {
        if (table.Heading.Months.Count > 1)
            return [OfMonths()];
        if (roles.HasAny(ColumnRole.Consumption))
            return OfConsumption();
        return [OfPurchases()];
    }

    public IEnumerable<RecordRule> OfConsumption() => roles.All(ColumnRole.Consumption).Select(OfColumn);

    /// <summary>An emission from each row that has a figure in one column.</summary>
    public RecordRule OfColumn(OperatorColumn column)
    {
        var rule = new RuleDraft(RecordKind.Emissions, table) { ForColumn = column.Name };
        var unit = HeaderUnits.OfActivityIn(column.Name);
        rule.Constant(FactorRecords.Unit, unit);
        rule.Set(FactorRecords.Unit, Step.Constant(null));
        rule.Set(EmissionRecords.EmissionId, IdOf(NameOf(column)));
        rule.Constant(FactorRecords.FactorId, facts.FactorFor(column.Name, unit));
        return Emission(rule, column);
    }

    public RecordRule Equipment()
    {
        var rule = new RuleDraft(RecordKind.Equipment, table);
        var (item, material) = (roles[ColumnRole.Item], roles[ColumnRole.Material]);
        var quantity = roles[ColumnRole.AmountOfOne]
            ?? roles
                .All(ColumnRole.Amount)
                .OrderBy(column => HeaderUnits.OfActivityIn(column.Name) is null)
                .FirstOrDefault();
        var unit = HeaderUnits.OfActivityIn(quantity?.Name ?? "");
        rule.Take(EquipmentRecords.Dated, Date);
        rule.Set(EquipmentRecords.ItemId, IdOf(null, item ?? material));
        rule.Take(EquipmentRecords.Material, material ?? item);
        rule.Take(EquipmentRecords.Quantity, quantity);
        rule.Constant(FactorRecords.Unit, unit);
        rule.Take(FactorRecords.Unit, roles[ColumnRole.Unit]);

        // Each cell then states its own.
        if (quantity?.Values.All(value => NumberWithUnit.Split(value) is not null) is true)
            rule.Constant(FactorRecords.Unit, "");
        rule.Take(EquipmentRecords.Lifetime, roles[ColumnRole.Lifetime]);
        rule.Take(
            EquipmentRecords.Count,
            roles[ColumnRole.Pieces]
                ?? roles
                    .All(ColumnRole.Amount)
                    .FirstOrDefault(column => column != quantity && HeaderUnits.OfActivityIn(column.Name) is null)
        );
        rule.Translate(FactorRecords.FactorId, material ?? item, value => facts.FactorFor(value, unit));
        return rule.Finished(takesPlainHeaders: false);
    }

    private RecordRule OfMonths()
    {
        var rule = new RuleDraft(RecordKind.Emissions, table) { ForColumn = ImpliedColumns.EachMonth };
        rule.Set(EmissionRecords.Dated, Step.Of(StepKind.Take, ImpliedColumns.EachMonth));
        rule.Set(EmissionRecords.Quantity, Step.Of(StepKind.Take, ImpliedColumns.EachMonth));
        AddDescribed(rule);
        rule.Set(FactorRecords.Unit, Step.Constant(null));
        return Emission(rule, quantity: null);
    }

    private RecordRule OfPurchases()
    {
        var quantity = roles[ColumnRole.Amount];

        // A meter's first reading has nothing used beside it.
        var rule = new RuleDraft(RecordKind.Emissions, table)
        {
            ForColumn = roles.HasAny(ColumnRole.Reading) ? quantity?.Name : null,
        };
        var unit = HeaderUnits.OfActivityIn(quantity?.Name ?? "")
            ?? HeaderUnits.OfActivityIn(roles[ColumnRole.Reading]?.Name ?? "");
        rule.Constant(FactorRecords.Unit, unit);
        AddDescribed(rule);
        if (FilterProposals.OfCostCentres(roles) is { } centres)
            rule.Filters.Add(centres);
        rule.Set(FactorRecords.FactorId, FactorBySheet(unit));
        rule.Set(FactorRecords.Unit, Step.Constant(null));
        rule.Set(EmissionRecords.EmissionId, IdOf(OwnName, roles[ColumnRole.Customer]));
        return Emission(rule, quantity);
    }

    /// <summary>For rows that each say what they are of.</summary>
    private void AddDescribed(RuleDraft rule)
    {
        rule.Take(FactorRecords.Unit, roles[ColumnRole.Unit]);
        if (purchases.Column is not { } described)
            return;

        if (described.Values.Any(value => HeaderUnits.OfActivityIn(value) is not null))
            rule.Translate(FactorRecords.Unit, described, HeaderUnits.OfActivityIn);
        rule.Set(EmissionRecords.EmissionId, IdOf(described.IsAlwaysFilled ? null : OwnName, described));
        rule.Set(
            FactorRecords.FactorId,
            Step.Of(StepKind.Translate, described.Name) with
            {
                Values = purchases.Factors(),
            }
        );

        // An account's export has rent and wages too. What is not known is asked about.
        var filter = new RowFilter(described.Name, purchases.OfEmissions(), []);
        var totals = table.TotalsIn(described).Where(text => filter.BeginningThatKeeps(text) is not null);
        rule.Filters.Add(filter with { Drop = [.. totals] });
    }

    /// <summary>For a table whose name says what all its rows are of, as "Diesel 2026" does.</summary>
    private Step? FactorBySheet(string? unit)
    {
        if (facts.FactorFor(table.Label, unit) is not { } factor)
            return null;

        var beginning = table.Label.Split(' ', '_', '-')[0] + ValueTable<bool>.AnyEnding;
        var name = facts.FactorFor(beginning, null) is null ? table.Label : beginning;
        return Step.Of(StepKind.Translate, ImpliedColumns.Sheet) with
        {
            Values = new Dictionary<string, string> { [name] = factor },
        };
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

    /// <summary>Two purchases or trips on one day are both charged, even if they are alike.</summary>
    public static Step IdOf(string? start, OperatorColumn? part = null) =>
        Step.Of(
            StepKind.Compose,
            part is { IsAlwaysFilled: true } ? [part.Name, ImpliedColumns.Day] : [ImpliedColumns.Day]
        ) with
        {
            Value = start,
            NumberRepeats = true,
        };

    private static string NameOf(OperatorColumn column) => string.Join('-', Spelling.Words(column.Words));
}
