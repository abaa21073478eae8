using Charledger.Core.Labs;
using Charledger.Intake.Pdf.Painting;
using Charledger.Intake.Values;
using UglyToad.PdfPig.Core;

namespace Charledger.Intake.Pdf;

/// <summary>
/// Turns a page so that most of its text runs from left to right, and turns a box back to where a viewer shows it.
/// </summary>
/// <param name="QuarterTurns">How far the text is turned, anticlockwise, on the displayed page.</param>
internal sealed record PageFrame(double Width, double Height, int QuarterTurns)
{
    public const double Ascent = 0.85;
    public const double Descent = 0.25;

    public static PageFrame Of(Canvas page)
    {
        var votes = new int[4];
        foreach (var letter in page.Letters.Where(letter => letter.Look != Look.Hidden))
        {
            if (QuarterTurnsOf(letter) is { } turns)
                votes[turns]++;
        }

        return new(page.Bounds.Width, page.Bounds.Height, Array.IndexOf(votes, votes.Max()));
    }

    /// <summary>Null for a letter that is set at a slant, or has no width to tell by.</summary>
    public static int? QuarterTurnsOf(Letter letter)
    {
        const double Slant = 0.1;
        var across = letter.End.X - letter.Start.X;
        var up = letter.End.Y - letter.Start.Y;
        if (Math.Abs(up) < Slant * Math.Abs(across))
            return across > 0 ? 0 : 2;
        if (Math.Abs(across) < Slant * Math.Abs(up))
            return up > 0 ? 1 : 3;
        return null;
    }

    public (double X, double Y) Upright(PdfPoint point) =>
        QuarterTurns switch
        {
            0 => (point.X, Height - point.Y),
            1 => (point.Y, point.X),
            2 => (Width - point.X, point.Y),
            _ => (Height - point.Y, Width - point.X),
        };

    /// <summary>The edges of an area on the upright page.</summary>
    public (double Left, double Top, double Right, double Bottom) Upright(Area area)
    {
        var (one, other) = (Upright(area.Corners[0]), Upright(area.Corners[2]));
        return (Math.Min(one.X, other.X), Math.Min(one.Y, other.Y), Math.Max(one.X, other.X), Math.Max(one.Y, other.Y));
    }

    public PageBox BoxOf(Word first, Word last)
    {
        var (x1, y1) = Displayed(first.Left, first.Baseline - Ascent * first.Size);
        var (x2, y2) = Displayed(last.Right, first.Baseline + Descent * first.Size);
        return new(
            Share(Math.Min(x1, x2), Width),
            Share(Math.Min(y1, y2), Height),
            Share(Math.Abs(x2 - x1), Width),
            Share(Math.Abs(y2 - y1), Height)
        );
    }

    private static double Share(double length, double whole) =>
        whole > 0 ? Math.Round(Math.Clamp(length / whole, 0, 1), 4) : 0;

    private (double X, double Y) Displayed(double x, double y) =>
        QuarterTurns switch
        {
            0 => (x, y),
            1 => (y, Height - x),
            2 => (Width - x, Height - y),
            _ => (Width - y, x),
        };
}
