using System.Text.RegularExpressions;

namespace Charledger.Reports.Pages;

/// <summary>A point on which a protocol is silent or contradicts itself, and what Charledger does there.</summary>
/// <param name="AppliesTo">"all", or names such as "Rainbow, Isometric biochar".</param>
internal sealed partial record ProtocolReading(string Subject, string AppliesTo, string Text)
{
    /// <summary>The rows of the manual's own page, so that a package and the manual cannot differ.</summary>
    public static IReadOnlyList<ProtocolReading> All { get; } =
    [
        .. from line in Embedded.Text("readings.md").Split('\n')
        let cells = line.Split('|', StringSplitOptions.TrimEntries)
        where cells is ["", not ("subject" or "---"), _, _, ""]
        select new ProtocolReading(cells[1], cells[2], Markdown().Replace(cells[3], "${words}")),
    ];

    public static List<ProtocolReading> Of(string methodology) =>
        [.. All.Where(reading => Names(reading.AppliesTo, methodology))];

    /// <summary>A name fits each methodology that has all of its words in its id.</summary>
    public static bool Names(string names, string methodology) =>
        names == "all"
        || names
            .Split(", ")
            .Any(name => name.Split(' ').All(word => methodology.Contains(word, StringComparison.OrdinalIgnoreCase)));

    /// <summary>A link, of which only the words are kept, or a mark for code.</summary>
    [GeneratedRegex(@"\[(?<words>[^\]]+)\]\([^)]+\)|`")]
    private static partial Regex Markdown();
}
