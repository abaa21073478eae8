using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Prose;

/// <summary>What a sentence does with a figure, from the most to the least like stating a result.</summary>
internal enum Standing
{
    Stated,

    /// <summary>Stated, but with words after it that might change what it means.</summary>
    Unclear,

    /// <summary>Guessed, denied, compared, or said of something that may not be the sample.</summary>
    Doubted,

    /// <summary>A limit, a spread or a control.</summary>
    Aside,
}

/// <summary>A figure in running text, with what its sentence says of it.</summary>
/// <param name="Label">The words that name its analyte or, where none do, those that lead up to it.</param>
internal sealed record StatedResult(ReportCell? Label, ReportCell Value, Standing Standing)
{
    /// <summary>Whether a colon or an equals sign ties the two, and not only the wording of a sentence.</summary>
    public bool IsKeyed { get; init; }

    /// <summary>Whether it is set out as a result, whether or not its label is known.</summary>
    public bool IsTied { get; init; }

    /// <summary>The unit, the basis and the like among its own words.</summary>
    public Meaning Said { get; init; } = Meaning.None;

    /// <summary>The unit and the basis that its sentence gives all its figures.</summary>
    public Meaning Shared { get; init; } = Meaning.None;

    /// <summary>The samples that the text was speaking of. With several, it does not say whose the figure is.</summary>
    public IReadOnlyList<string> Owners { get; init; } = [];
}
