using Charledger.Intake.Pdf.Painting;
using Charledger.Intake.Values;

namespace Charledger.Intake.Pdf;

/// <summary>Marks the letters of a page that a person cannot see.</summary>
internal static class Visibility
{
    // Contrasts, from 0 to 1.
    private const double Invisible = 0.04;
    private const double Faint = 0.12;

    private const double Opaque = 0.9;

    /// <summary>
    /// In ems. A picture with a mask that is larger than this is a stamp or a watermark, and is mostly clear.
    /// </summary>
    private const double LargestPatch = 4;

    /// <returns>
    /// Whether the page is a scan, whose recognised text is all unseen and has to stand for its picture.
    /// </returns>
    public static bool Judge(Canvas canvas, LetterIndex letters)
    {
        var underPictures = new HashSet<int>();
        foreach (var patch in canvas.Patches)
        {
            foreach (var letter in letters.In(patch.Region))
            {
                if (patch.Order < letter.Order)
                    Underlay(letter, patch);
                else if (Overlay(letter, patch) == Look.Covered && patch.Ink.Colour is null)
                    underPictures.Add(letter.Order);
            }
        }

        if (
            2 * canvas.Letters.Count(letter => letter.IsUnpainted || underPictures.Contains(letter.Order))
            > canvas.Letters.Count
        )
        {
            canvas.Letters.ForEach(letter => letter.Look = Look.Plain);
            return true;
        }

        var smallest = SmallestLegible(canvas.Letters);
        var picturesAreLight = AreMostlyDark(canvas.Letters.FindAll(letter => letter.Background is null));
        foreach (var letter in canvas.Letters)
            letter.Mark(letter.Size < smallest ? Look.Hidden : ByContrast(letter, picturesAreLight));
        return false;
    }

    private static void Underlay(Letter letter, Patch patch)
    {
        letter.Background = patch.Ink.Over(letter.Background);
        if (IsOpaque(patch.Ink))
            letter.BackgroundOrder = patch.Order;
    }

    private static Look Overlay(Letter letter, Patch patch)
    {
        var (ink, bounds) = (patch.Ink, patch.Region.Bounds);
        var blacksOut =
            ink.Over(Rgb.White) is { } light && ink.Over(Rgb.Black) is { } dark && light.ContrastWith(dark) < Faint;
        var mayHide =
            ink is { IsMasked: true, Opacity: >= Opaque, Tints: false }
            && Math.Min(bounds.Width, bounds.Height) < LargestPatch * letter.Size;
        var look = (covers: IsOpaque(ink) || blacksOut, mayHide) switch
        {
            (covers: true, _) => Look.Covered,
            (_, mayHide: true) => Look.Faint,
            _ => Look.Plain,
        };
        letter.Mark(look);
        return look;
    }

    private static bool IsOpaque(Ink ink) => ink is { Opacity: >= Opaque, Tints: false, IsMasked: false };

    private static Look ByContrast(Letter letter, bool picturesAreLight)
    {
        if (letter.Ink.Opacity < Invisible)
            return Look.Hidden;
        if (letter.Background is not { } background)
            return picturesAreLight && letter.Ink.Colour?.ContrastWith(Rgb.White) < Faint ? Look.Faint : Look.Plain;
        return letter.Ink.Over(background)?.ContrastWith(background) switch
        {
            < Invisible => Look.Hidden,
            < Faint => Look.Faint,
            _ => Look.Plain,
        };
    }

    /// <summary>Pictures are not decoded. Where the text on them is dark, they are taken to be paper.</summary>
    private static bool AreMostlyDark(List<Letter> letters) =>
        2 * letters.Count(letter => letter.Ink.Colour?.Lightness < 0.5) > letters.Count;

    /// <summary>In points. A sheet that is shrunk to fit its page is small all over, and can be enlarged.</summary>
    private static double SmallestLegible(List<Letter> letters)
    {
        var sizes = letters.ConvertAll(letter => letter.Size);
        sizes.Sort();
        return Math.Clamp(sizes.ElementAtOrDefault(sizes.Count * 9 / 10) / 3, 1, 3);
    }
}
