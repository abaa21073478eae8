using System.Buffers.Text;

namespace Charledger.Intake.Pdf;

/// <summary>
/// The objects of a PDF that only refer to another. PdfPig follows those by recursion, so a loop of them would overflow
/// the stack, which ends the process and cannot be caught. They are therefore looked for before it reads them.
/// </summary>
internal sealed class ReferenceChains
{
    private const int LongestChain = 32;

    private readonly Dictionary<int, int> targets = [];

    private static ReadOnlySpan<byte> Spaces => " \t\r\n\f\0"u8;

    public bool AreEndless =>
        targets.Keys.Any(number =>
        {
            var length = 0;
            while (length <= LongestChain && targets.TryGetValue(number, out number))
                length++;
            return length > LongestChain;
        });

    /// <summary>Takes in each <c>6 0 obj 7 0 R</c> of a file.</summary>
    public void AddFile(ReadOnlySpan<byte> file)
    {
        for (var at = 0; file[at..].IndexOf("obj"u8) is >= 0 and var found; at += found + "obj".Length)
        {
            var head = file[..(at + found)].TrimEnd(Spaces).TrimEnd("0123456789"u8).TrimEnd(Spaces);
            var digits = head[(head.LastIndexOfAnyExceptInRange((byte)'0', (byte)'9') + 1)..];
            if (Whole(ref digits) is { } number)
                Add(number, file[(at + found + "obj".Length)..]);
        }
    }

    /// <summary>
    /// Takes in an object stream, which opens with each object's number and its offset from <paramref name="first"/>.
    /// </summary>
    public void AddObjectStream(ReadOnlySpan<byte> stream, int first)
    {
        var index = stream[..Math.Clamp(first, 0, stream.Length)];
        var objects = stream[index.Length..];
        while (Whole(ref index) is { } number && Whole(ref index) is >= 0 and var offset && offset < objects.Length)
            Add(number, objects[offset..]);
    }

    private static int? Whole(ref ReadOnlySpan<byte> text)
    {
        text = text.TrimStart(Spaces);
        if (!Utf8Parser.TryParse(text, out int number, out var length))
            return null;
        text = text[length..];
        return number;
    }

    private void Add(int number, ReadOnlySpan<byte> content)
    {
        if (
            Whole(ref content) is { } target
            && Whole(ref content) is not null
            && content.TrimStart(Spaces) is [(byte)'R', ..]
        )
        {
            targets[number] = target;
        }
    }
}
