using UglyToad.PdfPig.Core;

namespace Charledger.Intake.Pdf.Painting;

/// <summary>An upright rectangle on the displayed page, in points from its bottom left corner.</summary>
internal readonly record struct Area(double Left, double Bottom, double Right, double Top)
{
    public double Width => Right - Left;

    public double Height => Top - Bottom;

    public PdfPoint[] Corners => [new(Left, Bottom), new(Right, Bottom), new(Right, Top), new(Left, Top)];

    public static Area Around(params ReadOnlySpan<PdfPoint> points)
    {
        var area = new Area(double.MaxValue, double.MaxValue, double.MinValue, double.MinValue);
        foreach (var point in points)
            area = area.With(new(point.X, point.Y, point.X, point.Y));
        return area;
    }

    public Area With(Area other) =>
        new(
            Math.Min(Left, other.Left),
            Math.Min(Bottom, other.Bottom),
            Math.Max(Right, other.Right),
            Math.Max(Top, other.Top)
        );

    public Area Within(Area other) =>
        new(
            Math.Max(Left, other.Left),
            Math.Max(Bottom, other.Bottom),
            Math.Min(Right, other.Right),
            Math.Min(Top, other.Top)
        );

    public Area Widened(double margin) => new(Left - margin, Bottom - margin, Right + margin, Top + margin);

    public Area Transformed(TransformationMatrix matrix) => Around(Array.ConvertAll(Corners, matrix.Transform));

    public bool Contains(PdfPoint point) => SpansAcross(point.X) && Bottom <= point.Y && point.Y <= Top;

    private bool SpansAcross(double x) => Left <= x && x <= Right;
}
