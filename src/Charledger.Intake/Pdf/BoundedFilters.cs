using System.IO.Compression;
using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Tokens;

namespace Charledger.Intake.Pdf;

/// <summary>
/// PdfPig's own decoders, stopped before a small stream can unpack to fill the memory, and once time is up.
/// </summary>
internal sealed class BoundedFilters(CancellationToken cancellation) : IFilterProvider
{
    private const int Megabyte = 1024 * 1024;

    // Each byte of a page's drawing can become a letter of some hundred bytes. A font is only looked into.
    public const int LargestDrawing = 4 * Megabyte;
    private const int LargestFont = 40 * Megabyte;
    private const long LargestTotal = 1024L * Megabyte;

    // What one byte can become under the Flate and the LZW filters.
    private const int FlateRatio = 1032;
    private const int LzwRatio = 1400;

    private long total;

    /// <summary>Object streams add to these as they are unpacked.</summary>
    public ReferenceChains References { get; } = new();

    /// <summary>
    /// The limit that was passed. PdfPig swallows some exceptions, so the caller asks again after each page.
    /// </summary>
    public string? Passed { get; private set; }

    public IReadOnlyList<IFilter> GetFilters(DictionaryToken dictionary) =>
        Bound(DefaultFilterProvider.Instance.GetFilters(dictionary));

    public IReadOnlyList<IFilter> GetNamedFilters(IReadOnlyList<NameToken> names) =>
        Bound(DefaultFilterProvider.Instance.GetNamedFilters(names));

    public IReadOnlyList<IFilter> GetAllFilters() => Bound(DefaultFilterProvider.Instance.GetAllFilters());

    private static bool InflatesPast(Memory<byte> input, int limit)
    {
        const int ZlibHeader = 2;
        if ((long)input.Length * FlateRatio <= limit)
            return false;
        using var inflated = new DeflateStream(
            new MemoryStream(input[ZlibHeader..].ToArray()),
            CompressionMode.Decompress
        );
        Span<byte> block = stackalloc byte[16 * 1024];
        long length = 0;
        try
        {
            for (int read; length <= limit && (read = inflated.Read(block)) > 0; )
                length += read;
        }
        catch (InvalidDataException)
        {
            // PdfPig stops at the same damaged byte.
        }

        return length > limit;
    }

    private IReadOnlyList<IFilter> Bound(IReadOnlyList<IFilter> filters)
    {
        cancellation.ThrowIfCancellationRequested();
        return [.. filters.Select(filter => new Bounded(filter, this))];
    }

    private Memory<byte> Decode(IFilter filter, Memory<byte> input, DictionaryToken dictionary, int index)
    {
        var isFont =
            dictionary.ContainsKey(NameToken.Length1)
            || (dictionary.TryGet(NameToken.Subtype, out NameToken kind) && !kind.Equals(NameToken.Form));
        var limit = isFont ? LargestFont : LargestDrawing;
        var mayBeTooLarge = filter switch
        {
            FlateFilter => InflatesPast(input, limit),
            LzwFilter => (long)input.Length * LzwRatio > LargestTotal / 4,
            _ => false,
        };
        if (mayBeTooLarge)
            throw Stop($"{limit / Megabyte} MB for one of its parts");

        var output = filter.Decode(input, dictionary, this, index);
        total += output.Length;
        if (output.Length > limit)
            throw Stop($"{limit / Megabyte} MB for one of its parts");
        if (dictionary.TryGet(NameToken.First, out NumericToken first))
        {
            References.AddObjectStream(output.Span, first.Int);
            if (References.AreEndless)
                throw new InvalidDataException("Objects refer to each other in a loop.");
        }

        return total > LargestTotal ? throw Stop("1 GB") : output;
    }

    private InvalidDataException Stop(string limit) => new(Passed = limit);

    private sealed class Bounded(IFilter filter, BoundedFilters owner) : IFilter
    {
        public bool IsSupported => filter.IsSupported;

        public Memory<byte> Decode(
            Memory<byte> input,
            DictionaryToken streamDictionary,
            IFilterProvider filterProvider,
            int filterIndex
        ) => owner.Decode(filter, input, streamDictionary, filterIndex);
    }
}
