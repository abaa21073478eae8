using Charledger.Core.Labs;
using Charledger.Intake.Pdf;
using Charledger.Reader.Pictures;
using SkiaSharp;

namespace Charledger.Reader.Recognition;

/// <summary>Recognises the text and the ruled lines of an upright page.</summary>
internal sealed class PageText : IDisposable
{
    private const int CloseSide = 1920;

    /// <summary>Positions are scaled so that the page's usual text has this size, in points.</summary>
    private const double UsualSize = 10;

    /// <summary>In radians. Text at more of a slant is a stamp's.</summary>
    private const float Level = 0.07f;

    /// <summary>A band that is read with less confidence is a signature, a logo or dirt.</summary>
    private const float Legible = 0.6f;

    private readonly UprightPage page;
    private readonly Models models;
    private readonly List<TextBand> stamps;
    private readonly Greys greys;

    /// <summary>The page with its coloured ink faded.</summary>
    private readonly SKBitmap print;

    public PageText(UprightPage page, Models models)
    {
        (this.page, this.models) = (page, models);
        stamps = page.Bands.FindAll(IsStamp);
        greys = new(page.Picture, stamps.Select(Around));
        print = greys.ToBitmap();
    }

    public RecognisedPage Read(int number)
    {
        var bands = LevelBands();
        var line = bands.Select(band => (double)band.Height).MedianOr(greys.Height);
        var rules = RuleFinder.In(greys, line);
        var byBeingOnEnd = bands.ToLookup(band => band.Height > 1.3 * band.Width && band.Height > 1.3 * line);
        var phrases = new Phrases(greys, rules, [.. byBeingOnEnd[false].SelectMany(band => CellsIn(band, rules))]);
        List<RecognisedPhrase> level = [.. phrases.InReadingOrder(Points)];
        var headings = Headings(byBeingOnEnd[true], level, Points);
        return new(
            number,
            Points(greys.Width),
            Points(greys.Height),
            [.. level.Concat(headings).OrderBy(phrase => (phrase.Baseline, phrase.Left))]
        )
        {
            Rules = rules.ConvertAll(rule => new RecognisedRule(
                Points(rule.Left),
                Points(rule.Top),
                Points(rule.Right),
                Points(rule.Bottom)
            )),
            Stamps = [.. stamps.Select(band => models.Read(page.Picture, band)).Where(IsLegible).Select(Glyphs.Text)],
        };

        double Points(double pixels) => Math.Round(pixels * UsualSize / phrases.Em, 1);
    }

    public void Dispose() => print.Dispose();

    /// <summary>A subscript tilts the band of a short word, but by less than its height.</summary>
    private static bool IsLevel(TextBand band) =>
        Math.Abs(band.Slant) < Math.Max(Level, 0.8 * band.Height / band.Width);

    /// <summary>A stamp has a frame around its text.</summary>
    private static SKRect Around(TextBand stamp) => SKRect.Inflate(stamp.Bounds, stamp.Height, stamp.Height);

    /// <summary>A signature's loop is easily taken for a digit.</summary>
    private static bool IsLegible(List<Glyph> glyphs) =>
        glyphs.Confidence() >= Legible && glyphs is not [{ IsDoubtful: true, Text: >= '0' and <= '9' }];

    /// <summary>A band that runs across an upright rule holds two cells.</summary>
    private static IEnumerable<SKRect> Parted(TextBand band, List<SKRect> rules)
    {
        const int Clearance = 4;
        var (bounds, height) = (band.Bounds, band.IsLong ? band.Height : band.Bounds.Height);
        var walls = rules.Where(rule => rule.IsWallAt(bounds.MidY)).Select(rule => rule.Left);
        var left = bounds.Left;
        foreach (var right in walls.Where(x => bounds.Left < x && x < bounds.Right).Order().Append(bounds.Right))
        {
            if (right - left > height / 3)
                yield return new(left, bounds.MidY - height / 2, right - 1, bounds.MidY + height / 2);
            left = right + Clearance;
        }
    }

