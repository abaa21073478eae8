using System.Collections.Immutable;
using UglyToad.PdfPig.Core;

namespace Charledger.Intake.Pdf.Painting;

/// <summary>
/// A part of a page that is filled, or to which painting is clipped: what lies inside all of some outlines.
/// </summary>
internal sealed class Region
{
    /// <summary>Only those that <see cref="Bounds"/> does not already describe.</summary>
    private readonly ImmutableStack<(PdfPoint[][] Rings, FillingRule Rule)> outlines;

    public Region(Area bounds)
        : this(bounds, [], 1) { }

    private Region(Area bounds, ImmutableStack<(PdfPoint[][], FillingRule)> outlines, int sides) =>
        (Bounds, this.outlines, Sides) = (bounds, outlines, sides);

    public Area Bounds { get; }

    /// <summary>A measure of the work that <see cref="Contains"/> takes.</summary>
    public int Sides { get; }

    /// <summary>The part of it that lies inside a path.</summary>
    public Region Within(PdfPoint[][] rings, FillingRule rule = FillingRule.NonZeroWinding)
    {
        var around = rings.Aggregate(Area.Around(), (area, ring) => area.With(Area.Around(ring)));
        return rings is [var only] && IsUprightRectangle(only)
            ? new(Bounds.Within(around), outlines, Sides)
            : new(Bounds.Within(around), outlines.Push((rings, rule)), Sides + rings.Sum(ring => ring.Length));
    }

    public bool Contains(PdfPoint point)
    {
        if (!Bounds.Contains(point))
            return false;
        foreach (var (rings, rule) in outlines)
        {
            var winding = WindingAround(point, rings);
            if ((rule == FillingRule.EvenOdd ? winding % 2 : winding) == 0)
                return false;
        }

        return true;
    }

    private static bool IsUprightRectangle(PdfPoint[] ring) =>
        ring is [var a, var b, var c, var d]
        && ((a.X, b.Y, c.X, d.Y) == (b.X, c.Y, d.X, a.Y) || (a.Y, b.X, c.Y, d.X) == (b.Y, c.X, d.Y, a.X));

    private static int WindingAround(PdfPoint point, PdfPoint[][] rings)
    {
        var winding = 0;
        foreach (var ring in rings)
        {
            var from = ring[^1];
            foreach (var to in ring)
            {
                var passesBeside = from.Y <= point.Y != to.Y <= point.Y;
                if (passesBeside && from.X + (point.Y - from.Y) / (to.Y - from.Y) * (to.X - from.X) > point.X)
                    winding += to.Y > from.Y ? 1 : -1;
                from = to;
            }
        }

        return winding;
    }
}
