using Charledger.Core.Labs;
using Charledger.Intake.Pdf.Painting;

namespace Charledger.Intake.Pdf;

/// <summary>The straight lines drawn on a page, whether stroked or filled as thin rectangles.</summary>
internal sealed class Rules
{
    private const double Thickness = 2.5;
    private const double Shortest = 5;

    // More than any table has: the rest is a drawing.
    private const int Most = 20_000;

    private readonly List<Rule> upright = [];
    private readonly List<Rule> level = [];

    public Rules(Canvas page, PageFrame frame)
    {
        var straight = page.Strokes.Take(page.OwnStrokes).Where(stroke => stroke.Kind != StrokeKind.Curve);
        foreach (var stroke in straight.TakeWhile(_ => upright.Count + level.Count < Most))
            Add(frame.Upright(stroke.From), frame.Upright(stroke.To));
    }

    public Rules(IEnumerable<RecognisedRule> recognised)
    {
        foreach (var rule in recognised)
            Add((rule.FromX, rule.FromY), (rule.ToX, rule.ToY));
    }

    /// <summary>Where upright rules cross this height, from left to right.</summary>
    public List<double> Crossing(double y) =>
        [.. upright.Where(rule => rule.Reaches(y)).Select(rule => rule.At).Order()];

    public bool LieBetween(double top, double bottom, double x) =>
        level.Exists(rule => top < rule.At && rule.At < bottom && rule.Reaches(x));

    private void Add((double X, double Y) from, (double X, double Y) to)
    {
        var (width, height) = (Math.Abs(to.X - from.X), Math.Abs(to.Y - from.Y));
        if (width <= Thickness && height >= Shortest)
            upright.Add(new((from.X + to.X) / 2, Math.Min(from.Y, to.Y), Math.Max(from.Y, to.Y)));
        else if (height <= Thickness && width >= Shortest)
            level.Add(new((from.Y + to.Y) / 2, Math.Min(from.X, to.X), Math.Max(from.X, to.X)));
    }

    private readonly record struct Rule(double At, double From, double To)
    {
        public bool Reaches(double along) => From <= along && along <= To;
    }
}
