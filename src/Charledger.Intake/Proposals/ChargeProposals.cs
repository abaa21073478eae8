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

/// <summary>Proposes the rules for tables of what emitted: fuel, power and equipment.</summary>
internal sealed partial class ChargeProposals(OperatorTable table, ColumnRoles roles, ProjectFacts facts)
{
    /// <summary>A bill counts on the last day that it covers.</summary>
    private OperatorColumn? Date =>
        roles[ColumnRole.End] ?? roles[ColumnRole.Date] ?? roles[ColumnRole.BurnDate] ?? roles[ColumnRole.Start];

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

    /// <summary>Begins the ids of its rows, so that they differ from another table's of the same day.</summary>
    private string OwnName =>
        string.Join('-', Spelling.Words(table.Label).Where(word => word.All(char.IsLetter)).Take(3));

    /// <summary>The unit of activity that a text states, as it is written.</summary>
    public static string? UnitIn(string text) => HeaderUnits.Phrases(text).FirstOrDefault(ActivityUnits.IsKnown);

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
        var unit = UnitIn(column.Name);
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
        if (UnitIn(quantity?.Name ?? "") is null && roles[ColumnRole.Reading] is { } reading)
            rule.Constant(FactorRecords.Unit, UnitIn(reading.Name));
        rule.Constant(FactorRecords.Unit, UnitIn(quantity?.Name ?? ""));
        AddDescribed(rule);
        if (FilterProposals.OfCostCentres(roles) is { } centres)
            rule.Filters.Add(centres);
        if (Description is null && facts.FactorFor(table.Label, UnitIn(quantity?.Name ?? "")) is { } factor)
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
        rule.Set(EmissionRecords.EmissionId, IdOf(OwnName, roles[ColumnRole.Customer]));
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

        // An account's export has rent and wages too. What is not known is asked about.
        var known = described
            .Values.Take(OperatorColumn.MostValues)
            .Where(value => FactorOfRows(value) is not null || IsElectricity(value));
        rule.Filters.Add(
            new(described.Name, [.. known.Select(PatternFor).Distinct(StringComparer.OrdinalIgnoreCase)], [])
        );
        rule.Set(EmissionRecords.EmissionId, IdOf(described.IsAlwaysFilled ? null : OwnName, described));
        var factors =
            from value in described.Values.Take(OperatorColumn.MostValues)
            let factor = FactorOfRows(value)
            where factor is not null
            select (Pattern: PatternFor(value), factor);
        rule.Set(
            FactorRecords.FactorId,
            Step.Of(StepKind.Translate, described.Name) with
            {
                Values = factors.DistinctBy(each => each.Pattern, StringComparer.OrdinalIgnoreCase).ToDictionary(),
            }
        );
    }

    /// <summary>
    /// "Diesel, March" will be followed by "Diesel, April". Where its first word says all, that stands for them both.
    /// </summary>
    private string PatternFor(string description)
    {
        var word = string.Concat(description.TakeWhile(char.IsLetter));
        var alike = Description!
            .Values.Where(value => value.StartsWith(word, StringComparison.OrdinalIgnoreCase))
            .ToList();
        var isTelling = Electricity().IsMatch(word) || facts.FactorFor(word, null) is not null;
        var areOfOneKind =
            alike
                .Select(value =>
                    (FactorOfRows(value), IsElectricity(value), UnitIn(value) is null || roles.HasAny(ColumnRole.Unit))
                )
                .Distinct()
                .ToList()
            is [(_, _, true)];
        return isTelling && areOfOneKind ? word + ValueTable<bool>.AnyEnding : description;
    }

    private bool IsElectricity(string description) =>
        Electricity().IsMatch(description)
        && (UnitOfRows(description) is not { } unit || ProjectFacts.IsElectricity(unit));

    private string? FactorOfRows(string description) => facts.FactorFor(description, UnitOfRows(description));

    private string? UnitOfRows(string description)
    {
        var row = table.Sample.First(row =>
            Description!.TextIn(row).Equals(description, StringComparison.OrdinalIgnoreCase)
        );
        return roles[ColumnRole.Unit]?.TextIn(row) ?? UnitIn(roles[ColumnRole.Amount]?.Name ?? description);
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

    [GeneratedRegex("electri|strom|power|kwh", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Electricity();
}
