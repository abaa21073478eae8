using System.Text.Json.Serialization;

namespace Charledger.Core.Mappings;

[JsonConverter(typeof(KebabCase<StepKind>))]
internal enum StepKind
{
    /// <summary>The cell of one column, in a unit if it is a number.</summary>
    Take,

    /// <summary>One value for every row.</summary>
    Constant,

    /// <summary>A value for each value of one column.</summary>
    Translate,

    /// <summary>A text and the cells of several columns, one after the other.</summary>
    Compose,

    /// <summary>The latitude or the longitude, from a cell that has both.</summary>
    Geopoint,

    /// <summary>
    /// The batch of a load, from a cell that may name several. A second column may have their shares.
    /// </summary>
    Split,

    /// <summary>The id that follows a word in a longer text, as L14 does "lot".</summary>
    AfterWord,

    /// <summary>A number from one column, in the unit that a second names.</summary>
    WithUnit,

    /// <summary>A count from one column, times the size that is given for each value of a second.</summary>
    TimesSize,
    Mean,
    Maximum,

    /// <summary>The product of some columns and a number, as of bags and what one weighs.</summary>
    Multiply,

    /// <summary>The batch of the run that has an id, or a kiln and a day.</summary>
    LookUpRun,

    /// <summary>The id of the load that has a ticket.</summary>
    LookUpTicket,
}

/// <summary>How one column of a record is filled from a row of the operator's table.</summary>
internal sealed record Step([property: JsonPropertyName("step")] StepKind Kind)
{
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>
    /// The constant, the text with which a composed value begins, the word before an id, or the number to multiply by.
    /// A constant without one is a question that nobody has answered yet, and holds its rows.
    /// </summary>
    public string? Value { get; init; }

    /// <summary>
    /// The unit of the numbers, where the record's column takes several, or what a bare "ton" in a column of units is.
    /// </summary>
    public string? Unit { get; init; }

    /// <summary>What each value becomes. In a composed value, these are shorter names for its parts.</summary>
    public IReadOnlyDictionary<string, string>? Values { get; init; }

    /// <summary>For each load from several batches, by its id: each batch's share in per cent.</summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>>? Shares { get; init; }

    /// <summary>Whether a composed id that comes again in a file is numbered, so that both rows count.</summary>
    public bool? NumberRepeats { get; init; }

    public static Step Constant(string? value) => new(StepKind.Constant) { Value = value };

    public static Step Of(StepKind kind, params IEnumerable<string> columns) => new(kind) { Columns = [.. columns] };
}
