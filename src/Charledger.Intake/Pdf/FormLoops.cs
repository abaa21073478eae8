using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace Charledger.Intake.Pdf;

/// <summary>Finds forms that draw one another in a loop. PdfPig would overflow the stack on them, which ends the process.</summary>
/// <remarks>It misses forms that are encrypted, packed other than by Flate, or keep their resources in an object of their own.</remarks>
internal static partial class FormLoops
{
    public static bool AreIn(ReadOnlySpan<byte> file, CancellationToken cancellation)
    {
        if (file.Count("/Form"u8) < 2)
            return false;
        var text = Encoding.Latin1.GetString(file);
        var anywhere = new Lazy<ILookup<string, string>>(() => NamedIn(text));
        var draws = new HashSet<(string Form, string Target)>();
        foreach (var form in Stream().Matches(text).Where(stream => stream.Groups["entries"].ValueSpan.Contains("/Form", StringComparison.Ordinal)))
        {
            cancellation.ThrowIfCancellationRequested();

            // A form without resources of its own uses those of whatever draws it. PdfPig itself stops one that draws itself.
            var (number, own) = (form.Groups["number"].Value, NamedIn(form.Groups["entries"].Value));
            var names = Drawn().Matches(DrawingOf(form)).Select(drawn => drawn.Groups["name"].Value).Distinct();
            var isSelfContained = form.Groups["entries"].ValueSpan.Contains("/Resources", StringComparison.Ordinal);
            draws.UnionWith(names.SelectMany(name => isSelfContained ? own[name] : anywhere.Value[name]).Where(target => target != number).Select(target => (number, target)));
        }

        // What is left once every form that draws nothing further is taken away is a loop.
        for (var before = -1; before != draws.Count;)
        {
            before = draws.Count;
            var drawing = draws.Select(edge => edge.Form).ToHashSet();
            draws.RemoveWhere(edge => !drawing.Contains(edge.Target));
        }

        return draws.Count > 0;
    }

    private static string DrawingOf(Match form)
    {
        if (!form.Groups["entries"].ValueSpan.Contains("/FlateDecode", StringComparison.Ordinal))
            return form.Groups["drawing"].Value;
        using var packed = new ZLibStream(new MemoryStream(Encoding.Latin1.GetBytes(form.Groups["drawing"].Value)), CompressionMode.Decompress);
        var (drawing, block) = (new StringBuilder(), new byte[4096]);
        try
        {
            for (int read; drawing.Length < BoundedFilters.LargestDrawing && (read = packed.Read(block)) > 0;)
                drawing.Append(Encoding.Latin1.GetString(block, 0, read));
        }
        catch (InvalidDataException)
        {
            // What was unpacked so far is what PdfPig would draw.
        }

        return drawing.ToString();
    }

    private static ILookup<string, string> NamedIn(string text) => Named().Matches(text).ToLookup(entry => entry.Groups["name"].Value, entry => entry.Groups["number"].Value);

    [GeneratedRegex(@"\b(?<number>\d{1,9})\s+\d{1,5}\s+obj(?<entries>(?>(?:(?!stream|obj).)*))stream\r?\n?(?<drawing>.*?)endstream", RegexOptions.Singleline)]
    private static partial Regex Stream();

    [GeneratedRegex(@"/(?<name>[^\s/<>\[\]()]{1,127})\s+Do\b")]
    private static partial Regex Drawn();

    [GeneratedRegex(@"/(?<name>[^\s/<>\[\]()]{1,127})\s+(?<number>\d{1,9})\s+\d{1,5}\s+R\b")]
    private static partial Regex Named();
}
