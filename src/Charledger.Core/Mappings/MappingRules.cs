using System.Globalization;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;

namespace Charledger.Core.Mappings;

/// <summary>What a mapping must keep to, beyond having the right keys.</summary>
internal static class MappingRules
{
    public const double AllShares = 100;

    /// <summary>Thirds, typed as 33.3, come within this of the whole.</summary>
    private const double ShareRounding = 0.11;

    private const int MostRules = 50;

    /// <summary>Each fault as a sentence that begins with the key that it is in.</summary>
    public static IEnumerable<string> Faults(Mapping mapping)
    {
        if (mapping.Header.Count == 0)
            return ["header is empty. List the names of the table's columns."];
        if (mapping.Records.Count > MostRules)
            return [$"records has more than {MostRules} entries. Divide the table."];
        var strangers =
            from column in mapping.UsedColumns()
            where !mapping.Header.Contains(column, StringComparer.OrdinalIgnoreCase)
            select $"the column \"{column}\" is read, but is not in header. Correct its name.";
        return strangers.Concat(mapping.Records.SelectMany((rule, index) => FaultsOf(rule, $"records[{index}]")));
    }

    public static bool AddUp(IEnumerable<double> shares) =>
        shares.All(share => share > 0) && Math.Abs(shares.Sum() - AllShares) <= ShareRounding;

    /// <summary>The columns that a rule lacks, and that nothing else in it stands for.</summary>
    public static IEnumerable<RecordColumn> Lacking(RecordRule rule)
    {
        var (table, filled) = (rule.Kind.Table(), new FilledColumns(rule));
        return table.Needed.Where(column => !filled.Has(column) && !table.Excuses(filled, column));
    }

    /// <summary>Whether a kind of step can fill a column of a kind of record.</summary>
    public static bool Fits(StepKind step, RecordKind kind, RecordColumn column) =>
        step switch
        {
            StepKind.Compose or StepKind.AfterWord => column is IdColumn or TextColumn,
            StepKind.WithUnit => column is NumberColumn { Units: var units }
                && units != UnitSet.Amount
                && units != UnitSet.Activity
                && units != UnitSet.None,
            StepKind.Geopoint => column == CommonColumns.Latitude || column == CommonColumns.Longitude,
            StepKind.Split => kind == RecordKind.Deliveries && column == CommonColumns.BatchId,
            StepKind.Mean or StepKind.Maximum or StepKind.Multiply or StepKind.TimesSize => column is NumberColumn,
            StepKind.LookUpRun => column == CommonColumns.BatchId && LookUp.FindsBatchOf(kind),
            StepKind.LookUpTicket => column.Name == DeliveryRecords.DeliveryId.Name
                && kind is not (RecordKind.Deliveries or RecordKind.Samples),
            _ => true,
        };

    /// <summary>The fewest and the most columns that a kind of step reads.</summary>
    public static (int Least, int Most) ColumnsOf(StepKind step) =>
        step switch
        {
            StepKind.Constant => (0, 0),
            StepKind.Compose or StepKind.Mean or StepKind.Maximum or StepKind.Multiply => (1, 20),
            StepKind.LookUpRun or StepKind.Split => (1, 2),
            StepKind.WithUnit or StepKind.TimesSize => (2, 2),
            _ => (1, 1),
        };

    /// <summary>What is wrong with a step, as a sentence that follows its name. Null if nothing is.</summary>
    public static string? FaultOf(Step step, RecordKind kind, RecordColumn column)
    {
        var (columns, (least, most)) = (step.Columns ?? [], ColumnsOf(step.Kind));
        if (!Fits(step.Kind, kind, column))
            return $"cannot be filled by the step {step.Kind.Word()}. Choose another step.";
        if (columns.Count < least || columns.Count > most)
        {
            return $"names {columns.Count.Counted("column")}, but its step reads "
                + $"{(least == most ? least : $"{least} to {most}")}.";
        }

        if (columns.Any(name => !MayRead(step.Kind, name, kind)))
            return "names a part of the date or the sheet's name, which its step cannot read. Choose a column.";
        if (step.Unit is { } unit && (column as NumberColumn)?.Units.Find(Spelling.Key(unit)) is null)
            return $"is given in \"{unit}\", which is no unit that it takes. Give another unit.";
        if (step is { Kind: StepKind.Multiply, Value: { } factor } && NumberIn(factor) is not > 0)
            return $"is multiplied by \"{step.Value}\". Give a number above 0, with a decimal point.";
        if (GivenBy(step).FirstOrDefault(value => !Allows(column, value, step.Unit)) is { } wrong)
            return $"is set to \"{wrong}\", but must be {Expected(column)}.";
        return step.Shares?.FirstOrDefault(load => !AddUp(load.Value.Values)).Key is { } unshared
            ? $"has shares for the load {unshared} that do not add up to {AllShares}. Correct them."
            : null;
    }

