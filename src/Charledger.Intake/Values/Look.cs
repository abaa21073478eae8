namespace Charledger.Intake.Values;

/// <summary>
/// How text looks to a person who opens the file, from the least reason to distrust it to the greatest.
/// </summary>
internal enum Look
{
    Plain,

    /// <summary>Very pale, or on or under a picture that may hide it. It is read, but a result is held.</summary>
    Faint,

    /// <summary>
    /// Under a slanted line or a scribble, which may be meant to cancel it. It is read, but a result is held.
    /// </summary>
    Crossed,

    /// <summary>From here on, text is not read.</summary>
    Struck,

    /// <summary>Under a box or a picture.</summary>
    Covered,

    /// <summary>
    /// Of its background's colour, transparent, tiny, cut off, or in a hidden layer, row, column or sheet.
    /// </summary>
    Hidden,

    /// <summary>Printed over, or struck or hidden only in part, so that there is no telling what it says.</summary>
    Illegible,

    /// <summary>A formula that failed, or that was saved without its result.</summary>
    Uncalculated,
}

internal static class Looks
{
    public static bool IsRead(this Look look) => look < Look.Struck;

    /// <summary>Of two reasons not to trust text, the graver.</summary>
    public static Look Or(this Look look, Look other) => other > look ? other : look;
}
