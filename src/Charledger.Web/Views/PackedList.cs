using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using System.Text.Json;
using Charledger.Storage.Accounts;

namespace Charledger.Web.Views;

/// <summary>
/// A long list from which a page takes a few items at a cost that hardly grows with its length. Items are lines of
/// JSON, packed a few dozen together. Beside them stands a line of plain text for each, which is all that a search
/// reads.
/// </summary>
internal sealed class PackedList
{
    private const int ChunkItems = 32;
    private const int SampleBytes = 65_536;
    private const byte LineEnd = (byte)'\n';

    private readonly IReadOnlyList<byte[]> chunks;

    /// <summary>A line break, then for each item "KEY⇥WORDS" in upper case and another line break.</summary>
    private readonly byte[] index;

    /// <summary>Where each of the index's line breaks is.</summary>
    private readonly Lazy<int[]> breaks;

    private PackedList(int count, IReadOnlyList<byte[]> chunks, byte[] index)
    {
        (Count, this.chunks, this.index) = (count, chunks, index);
        breaks = new(FindBreaks);
    }

    public static PackedList Empty { get; } = Of<object>([], _ => "");

    public int Count { get; }

    public long Size => index.Length + chunks.Sum(chunk => (long)chunk.Length) + ((long)sizeof(int) * Count);

    /// <param name="key">What <see cref="IndexesOf"/> finds an item by.</param>
    /// <param name="words">What else a search finds it by.</param>
    public static PackedList Of<T>(IEnumerable<T> items, Func<T, string> key, Func<T, string>? words = null)
    {
        var (lines, index, count) = (new ArrayBufferWriter<byte>(), new ArrayBufferWriter<byte>(), 0);
        using var json = new Utf8JsonWriter(lines, new() { SkipValidation = true });
        List<byte[]> chunks = [];
        index.Write([LineEnd]);
        foreach (var chunk in items.Chunk(ChunkItems))
        {
            lines.ResetWrittenCount();
            foreach (var item in chunk)
            {
                json.Reset();
                JsonSerializer.Serialize(json, item, StoredFormat.Json);
                lines.Write([LineEnd]);
                Encoding.UTF8.GetBytes(
                    $"{SearchText.Plain(key(item))}\t{SearchText.Plain(words?.Invoke(item) ?? "")}\n",
                    index
                );
            }

            chunks.Add(Compress(lines.WrittenSpan));
            count += chunk.Length;
        }

        return new(count, chunks, index.WrittenSpan.ToArray());
    }

