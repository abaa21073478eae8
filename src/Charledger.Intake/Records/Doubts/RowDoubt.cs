namespace Charledger.Intake.Records.Doubts;

/// <summary>
/// What a doubt says of its row, from the mildest to the gravest. Of two doubts on one row, the graver counts.
/// </summary>
internal enum DoubtKind
{
    /// <summary>It may not count.</summary>
    Unsure,

    /// <summary>It counts, but one of its values is not known.</summary>
    ValueUnsure,

    /// <summary>What it records did not happen, whichever row records it.</summary>
    Void,

    /// <summary>This row does not count, though another row for the same thing may.</summary>
    Superseded,

    /// <summary>It takes another row back.</summary>
    Reversal,

    /// <summary>It may only add up other rows.</summary>
    PerhapsSubtotal,

    /// <summary>It surely does.</summary>
    Subtotal,
}

/// <summary>Why a row that can be read may still not count.</summary>
/// <param name="Cause">A clause that follows the place: "the row is struck through".</param>
/// <param name="Remedy">A clause that follows "If it should count,".</param>
internal sealed record RowDoubt(string Code, DoubtKind Kind, string Cause, string Remedy)
{
    /// <summary>Whether the mapping is to be mended, and not the row. The remedy is then a sentence.</summary>
    public bool IsForMapping { get; init; }

    public bool IsOfSubtotal => Kind is DoubtKind.PerhapsSubtotal or DoubtKind.Subtotal;
}
