using Charledger.Core.Labs;
using Charledger.Intake.Pdf;

namespace Charledger.Intake.Scans;

/// <summary>Sorts a recognised page's words into lines and cells, as those of a PDF are.</summary>
internal static class RecognisedText
{
    public static TextPage Of(RecognisedPage page)
    {
        var lines = CellFinder.Find(LineFinder.Find(page.Phrases.SelectMany(WordsOf)), new Rules(page.Rules));
        return new(page.Number, new(page.Width, page.Height, QuarterTurns: 0), lines, page.Stamps, IsRecognised: false);
    }

    /// <summary>A retyping counts only where the phrase is still the one that it was made on.</summary>
    public static RecognisedPage With(this RecognisedPage page, IEnumerable<Retyping> retyped)
    {
        var phrases = page.Phrases.ToArray();
        foreach (var retyping in retyped.Where(each => each.Page == page.Number))
        {
            if (page.Phrases.ElementAtOrDefault(retyping.Phrase) is { } phrase && phrase.Text == retyping.Recognised)
                phrases[retyping.Phrase] = phrase with { Text = retyping.Typed, Doubtful = [] };
        }

        return page with
        {
            Phrases = phrases,
        };
    }

    /// <summary>Each character is given an equal share of its phrase's width.</summary>
    private static IEnumerable<Word> WordsOf(RecognisedPhrase phrase)
    {
        var words = phrase.Text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
        var pitch = (phrase.Right - phrase.Left) / (words.Sum(word => word.Length + 1) - 1);
        var left = phrase.Left;
        foreach (var (index, word) in words.Index())
        {
            var right = left + word.Length * pitch;
            yield return new(word, left, right, phrase.Baseline, phrase.Size)
            {
                SpaceFollows = index < words.Length - 1,
                SpaceWidth = index < words.Length - 1 ? pitch : 0,
            };
            left = right + pitch;
        }
    }
}
