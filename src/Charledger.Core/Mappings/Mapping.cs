using System.Text.Json.Serialization;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;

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

    /// <summary>How its tables write a number such as 1.234, where their own cells do not show it.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The same for a date such as 03/04/2025.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>The project's settings for reading, with its own in their place.</summary>
    public ReadingSettings? Over(ReadingSettings? project) =>
        (DecimalMark, DateOrder) is (null, null)
            ? project
            : new() { DecimalMark = DecimalMark ?? project?.DecimalMark, DateOrder = DateOrder ?? project?.DateOrder };

    public bool IsByMonth() => Records.Any(rule => rule.ForColumn == ImpliedColumns.EachMonth);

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
    /// For a rule that is one of several, each for a column of its own: a row whose cell there is empty gives no
    /// record.
    /// </summary>
    public string? ForColumn { get; init; }

    public IReadOnlyList<RowFilter>? Filters { get; init; }

    /// <summary>The column of the table from which one of the record's is taken as it stands, if it is.</summary>
    public string? TakenAs(RecordColumn column) =>
        Fields.GetValueOrDefault(column.Name) is { Kind: StepKind.Take or StepKind.Split, Columns: [var name, ..] }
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