    /// <summary>Those that a close look finds in the print, and those in colour that only the first look found.</summary>
    private List<TextBand> LevelBands()
    {
        var close = models.Detect(print, CloseSide).FindAll(IsLevel);
        var faded = page.Bands.Where(band =>
            IsLevel(band) && !close.Exists(other => other.Bounds.IntersectsWith(band.Bounds))
        );
        return [.. close.Concat(faded).Where(band => !IsOfStamp(band))];
    }

    /// <summary>A band that is only a little tilted may be a word with a subscript, which has small letters.</summary>
    private bool IsStamp(TextBand band) =>
        band.Width > 1.5 * band.Height
        && Math.Abs(band.Slant) >= Level
        && (
            !IsLevel(band)
            || !models.Read(page.Picture, band).Exists(glyph => glyph is { IsDoubtful: false, Text: >= 'a' and <= 'z' })
        );

    /// <summary>A stamp's short words, such as its year, have the slant of its long ones.</summary>
    private bool IsOfStamp(TextBand band) =>
        Math.Abs(band.Slant) >= Level
        && stamps.Exists(stamp =>
            stamp.IsLong
            && Math.Abs(stamp.Slant) > 1.5 * Level
            && Math.Abs(stamp.Slant - band.Slant) < 2 * Level
            && Around(stamp).IntersectsWith(band.Bounds)
        );

    private IEnumerable<ReadBand> CellsIn(TextBand band, List<SKRect> rules) =>
        from cell in Parted(band, rules)
        let glyphs = BestReading(TextBand.Of(cell))
        where IsLegible(glyphs)
        select new ReadBand(cell, glyphs.ConvertAll(glyph => glyph with { Along = cell.Left + glyph.Along }));

    /// <summary>
    /// Where the print leaves doubt, it is read again with more room between the characters: once with only its darkest
    /// ink, which leaves a grey signature out, and once in colour unless that is a stamp's.
    /// </summary>
    private List<Glyph> BestReading(TextBand band)
    {
        const float Wider = 1.3f;
        var first = models.Read(print, band);
        if (first.Count > 0 && !first.Exists(glyph => glyph.IsDoubtful))
            return first;
        var isUnderStamp = IsLegible(first) && stamps.Exists(stamp => Around(stamp).IntersectsWith(band.Bounds));
        using var darkest = greys.DarkestInkIn(band.Bounds);
        var inPlace = new TextBand(Array.ConvertAll(band.Corners, corner => corner - band.Bounds.Location));
        List<Glyph>[] readings =
        [
            first,
            models.Read(isUnderStamp ? print : page.Picture, band, Wider),
            models.Read(darkest, inPlace, Wider),
        ];
        return readings.MaxBy(Glyphs.Confidence)!;
    }

    /// <summary>Text that stands on end may head narrow columns, and may run up or down.</summary>
    private IEnumerable<RecognisedPhrase> Headings(
        IEnumerable<TextBand> onEnd,
        List<RecognisedPhrase> level,
        Func<double, double> points
    )
    {
        var turned =
            from band in onEnd
            let glyphs = new[] { band.Turned(3), band.Turned(1) }.Select(BestReading).MaxBy(Glyphs.Confidence)!
            where IsLegible(glyphs)
            let bounds = band.Bounds
            select new TurnedText(
                LookAlikes.Mended(glyphs).Text(),
                points(bounds.MidX) - UsualSize / 2,
                points(bounds.Top),
                points(bounds.Bottom),
                UsualSize
            );
        return TurnedHeadings
            .Among(
                [.. turned],
                level.ConvertAll(each => new Word(each.Text, each.Left, each.Right, each.Baseline, each.Size))
            )
            .Select(word => new RecognisedPhrase(word.Text, word.Left, word.Right, word.Baseline, word.Size, []));
    }
}
