using System.Text.Json.Serialization;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using static System.FormattableString;

namespace Charledger.Core.Mappings;

/// <summary>
/// How tables with a given header become records. It is data, with a closed set of steps. Its property names are the
/// keys of <c>mappings/*.json</c>.
/// </summary>
/// <param name="Header">The names of the columns of the table that it was made for.</param>
/// <param name="Records">What each row gives. It is empty for a table that holds no records.</param>
internal sealed record Mapping(IReadOnlyList<string> Header, IReadOnlyList<RecordRule> Records)
{
    public const int CurrentFormatVersion = 1;

    /// <summary>How much of each of two headers must be in the other, for them to be of one table.</summary>
    public const double LeastShareOfHeader = 0.6;

    [JsonPropertyOrder(-1)]
    public int FormatVersion { get; init; } = CurrentFormatVersion;

    public bool IsForMuchTheSameHeaderAs(Mapping other) =>
        Header.Intersect(other.Header, StringComparer.OrdinalIgnoreCase).Count()
        >= LeastShareOfHeader * Math.Max(Header.Count, other.Header.Count);

    /// <summary>The columns of the table that it reads, and without which it cannot be applied.</summary>
    public IEnumerable<string> UsedColumns() =>
        Records.SelectMany(rule => rule.UsedColumns()).Distinct(StringComparer.OrdinalIgnoreCase);
}

/// <summary>How each row of a table gives one record.</summary>
/// <param name="Fields">The step that fills each of the kind's columns, by that column's name.</param>
internal sealed record RecordRule(RecordKind Kind, IReadOnlyDictionary<string, Step> Fields)
{
    /// <summary>
    /// For a rule that is one of several, each for a column of its own: a row whose cell there is empty gives no record.
    /// </summary>
    public string? ForColumn { get; init; }

    public IReadOnlyList<RowFilter>? Filters { get; init; }

    /// <summary>The column of the table from which one of the record's is taken as it stands, if it is.</summary>
    public string? TakenAs(RecordColumn column) =>
        Fields.GetValueOrDefault(column.Name) is { Kind: StepKind.Take or StepKind.Split, Columns: [var name] }
        && !ImpliedColumns.Has(name)
            ? name
            : null;

    public IEnumerable<string> UsedColumns() =>
        Fields
            .Values.SelectMany(step => step.Columns ?? [])
            .Concat((Filters ?? []).Select(filter => filter.Column))
            .Concat(ForColumn is null ? [] : [ForColumn])
            .Where(column => !ImpliedColumns.Has(column));
}

/// <summary>
/// Keeps or drops rows by what one column says. A value that is in neither list holds its row. A value that ends in *
/// stands for all that begin with it.
/// </summary>
internal sealed record RowFilter(string Column, IReadOnlyList<string> Keep, IReadOnlyList<string> Drop)
{
    /// <summary>The entry such as "Diesel*" by which a value is kept, if there is one.</summary>
    public string? BeginningThatKeeps(string value) =>
        Keep.FirstOrDefault(entry =>
            entry is [_, .., ValueTable<bool>.AnyEnding]
            && value.StartsWith(entry[..^1], StringComparison.OrdinalIgnoreCase)
        );

    /// <param name="keeps">Null to leave the value unmet.</param>
    public RowFilter With(string value, bool? keeps)
    {
        return new(Column, Listed(Keep, keeps is true), Listed(Drop, keeps is false));

        List<string> Listed(IEnumerable<string> values, bool hasIt) =>
            [
                .. values.Where(other => !other.Equals(value, StringComparison.OrdinalIgnoreCase)),
                .. hasIt ? [value] : Array.Empty<string>(),
            ];
    }

    /// <summary>Whether each value is kept.</summary>
    public ValueTable<bool> Verdicts() =>
        new(Keep.Select(value => (value, true)).Concat(Drop.Select(value => (value, false))));
}

/// <summary>What a step may name as a column, although no header has it.</summary>
internal static class ImpliedColumns
{
    /// <summary>The name of the sheet, or of the file if it is a text file.</summary>
    public const string Sheet = "(sheet)";

    public const string Day = "(day)";
    public const string Month = "(month)";
    public const string Quarter = "(quarter)";
    public const string Year = "(year)";

    /// <summary>The parts of the record's own date.</summary>
    public static IReadOnlyList<string> OfDate { get; } = [Day, Month, Quarter, Year];

    public static bool Has(string column) => column == Sheet || OfDate.Contains(column);

    public static string PartOf(DateOnly date, string column) =>
        column switch
        {
            Day => Invariant($"{date:O}"),
            Month => Invariant($"{date:yyyy-MM}"),
            Quarter => Invariant($"{date.Year}-Q{(date.Month + 2) / 3}"),
            _ => Invariant($"{date.Year}"),
        };
}
