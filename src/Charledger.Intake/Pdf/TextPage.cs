using Charledger.Intake.Pdf.Painting;
using Charledger.Intake.Values;

namespace Charledger.Intake.Pdf;

/// <summary>
/// Letters with no gap between them. Positions are in points on the upright page, from its top left corner.
/// </summary>
internal sealed record Word(string Text, double Left, double Right, double Baseline, double Size)
{
    /// <summary>Whether the file draws a space after it. A gap with none is usually the edge of a cell.</summary>
    public bool SpaceFollows { get; init; }

    /// <summary>The width of a space in its font.</summary>
    public double SpaceWidth { get; init; }

    /// <summary>The line of its page, from 1.</summary>
    public int Line { get; init; }

    public Look Look { get; init; }

    /// <summary>The upper and lower edges of the form field or text box that shows it.</summary>
    public (double Top, double Bottom)? Field { get; init; }
}

/// <summary>Words that stand together on a line.</summary>
/// <param name="Ruled">The rules on either side, where it stands alone between two.</param>
internal sealed record TextCell(IReadOnlyList<Word> Words, (double Left, double Right)? Ruled);

/// <param name="RuleAbove">Whether a rule parts it from the line before.</param>
internal sealed record TextLine(
    int Number,
    double Baseline,
    double Size,
    bool RuleAbove,
    IReadOnlyList<TextCell> Cells
);

/// <summary>A page's text in reading order.</summary>
/// <param name="Lines">What a person reads on it.</param>
/// <param name="Stamps">Text that lies across or beside the rest, such as a watermark.</param>
/// <param name="IsRecognised">
/// Whether the text is an invisible layer, which is how character recognition annotates a scan.
/// </param>
internal sealed record TextPage(
    int Number,
    PageFrame Frame,
    IReadOnlyList<TextLine> Lines,
    IReadOnlyList<string> Stamps,
    bool IsRecognised
)
{
    /// <summary>Whether it may show text that is not in the file as text.</summary>
    public bool MayBePicture { get; init; }

    /// <summary>Its lines with what is struck out or unseen put back. Null where nothing is.</summary>
    public IReadOnlyList<TextLine>? AsWritten { get; init; }

    public IReadOnlyList<Comment> Comments { get; init; } = [];
}
