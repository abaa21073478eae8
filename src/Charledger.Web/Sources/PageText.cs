using Charledger.Core.Labs;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;

namespace Charledger.Web.Sources;

/// <summary>The words of a PDF's page that its reader may see.</summary>
internal static class PageText
{
    /// <summary>The text that recognition lays over a scan is invisible, and stays so.</summary>
    /// <param name="ownValues">Where a project's values stand, if the figures beside them are to be left out.</param>
    public static List<PageWord> Of(Page page, IReadOnlyList<PageBox>? ownValues)
    {
        List<PageWord> words = [];
        foreach (var letter in page.Letters.Where(IsVisible))
        {
            if (words is not [.., var last] || !last.TryAppend(letter))
                words.Add(new PageWord(letter));
        }

        return ownValues is null ? words : [.. words.Except(FiguresBeside(ownValues, words, page))];
    }

    private static bool IsVisible(Letter letter) =>
        letter.RenderingMode is not (TextRenderingMode.Neither or TextRenderingMode.NeitherClip)
        && !string.IsNullOrWhiteSpace(letter.Value);

    /// <summary>Each figure on a value's line that is no value, and each figure above or below such a one.</summary>
    private static IEnumerable<PageWord> FiguresBeside(IReadOnlyList<PageBox> values, List<PageWord> words, Page page)
    {
        var others = words
            .Where(word => OwnCells.IsFigure(word.AsRead))
            .Select(word => (Word: word, Box: BoxOf(word, page)))
            .Where(figure => !values.Any(value => SharesLine(value, figure.Box) && SharesColumn(value, figure.Box)))
            .ToList();
        var beside = others.Where(figure => values.Any(value => SharesLine(value, figure.Box))).ToList();
        return others
            .Where(figure => beside.Exists(other => SharesColumn(other.Box, figure.Box)))
            .Select(figure => figure.Word);
    }

    /// <summary>As thin as a line drawn through the letters, so that it touches no line of text but its own.</summary>
    private static PageBox BoxOf(PageWord word, Page page)
    {
        var middle = word.Start.Y + (word.First.PointSize / 3);
        return new(
            Math.Min(word.Start.X, word.End.X) / page.Width,
            1 - (middle / page.Height),
            Math.Abs(word.End.X - word.Start.X) / page.Width,
            Height: 0
        );
    }

    private static bool SharesLine(PageBox one, PageBox other) =>
        one.Top <= other.Top + other.Height && other.Top <= one.Top + one.Height;

    private static bool SharesColumn(PageBox one, PageBox other) =>
        one.Left <= other.Left + other.Width && other.Left <= one.Left + one.Width;
}
