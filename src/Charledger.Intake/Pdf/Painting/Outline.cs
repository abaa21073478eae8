using UglyToad.PdfPig.Core;

namespace Charledger.Intake.Pdf.Painting;

/// <summary>
/// A path as it is built, with its curves flattened, and the patches and strokes that painting it leaves.
/// </summary>
internal sealed class Outline
{
    /// <summary>
    /// In points. A filled shape no thicker than this is a line, and a line that is thicker is a bar.
    /// </summary>
    private const double ThickestLine = 3.5;
    private const int PiecesOfCurve = 4;

    private readonly List<Subpath> subpaths = [];

    public PdfPoint[][] Rings => [.. subpaths.Select(subpath => subpath.Ring)];

    public PdfPoint? Start => subpaths is [.., var last] ? last.Points[0].At : null;

    public static Outline Through(IEnumerable<PdfPoint> points, bool isClosed = false)
    {
        var outline = new Outline();
        foreach (var point in points)
            outline.LineTo(point);
        if (isClosed)
            outline.Close();
        return outline;
    }

    public void MoveTo(PdfPoint point) => subpaths.Add(new([(point, false)]));

    public void LineTo(PdfPoint point, bool isCurved = false)
    {
        if (subpaths is [.., { IsClosed: true } closed])
            MoveTo(closed.Points[0].At);
        if (subpaths is [.., var last])
            last.Points.Add((point, isCurved));
        else
            MoveTo(point);
    }

    public void CurveTo(PdfPoint from, PdfPoint first, PdfPoint second, PdfPoint to)
    {
        for (var piece = 1; piece <= PiecesOfCurve; piece++)
        {
            var along = (double)piece / PiecesOfCurve;
            LineTo(
                new(
                    PdfSubpath.BezierCurve.ValueWithT(from.X, first.X, second.X, to.X, along),
                    PdfSubpath.BezierCurve.ValueWithT(from.Y, first.Y, second.Y, to.Y, along)
                ),
                isCurved: true
            );
        }
    }

    public void Close()
    {
        if (subpaths is not [.., { IsClosed: false } last])
            return;
        last.Points.Add((last.Points[0].At, false));
        last.IsClosed = true;
    }

    public void Fill(Canvas canvas, FillingRule rule, Ink ink, Region clip)
    {
        var broad = new List<PdfPoint[]>();
        foreach (var ring in Rings)
        {
            if (AsLine(ring) is var (from, to, width))
                DrawThin(canvas, from, to, width, ink, clip);
            else
                broad.Add(ring);
        }

        if (broad.Count > 0)
            canvas.Fill(clip.Within([.. broad], rule), ink);
    }

    public void Stroke(Canvas canvas, double width, Ink ink, Region clip)
    {
        foreach (var subpath in subpaths)
        {
            for (var i = 1; i < subpath.Points.Count; i++)
            {
                var (from, (to, isCurved)) = (subpath.Points[i - 1].At, subpath.Points[i]);
                if (width > ThickestLine && Distance(from, to) > 0)
                    canvas.Fill(clip.Within([Bar(from, to, width)]), ink);
                if (!subpath.IsLoop)
                    canvas.Draw(from, to, width, isCurved ? StrokeKind.Curve : StrokeKind.Line, ink, clip);
                else if (!isCurved)
                    canvas.Draw(from, to, width, subpath.IsThin ? StrokeKind.Line : StrokeKind.Edge, ink, clip);
            }
        }
    }

    /// <summary>
    /// Thin shapes that lie side by side with no gap are the strips of a gradient, and together a patch.
    /// </summary>
    private static void DrawThin(Canvas canvas, PdfPoint from, PdfPoint to, double width, Ink ink, Region clip)
    {
        if (canvas.Strokes is not [.., var last] || !Adjoins(last.From, from) || !Adjoins(last.To, to))
        {
            canvas.Draw(from, to, width, StrokeKind.Line, ink, clip);
            return;
        }

        canvas.Strokes[^1] = last with { Kind = StrokeKind.Edge };
        canvas.Draw(from, to, width, StrokeKind.Edge, ink, clip);
        canvas.Fill(clip.Within([Bar(from, to, 1.1 * width)]), ink);

        bool Adjoins(PdfPoint one, PdfPoint other) => Distance(one, other) / width is > 0.4 and < 1.1;
    }

    private static (PdfPoint From, PdfPoint To, double Width)? AsLine(PdfPoint[] ring)
    {
        var area = Area.Around(ring);
        var (x, y) = ((area.Left + area.Right) / 2, (area.Bottom + area.Top) / 2);
        if (area.Height <= ThickestLine && area.Width >= area.Height)
            return (new(area.Left, y), new(area.Right, y), area.Height);
        if (area.Width <= ThickestLine)
            return (new(x, area.Bottom), new(x, area.Top), area.Width);
        if (ring is not [var a, var b, var c, var d])
            return null;
        if (Distance(a, b) > Distance(b, c))
            (a, b, c, d) = (b, c, d, a);
        return Math.Max(Distance(a, b), Distance(c, d)) <= ThickestLine
            ? (Halfway(a, b), Halfway(c, d), Distance(a, b))
            : null;
    }

    private static PdfPoint[] Bar(PdfPoint from, PdfPoint to, double width)
    {
        var scale = width / 2 / Distance(from, to);
        var (x, y) = ((from.Y - to.Y) * scale, (to.X - from.X) * scale);
        return [from.Translate(x, y), to.Translate(x, y), to.Translate(-x, -y), from.Translate(-x, -y)];
    }

    private static PdfPoint Halfway(PdfPoint one, PdfPoint other) => new((one.X + other.X) / 2, (one.Y + other.Y) / 2);

    private static double Distance(PdfPoint one, PdfPoint other) => double.Hypot(one.X - other.X, one.Y - other.Y);

    /// <param name="Points">Each with whether a curve leads to it.</param>
    private sealed record Subpath(List<(PdfPoint At, bool IsCurved)> Points)
    {
        private bool? isThin;

        public bool IsClosed { get; set; }

        public bool IsLoop => Points.Count > 3 && Distance(Points[0].At, Points[^1].At) < 0.01;

        public bool IsThin => isThin ??= AsLine(Ring) is not null;

        public PdfPoint[] Ring => [.. Points.SkipLast(IsLoop ? 1 : 0).Select(point => point.At)];
    }
}
