namespace Charledger.Intake.Pdf;

/// <summary>
/// A line of text that runs up or down a page. <paramref name="Left"/> is the edge of its strip, which is one em wide.
/// </summary>
internal sealed record TurnedText(string Text, double Left, double Top, double Bottom, double Size);

/// <summary>
/// Lays the headings of narrow columns, which are turned on end, back into a line above their columns.
/// </summary>
internal static class TurnedHeadings
{
    /// <summary>Fewer are sooner a note in the margin, or the titles of charts' axes.</summary>
    private const int Fewest = 3;

    /// <summary>
    /// In ems: how far apart the first and the last must stand to head columns, and not to be the lines of one note.
    /// </summary>
    private const double LeastSpread = 5;

    public static IEnumerable<Word> Among(List<TurnedText> turned, List<Word> level) =>
        from band in BandsOf(turned)
        where
            band.Count >= Fewest
            && band.Max(text => text.Left) - band.Min(text => text.Left) > LeastSpread * band[0].Size
        let baseline = BaselineOf(band, level)
        from text in band
        select new Word(text.Text, text.Left, text.Left + text.Size, baseline, text.Size);

    private static List<List<TurnedText>> BandsOf(List<TurnedText> turned)
    {
        var (bands, bottom) = (new List<List<TurnedText>>(), double.MinValue);
        foreach (var text in turned.OrderBy(text => text.Top))
        {
            if (text.Top > bottom)
                bands.Add([]);
            bands[^1].Add(text);
            bottom = Math.Max(bottom, text.Bottom);
        }

        return bands;
    }

    /// <summary>That of the headings beside them which are not turned, so that all make one line.</summary>
    private static double BaselineOf(List<TurnedText> band, List<Word> level)
    {
        var (top, bottom) = (band.Min(text => text.Top), band.Max(text => text.Bottom));
        return level
            .Where(word => word.Baseline > top && word.Baseline < bottom + word.Size / 2)
            .Max(word => (double?)word.Baseline)
            ?? bottom;
    }
}
