using Charledger.Intake.Pdf.Painting;
using Charledger.Intake.Values;

namespace Charledger.Intake.Pdf;

/// <summary>Marks the letters of a page that are struck out or crossed through.</summary>
/// <remarks>Distances are in ems.</remarks>
internal sealed class StrikeOuts(Canvas canvas, LetterIndex letters, PageFrame frame)
{
    // Above the baseline. An underline lies lower, and the rule above a tight row higher.
    private const double Lowest = 0.16;
    private const double Highest = 0.6;

    private const double SteepestLevel = 0.03;
    private const double SteepestSlant = 8;

    /// <summary>A slanted line of this length cancels the block that it spans, and not only what it touches.</summary>
    private const double AcrossBlock = 12;

    private const double LeastContrast = 0.15;

    /// <summary>In points: how far from a line the middle of a letter that it crosses can be.</summary>
    private const double Reach = 6;

    private readonly Lazy<Dictionary<(int, int, Ink), int>> parallels = new(() =>
        canvas.Strokes.CountBy(stroke => ExtentOf(stroke, frame)).ToDictionary()
    );

    public void Mark()
    {
        foreach (var stroke in canvas.Strokes.Where(stroke => stroke.Kind != StrokeKind.Edge))
            Mark(stroke);
        foreach (var (region, look) in canvas.Markings)
        {
            foreach (var letter in letters.In(region))
                letter.Mark(look);
        }

        MarkScriptsAsTheirHosts();
    }

    private static (int Left, int Right, Ink Ink) ExtentOf(Stroke stroke, PageFrame frame)
    {
        var (from, to) = (frame.Upright(stroke.From).X, frame.Upright(stroke.To).X);
        return ((int)Math.Min(from, to), (int)Math.Max(from, to), stroke.Ink);
    }

    private void Mark(Stroke stroke)
    {
        var (from, to) = (frame.Upright(stroke.From), frame.Upright(stroke.To));
        var slope = Math.Abs((to.Y - from.Y) / (to.X - from.X));
        if (!(slope < SteepestSlant))
            return;

        var span = Area.Around(stroke.From, stroke.To);
        var near = letters.In(new(span.Widened(Reach))).Where(letter => !letter.IsSpace && ShowsOn(letter, stroke));
        if (slope <= SteepestLevel && stroke.Kind == StrokeKind.Line)
        {
            var struck = near.Where(letter => Crosses(from, to, letter, slack: 0)).ToList();
            if (struck.Count > 0 && !IsGridLine(stroke, struck))
                struck.ForEach(letter => letter.Mark(Look.Struck));
            return;
        }

        var length = double.Hypot(span.Width, span.Height);
        foreach (var letter in near)
        {
            var spansIt =
                stroke.Kind == StrokeKind.Line && length > AcrossBlock * letter.Size && span.Contains(letter.Middle);
            if (spansIt || Crosses(from, to, letter, slack: 0.25))
                letter.Mark(Look.Crossed);
        }
    }

    private static bool ShowsOn(Letter letter, Stroke stroke)
    {
        var background = letter.Background ?? Rgb.White;
        var contrast = stroke.Ink.Over(background)?.ContrastWith(background) ?? stroke.Ink.Opacity;
        var isHighlighter = stroke.Width > letter.Size / 2;
        var crossing = Area.Around(letter.Middle).Widened(letter.Size / 4).Within(stroke.Clip.Bounds);
        var isPaintedHere = stroke.Order > letter.BackgroundOrder && crossing is { Width: > 0, Height: > 0 };
        return isPaintedHere && contrast >= LeastContrast && !isHighlighter;
    }

    /// <param name="slack">How far to either side of the letter's middle the line may pass.</param>
    private bool Crosses((double X, double Y) from, (double X, double Y) to, Letter letter, double slack)
    {
        var (x, baseline) = (frame.Upright(letter.Middle).X, frame.Upright(letter.Start).Y);
        var left = Math.Max(x - slack * letter.Size, Math.Min(from.X, to.X));
        var right = Math.Min(x + slack * letter.Size, Math.Max(from.X, to.X));
        return left <= right
            && Math.Max(HeightAt(left), HeightAt(right)) >= Lowest
            && Math.Min(HeightAt(left), HeightAt(right)) <= Highest;

        double HeightAt(double along) =>
            (baseline - from.Y - (along - from.X) * (to.Y - from.Y) / (to.X - from.X)) / letter.Size;
    }

    /// <summary>
    /// The lines of a chart's grid are many, long and alike, and pass behind the figures on its bars.
    /// </summary>
    private bool IsGridLine(Stroke stroke, List<Letter> crossed)
    {
        var extent = ExtentOf(stroke, frame);
        return crossed.TrueForAll(letter => stroke.Order < letter.Order && !letter.Text.Any(char.IsLetter))
            && extent.Right - extent.Left > 2 * crossed.Sum(letter => letter.Size)
            && parallels.Value[extent] > 2;
    }

    /// <summary>An underline passes through a subscript, and a strike-out under a footnote's mark.</summary>
    private void MarkScriptsAsTheirHosts()
    {
        Letter? host = null;
        foreach (var (before, letter) in canvas.Letters.Zip(canvas.Letters.Skip(1)))
        {
            host ??= before;
            var rise = Math.Abs(frame.Upright(letter.Start).Y - frame.Upright(host.Start).Y) / host.Size;
            var gap = Math.Abs(frame.Upright(letter.Start).X - frame.Upright(before.End).X) / host.Size;
            var isScript = letter.Size < 0.9 * host.Size && rise is > 0.05 and < 0.6 && gap < 0.2;
            if (!isScript || before.IsSpace)
                host = null;
            else if (letter.Look is Look.Plain or Look.Struck)
                letter.Look = host.Look == Look.Struck ? Look.Struck : Look.Plain;
        }
    }
}