    public static PackedList Read(BinaryReader reader)
    {
        var count = reader.ReadInt32();
        List<byte[]> chunks =
        [
            .. Enumerable
                .Range(0, (count + ChunkItems - 1) / ChunkItems)
                .Select(_ => reader.ReadBytes(reader.ReadInt32())),
        ];
        return new(count, chunks, Decompress(reader.ReadBytes(reader.ReadInt32())));
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Count);
        foreach (var part in chunks.Append(Compress(index)))
        {
            writer.Write(part.Length);
            writer.Write(part);
        }
    }

    public Paged<T> Page<T>(Paging paging)
    {
        if (SearchText.Of(paging.Search) is not { } search)
            return paging.Take(Count, Range<T>);
        var found = BestFirst(search);
        return paging.Take(found.Sum(run => run.Count), (first, count) =>
            At<T>(ItemsOf(found).Skip(first).Take(count))
        );
    }

    public IEnumerable<T> Range<T>(int first, int count) =>
        At<T>(Enumerable.Range(first, Math.Clamp(Count - first, 0, count)));

    /// <summary>The items with this key, in any letter case.</summary>
    public IEnumerable<T> Find<T>(string key) => At<T>(IndexesOf(key));

    public IReadOnlyList<int> IndexesOf(string key)
    {
        var sought = Encoding.UTF8.GetBytes($"\n{SearchText.Plain(key)}\t");
        List<int> found = [];
        for (var item = 0; FindFrom(ref item, sought, breaks.Value) >= 0; item++)
            found.Add(item);
        return found;
    }

    private static IEnumerable<int> ItemsOf(List<(int First, int Count)> runs) =>
        runs.SelectMany(run => Enumerable.Range(run.First, run.Count));

    /// <summary>Runs of matching items, which stay few where nearly all match.</summary>
    private List<(int First, int Count)> BestFirst(SearchText search)
    {
        var ends = breaks.Value;
        List<(int First, int Count)>[] byFit = [.. Enum.GetValues<Fit>().Select(_ => new List<(int, int)>())];
        var sought = search.RarestWordIn(index.AsMemory(0, Math.Min(index.Length, SampleBytes)));
        for (var item = 0; FindFrom(ref item, sought, ends) is >= 0 and var at; item++)
        {
            var start = ends[item] + 1;
            if (search.FitOf(index.AsSpan(start..ends[item + 1]), at - start) is not { } fit)
                continue;

            var runs = byFit[(int)fit];
            if (runs is [.., var (first, count)] && first + count == item)
                runs[^1] = (first, count + 1);
            else
                runs.Add((item, 1));
        }

        return [.. byFit.SelectMany(runs => runs)];
    }

    /// <summary>Moves on to the first item, from this one on, whose line has the text.</summary>
    /// <returns>Where the text is in the index, or -1.</returns>
    private int FindFrom(ref int item, byte[] sought, int[] ends)
    {
        var offset = index.AsSpan(ends[item]).IndexOf(sought);
        if (offset < 0)
            return -1;

        // A match belongs to the line that begins at or before it. Where matches are many, that is most often the very
        // next.
        var at = ends[item] + offset;
        if (at >= ends[item + 1])
        {
            var exact = Array.BinarySearch(ends, item, ends.Length - item, at);
            item = exact >= 0 ? exact : ~exact - 1;
        }

        return at;
    }

    private IEnumerable<T> At<T>(IEnumerable<int> indexes)
    {
        var (chunk, lines) = (-1, Array.Empty<byte>());
        foreach (var item in indexes)
        {
            if (item / ChunkItems != chunk)
                (chunk, lines) = (item / ChunkItems, Decompress(chunks[item / ChunkItems]));
            yield return Line<T>(lines, item % ChunkItems);
        }
    }

    private static T Line<T>(ReadOnlySpan<byte> lines, int number)
    {
        for (; number > 0; number--)
            lines = lines[(lines.IndexOf(LineEnd) + 1)..];
        return JsonSerializer.Deserialize<T>(lines[..lines.IndexOf(LineEnd)], StoredFormat.Json)!;
    }

    private int[] FindBreaks()
    {
        var found = new int[Count + 1];
        for (var line = 1; line < found.Length; line++)
            found[line] = Array.IndexOf(index, LineEnd, found[line - 1] + 1);
        return found;
    }

    private static byte[] Compress(ReadOnlySpan<byte> bytes)
    {
        var packed = ArrayPool<byte>.Shared.Rent(sizeof(int) + BrotliEncoder.GetMaxCompressedLength(bytes.Length));
        BinaryPrimitives.WriteInt32LittleEndian(packed, bytes.Length);
        BrotliEncoder.TryCompress(bytes, packed.AsSpan(sizeof(int)), out var length, quality: 1, window: 18);
        var exact = packed[..(sizeof(int) + length)];
        ArrayPool<byte>.Shared.Return(packed);
        return exact;
    }

    private static byte[] Decompress(byte[] packed)
    {
        var bytes = new byte[BinaryPrimitives.ReadInt32LittleEndian(packed)];
        return BrotliDecoder.TryDecompress(packed.AsSpan(sizeof(int)), bytes, out _)
            ? bytes
            : throw new InvalidDataException("A packed list is damaged.");
    }
}

/// <summary>A packed list whose items' type is known.</summary>
internal readonly record struct PackedList<T>(PackedList Items)
{
    public int Count => Items.Count;

    public Paged<T> Page(Paging paging) => Items.Page<T>(paging);

    public IReadOnlyList<T> Range(int first, int count) => [.. Items.Range<T>(first, count)];

    public IEnumerable<T> Find(string key) => Items.Find<T>(key);
}
