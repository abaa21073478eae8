using Charledger.Intake.Values;
using UglyToad.PdfPig.Core;

namespace Charledger.Intake.Pdf.Painting;

/// <param name="Start">Where it begins on its baseline.</param>
/// <param name="Middle">The point at the middle of a digit, by which the whole letter is judged.</param>
/// <param name="Sequence">Counts the strings that the page has shown.</param>
internal sealed record Letter(string Text, PdfPoint Start, PdfPoint End, PdfPoint Middle, double Size, int Sequence)
{
    /// <summary>The height of <see cref="Middle"/> above the baseline, in ems.</summary>
    public const double MiddleHeight = 0.35;

    public required Ink Ink { get; init; }

    /// <summary>Its place among all that is painted on the page. What comes later lies on top.</summary>
    public int Order { get; set; }

    /// <summary>
    /// Whether it is in the mode that paints nothing, in which character recognition annotates a scan.
    /// </summary>
    public bool IsUnpainted { get; init; }

    /// <summary>The form field or text box that shows it.</summary>
    public Area? Field { get; set; }

    public Look Look { get; set; }

    /// <summary>The colour on which it stands. Null on a picture.</summary>
    public Rgb? Background { get; set; } = Rgb.White;

    /// <summary>The order of the last opaque patch under it, which hides what was painted before.</summary>
    public int BackgroundOrder { get; set; }

    public bool IsSpace => string.IsNullOrWhiteSpace(Text);

    public void Mark(Look look) => Look = Look.Or(look);
}

/// <summary>A filled shape or a picture.</summary>
internal sealed record Patch(Region Region, Ink Ink, int Order);

internal enum StrokeKind
{
    /// <summary>A straight line, or a thin rectangle.</summary>
    Line,

    /// <summary>A piece of an open curve.</summary>
    Curve,

    /// <summary>A side of a closed shape, or one of the strips that make up a gradient.</summary>
    Edge,
}

internal sealed record Stroke(
    PdfPoint From,
    PdfPoint To,
    double Width,
    StrokeKind Kind,
    Ink Ink,
    Region Clip,
    int Order
);

/// <summary>All that is painted on a page, in the order in which it is painted.</summary>
internal sealed class Canvas(int number, double width, double height)
{
    private int order;

    public int Number => number;

    public Area Bounds { get; } = new(0, 0, width, height);

    public List<Letter> Letters { get; } = [];

    public List<Patch> Patches { get; } = [];

    public List<Stroke> Strokes { get; } = [];

    /// <summary>What annotations strike out, or mark for removal.</summary>
    public List<(Region Region, Look Look)> Markings { get; } = [];

    public List<Comment> Comments { get; } = [];

    /// <summary>The area of its pictures, in square points.</summary>
    public double PictureArea { get; set; }

    /// <summary>How many of its strokes are the page's own. The rest are its annotations'.</summary>
    public int OwnStrokes { get; set; }

    public void Add(Letter letter)
    {
        letter.Order = ++order;
        Letters.Add(letter);
    }

    public void Fill(Region region, Ink ink)
    {
        if (ink.Opacity > 0)
            Patches.Add(new(region, ink, ++order));
    }

    public void Draw(PdfPoint from, PdfPoint to, double width, StrokeKind kind, Ink ink, Region clip) =>
        Strokes.Add(new(from, to, width, kind, ink, clip, ++order));
}
