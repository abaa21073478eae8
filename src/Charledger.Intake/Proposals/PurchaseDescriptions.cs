using System.Text.RegularExpressions;
using Charledger.Core.Mappings;
using Charledger.Intake.Mappings;

namespace Charledger.Intake.Proposals;

/// <summary>What the rows of a list of purchases say that they are of.</summary>
internal sealed partial class PurchaseDescriptions(OperatorTable table, ColumnRoles roles, ProjectFacts facts)
{
    /// <summary>The column that says best what each was.</summary>
    public OperatorColumn? Column =>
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

    private IEnumerable<string> Texts => Column?.Values ?? [];

    /// <summary>The descriptions, or their beginnings, that are surely of emissions.</summary>
    public IReadOnlyList<string> OfEmissions() =>
        [
            .. Texts
                .Where(text => FactorOfRows(text) is not null || IsElectricity(text))
                .Select(PatternFor)
                .Distinct(StringComparer.OrdinalIgnoreCase),
        ];

    /// <summary>The factor for each of those that has one.</summary>
    public Dictionary<string, string> Factors() =>
        (
            from text in Texts
            let factor = FactorOfRows(text)
            where factor is not null
            select (Pattern: PatternFor(text), factor)
        )
            .DistinctBy(each => each.Pattern, StringComparer.OrdinalIgnoreCase)
            .ToDictionary();

    /// <summary>
    /// "Diesel, March" will be followed by "Diesel, April". Where its first word says all, that stands for them both.
    /// </summary>
    private string PatternFor(string description)
    {
        var word = string.Concat(description.TakeWhile(char.IsLetter));
        var alike = Texts.Where(text => text.StartsWith(word, StringComparison.OrdinalIgnoreCase)).ToList();
        var isTelling = Electricity().IsMatch(word) || facts.FactorFor(word, null) is not null;
        var haveOneFactor = alike.Select(text => (FactorOfRows(text), IsElectricity(text))).Distinct().Count() == 1;
        var stateTheirUnit =
            !roles.HasAny(ColumnRole.Unit) && alike.Exists(text => HeaderUnits.OfActivityIn(text) is not null);
        return isTelling && haveOneFactor && !stateTheirUnit ? word + ValueTable<bool>.AnyEnding : description;
    }

    private bool IsElectricity(string description) =>
        Electricity().IsMatch(description)
        && (UnitOfRows(description) is not { } unit || ProjectFacts.IsElectricity(unit));

    private string? FactorOfRows(string description) => facts.FactorFor(description, UnitOfRows(description));

    private string? UnitOfRows(string description)
    {
        var row = table.Sample.First(row =>
            Column!.TextIn(row).Equals(description, StringComparison.OrdinalIgnoreCase)
        );
        return roles[ColumnRole.Unit]?.TextIn(row)
            ?? HeaderUnits.OfActivityIn(roles[ColumnRole.Amount]?.Name ?? description);
    }

    [GeneratedRegex("electri|strom|power|kwh", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Electricity();
}
