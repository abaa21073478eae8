using System.Text.RegularExpressions;
using Charledger.Core.Labs;
using Charledger.Reader.Pictures;
using SkiaSharp;

namespace Charledger.Reader.Recognition;

/// <summary>The characters that were read in a level band, each placed on the page.</summary>
internal sealed record ReadBand(SKRect Band, List<Glyph> Glyphs);

/// <summary>Sorts a page's characters into lines, and parts those into phrases, whatever the bands that held them.</summary>
internal sealed partial class Phrases
{
    // In ems.
    private const double UsualCharacter = 0.53;
    private const double SameLine = 0.5;
    private const double NarrowestGutter = 0.55;
    private const double FurthestNeighbour = 2;

    /// <summary>How much wider than the page's usual space a gap must be to part two cells.</summary>
    private const double SpacesInGutter = 1.7;

    /// <summary>How much taller than the usual band one must be, for its text to be taken as larger.</summary>
    private const double Taller = 1.4;

    private readonly Greys page;
    private readonly List<SKRect> rules;
    private readonly List<ReadBand> bands;
    private readonly double usualHeight;
    private readonly double gutter;

    public Phrases(Greys page, List<SKRect> rules, List<ReadBand> bands)
    {
        (this.page, this.rules, this.bands) = (page, rules, bands);
        usualHeight = bands.Select(each => (double)each.Band.Height).MedianOr(1);
        var pitches = bands
            .Where(each => each.Glyphs.Count > 3)
            .Select(each => (double)(each.Glyphs[^1].Along - each.Glyphs[0].Along) / (each.Glyphs.Count - 1));
        Em = pitches.MedianOr(usualHeight / 3) / UsualCharacter;
        var spaces =
            from each in bands
            from at in Enumerable.Range(1, Math.Max(0, each.Glyphs.Count - 2))
            where each.Glyphs[at].Text == ' '
            select Gap(each.Glyphs[at - 1], each.Glyphs[at + 1], each.Band.MidY, Em);
        gutter = Math.Max(NarrowestGutter, SpacesInGutter * spaces.MedianOr(0));
    }

    /// <summary>The size of the page's usual text, in pixels.</summary>
    public double Em { get; }

    /// <param name="points">Turns pixels into points.</param>
    public IEnumerable<RecognisedPhrase> InReadingOrder(Func<double, double> points) =>
        from line in Lines()
        let middle = line.Average(each => each.Band.MidY)
        let size = SizeOf(line)
        from run in Runs(line, middle, size).SelectMany(BetweenLeaders)
        let glyphs = LookAlikes.Mended(run)
        select new RecognisedPhrase(
            glyphs.Text(),
            points(glyphs[0].Along - UsualCharacter / 2 * size),
            points(glyphs[^1].Along + UsualCharacter / 2 * size),
            points(middle + 0.3 * size),
            points(size),
            [.. glyphs.Index().Where(each => each.Item.IsDoubtful).Select(each => each.Index)]
        );

    /// <summary>A row of dots is seldom recognised whole, and what is left of it must not stick to a label or a figure.</summary>
    private static IEnumerable<List<Glyph>> BetweenLeaders(List<Glyph> run)
    {
        List<List<Glyph>> parts = [];
        foreach (var part in Leader().EnumerateSplits(run.Text()))
            parts.Add(run[part]);
        return parts.Where(part => part.Count > 0);
    }

    [GeneratedRegex(@"(?:^| )[.…·]+(?: [.…·]+)*(?: |$)| ?(?:\.{3,}|…)[. …]*")]
    private static partial Regex Leader();

    private List<List<ReadBand>> Lines()
    {
        List<List<ReadBand>> lines = [];
        foreach (var next in bands.OrderBy(each => each.Band.MidY))
        {
            if (lines is [.., var line] && next.Band.MidY - line.Average(each => each.Band.MidY) < SameLine * Em)
                line.Add(next);
            else
                lines.Add([next]);
        }

        return lines;
    }

    private double SizeOf(List<ReadBand> line) =>
        line.Min(each => each.Band.Height) / usualHeight is > Taller and var larger ? larger * Em : Em;

    private List<List<Glyph>> Runs(List<ReadBand> line, float middle, double size)
    {
        var walls = rules.FindAll(rule => rule.IsWallAt(middle));
        List<List<Glyph>> runs = [];
        var followsSpace = false;
        foreach (
            var glyph in line.OrderBy(each => each.Band.Left).SelectMany(each => each.Glyphs.Append(new(' ', 0, 1)))
        )
        {
            if (glyph.Text != ' ')
                Append(glyph);
            followsSpace = glyph.Text == ' ';
        }

        return runs;

        void Append(Glyph glyph)
        {
            if (runs is not [.., [.., var last] run] || IsEdge(last, glyph))
                runs.Add([glyph]);
            else if (followsSpace)
                run.AddRange(new Glyph(' ', glyph.Along, 1), glyph);
            else
                run.Add(glyph);
        }

        // A signature may leave no bare paper between two cells.
        bool IsEdge(Glyph before, Glyph after) =>
            after.Along - before.Along > FurthestNeighbour * size
            || walls.Exists(wall => before.Along < wall.Left && wall.Left < after.Along)
            || (followsSpace && Gap(before, after, middle, size) > gutter);
    }

    /// <summary>The bare paper between two characters, in ems. Where each stands is known to within its width.</summary>
    private double Gap(Glyph before, Glyph after, float middle, double size)
    {
        var (margin, reach) = ((float)(0.3 * size), (float)(0.45 * size));
        return page.WidestGapIn(new(before.Along - margin, middle - reach, after.Along + margin, middle + reach))
            / size;
    }
}