    /// <summary>A number as a mapping writes it, with a decimal point. Null for any other text.</summary>
    public static double? NumberIn(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;

    /// <summary>Whether a column can be set to a value. An empty one stands for none.</summary>
    public static bool Allows(RecordColumn column, string value, string? unit = null) =>
        value.Length == 0
        || column switch
        {
            WordColumn words => words.ValueOf(value) is not null,
            NumberColumn numbers => NumberIn(value) is { } number
                && numbers.Allows(numbers.Units.Find(Spelling.Key(unit ?? ""))?.Convert(number) ?? number),
            DateColumn => DateOnly.TryParseExact(value, "O", out _),
            _ => true,
        };

    /// <summary>What a column can be set to, as a phrase.</summary>
    public static string Expected(RecordColumn column) =>
        column switch
        {
            WordColumn words => $"one of {words.Choices}",
            NumberColumn { Most: < 1e6 } numbers =>
                $"a number from {numbers.Least.Show()} to {numbers.Most.Show()} {numbers.Unit}".TrimEnd(),
            NumberColumn => "a number",
            DateColumn => "a date such as 2025-06-30",
            _ => "text",
        };

    private static IEnumerable<string> GivenBy(Step step) =>
        step switch
        {
            { Kind: StepKind.Constant, Value: { } value } => [value],
            { Kind: StepKind.Translate or StepKind.TimesSize, Values: { } values } => values.Values,
            _ => [],
        };

    private static bool MayRead(StepKind step, string column, RecordKind kind)
    {
        if (column == ImpliedColumns.EachMonth)
            return step == StepKind.Take;
        if (column == ImpliedColumns.Sheet)
            return step is StepKind.Take or StepKind.Translate or StepKind.Compose;
        return !ImpliedColumns.Has(column)
            || (step == StepKind.Compose && kind.Table().Needed.OfType<DateColumn>().Any());
    }

    private static IEnumerable<string> FaultsOf(RecordRule rule, string place)
    {
        var table = rule.Kind.Table();
        if (table.IsKeptByRegistry)
        {
            yield return $"{place}.kind is {rule.Kind.Word()}, which only the registry keeps. Choose another kind.";
            yield break;
        }
        foreach (var (name, step) in rule.Fields)
        {
            var fault = table.Column(name) is { } column
                ? FaultOf(step, rule.Kind, column)
                : $"is no column of {rule.Kind.Word()}. "
                    + $"They are {string.Join(", ", table.Columns.Select(each => each.Name))}.";
            if (fault is not null)
                yield return $"{place}.fields.{name} {fault}";
        }
        if (rule.Fields.Values.Count(step => step.Kind is StepKind.LookUpRun or StepKind.LookUpTicket) > 1)
            yield return $"{place}.fields look up both a batch and a load. Keep the load, which has its batch.";
        foreach (var column in Lacking(rule))
            yield return $"{place}.fields lacks {column.Name}, which {rule.Kind.Word()} need. Add it.";
        foreach (var fault in (rule.Filters ?? []).SelectMany(FaultsOf))
            yield return $"{place}.filters {fault}";
        if (rule.ForColumn is { } own and not ImpliedColumns.EachMonth && ImpliedColumns.Has(own))
            yield return $"{place}.forColumn is {own}. Name a column of the table.";
        if (
            rule.ForColumn != ImpliedColumns.EachMonth
            && rule.Fields.Values.Any(step => step.Columns is [ImpliedColumns.EachMonth])
        )
        {
            yield return $"{place}.fields take {ImpliedColumns.EachMonth}, which forColumn must then be too.";
        }
    }

    private static IEnumerable<string> FaultsOf(RowFilter filter)
    {
        if (filter.Column != ImpliedColumns.Sheet && ImpliedColumns.Has(filter.Column))
            yield return $"go by {filter.Column}. Name a column of the table.";
        foreach (var value in filter.Keep.Intersect(filter.Drop, StringComparer.OrdinalIgnoreCase))
            yield return $"both keep and drop \"{value}\" in {filter.Column}. Choose one.";
    }

    private sealed class FilledColumns(RecordRule rule) : IHeaderColumns
    {
        public bool Has(RecordColumn column) => rule.Fields.ContainsKey(column.Name);

        public bool StatesUnit(RecordColumn column) => rule.Fields.GetValueOrDefault(column.Name)?.Unit is not null;
    }
}
