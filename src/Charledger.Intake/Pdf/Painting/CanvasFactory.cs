using Charledger.Intake.Refusals;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Geometry;
using UglyToad.PdfPig.Graphics.Operations;
using UglyToad.PdfPig.Logging;
using UglyToad.PdfPig.Outline.Destinations;
using UglyToad.PdfPig.Parser;
using UglyToad.PdfPig.Tokenization.Scanner;
using UglyToad.PdfPig.Tokens;

namespace Charledger.Intake.Pdf.Painting;

/// <summary>What the pages of one file have in common.</summary>
internal sealed record PdfFile(PdfObjects Objects, DictionaryToken Catalog, DrawingLimits Limits)
{
    public Layers Layers { get; } = new(Objects, Catalog);
}

/// <summary>
/// Makes a <see cref="Canvas"/> of a page. PdfPig's own pages do not say what lies on top of what, what is clipped or
/// what is transparent, and they cannot be stopped half-way.
/// </summary>
internal sealed class CanvasFactory(PdfFile file, CanvasFactory.UnreadPage first)
    : BasePageFactory<Canvas>(
        first.Scanner,
        first.Resources,
        first.Filters,
        new CountingParser(first.Parser, file.Limits),
        first.Options
    )
{
    public static IEnumerable<Canvas> PagesOf(PdfDocument document, DrawingLimits limits)
    {
        var file = new PdfFile(
            new(document.Structure.TokenScanner),
            document.Structure.Catalog.CatalogDictionary,
            limits
        );
        document.AddPageFactory<UnreadPage, UnreadPage>();
        var pages = Enumerable.Range(1, document.NumberOfPages).Select(document.GetPage<UnreadPage>).ToList();
        Weigh(pages, file);
        if (pages is [var first, ..])
            document.AddPageFactory(new CanvasFactory(file, first));
        for (var number = 1; number <= pages.Count; number++)
        {
            limits.BeginPage(number);
            yield return document.GetPage<Canvas>(number);
        }
    }

    protected override Canvas ProcessPage(
        int pageNumber,
        DictionaryToken dictionary,
        NamedDestinations namedDestinations,
        MediaBox mediaBox,
        CropBox cropBox,
        UserSpaceUnit userSpaceUnit,
        PageRotationDegrees rotation,
        TransformationMatrix initialMatrix,
        IReadOnlyList<IGraphicsStateOperation> operations
    )
    {
        var painter = new Painter(this, file, pageNumber, cropBox, userSpaceUnit, rotation, initialMatrix);
        var canvas = painter.Process(pageNumber, operations);
        canvas.OwnStrokes = canvas.Strokes.Count;
        new Annotations(file, painter, canvas, initialMatrix).Paint(dictionary);
        return canvas;
    }

    /// <summary>
    /// Pages may share a stream, or list one many times. Adding up their lengths refuses such a file before any is
    /// parsed.
    /// </summary>
    private static void Weigh(List<UnreadPage> pages, PdfFile file)
    {
        var (lengths, limits) = (new Dictionary<IToken, int>(), file.Limits.Afresh());
        foreach (var (at, page) in pages.Index())
        {
            limits.BeginPage(at + 1);
            limits.Annotations.Spend(file.Objects.Items(page.Dictionary, "Annots").Count);
            foreach (var part in file.Objects.Items(page.Dictionary, "Contents"))
            {
                if (!lengths.TryGetValue(part, out var length))
                {
                    lengths[part] = length = (file.Objects.Resolved(part) as StreamToken)
                        ?.Decode(page.Filters, page.Scanner)
                        .Length ?? 0;
                }

                limits.Bytes.Spend(length);
            }
        }
    }

    /// <summary>
    /// A page's dictionary and the document's parsers, which PdfPig gives only to a factory that it constructs itself.
    /// </summary>
    internal sealed record UnreadPage(
        IPdfTokenScanner Scanner,
        IResourceStore Resources,
        ILookupFilterProvider Filters,
        IPageContentParser Parser,
        ParsingOptions Options
    ) : IPageFactory<UnreadPage>
    {
        public DictionaryToken? Dictionary { get; private init; }

        public UnreadPage Create(
            int number,
            DictionaryToken dictionary,
            PageTreeMembers pageTreeMembers,
            NamedDestinations namedDestinations
        ) => this with { Dictionary = dictionary };
    }

    private sealed class CountingParser(IPageContentParser parser, DrawingLimits limits) : IPageContentParser
    {
        public IReadOnlyList<IGraphicsStateOperation> Parse(int pageNumber, IInputBytes inputBytes, ILog log)
        {
            limits.Bytes.Spend(inputBytes.Length);
            return parser.Parse(pageNumber, inputBytes, log);
        }
    }
}
