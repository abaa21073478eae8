using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Tokenization.Scanner;
using UglyToad.PdfPig.Tokens;

namespace Charledger.Intake.Pdf.Painting;

/// <summary>Looks up a file's objects, wherever they are given by reference.</summary>
internal sealed class PdfObjects(IPdfTokenScanner scanner)
{
    private const int LongestChain = 64;

    public IToken? Resolved(IToken? token)
    {
        for (var step = 0; step < LongestChain && token is IndirectReferenceToken reference; step++)
            token = At(reference.Data);
        return token;
    }

    /// <summary>A damaged object is left for PdfPig to judge, if a page turns out to need it.</summary>
    public IToken? At(IndirectReference reference)
    {
        try
        {
            return scanner.Get(reference)?.Data;
        }
        catch (Exception error) when (error is PdfDocumentFormatException or InvalidOperationException)
        {
            return null;
        }
    }

    public T? Entry<T>(DictionaryToken? dictionary, string key)
        where T : class, IToken => Resolved(dictionary?.Data.GetValueOrDefault(key)) as T;

    /// <summary>An array's items, or the one object that stands in its place. References stay references.</summary>
    public IReadOnlyList<IToken> Items(DictionaryToken? dictionary, string key) =>
        Entry<ArrayToken>(dictionary, key)?.Data ?? (dictionary?.Data.GetValueOrDefault(key) is { } only ? [only] : []);

    public string? Name(DictionaryToken? dictionary, string key) => Entry<NameToken>(dictionary, key)?.Data;

    public double? Number(DictionaryToken? dictionary, string key) => Entry<NumericToken>(dictionary, key)?.Data;

    public bool IsTrue(DictionaryToken? dictionary, string key) => Entry<BooleanToken>(dictionary, key)?.Data == true;

    public double[] Numbers(DictionaryToken? dictionary, string key) => Numbers(Entry<ArrayToken>(dictionary, key));

    public double[] Numbers(IToken? array) =>
        [
            .. ((Resolved(array) as ArrayToken)?.Data ?? [])
                .Select(Resolved)
                .OfType<NumericToken>()
                .Select(number => number.Data),
        ];

    public Area? Rectangle(DictionaryToken? dictionary, string key) =>
        Numbers(dictionary, key) is [var x1, var y1, var x2, var y2] ? Area.Around(new(x1, y1), new(x2, y2)) : null;

    public string Text(DictionaryToken? dictionary, string key) =>
        Items(dictionary, key).Select(Resolved).FirstOrDefault() switch
        {
            StringToken text => text.Data.Trim(),
            HexToken text => text.Data.Trim(),
            NumericToken number => FormattableString.Invariant($"{number.Data}"),
            _ => "",
        };

    /// <summary>The nearest of a form field and its parents that has an entry.</summary>
    public DictionaryToken? OwnerOf(DictionaryToken? field, string key)
    {
        for (var step = 0; step < LongestChain && field?.Data.ContainsKey(key) == false; step++)
            field = Entry<DictionaryToken>(field, "Parent");
        return field;
    }
}
