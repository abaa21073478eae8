using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Charledger.Testing;

namespace Charledger.Functions.Tests.Released;

/// <summary>
/// The codes of findings, holds, claims, refusals and remarks. They are written where they are raised, so every text in
/// kebab-case counts as one unless it is listed here. That pins the names of formats and methodologies too.
/// </summary>
internal static partial class CodeSnapshot
{
    private static readonly string[] OfOneWord =
    [
        "avoided",
        "baseline",
        "draft",
        "feedstock",
        "location",
        "password",
        "pollutants",
        "shared",
        "spread",
        "unsampled",
        "well",
    ];

    private static readonly string[] NoCodes =
    [
        "air-dried",
        "batch-records",
        "cookie-or-bearer",
        "decided-files",
        "joined-at",
        "same-origin",
        "sampled-injections",
        "to-sample",
        "utf-8",
    ];

    public static JsonNode Take()
    {
        var separator = Path.DirectorySeparatorChar;
        var codes =
            from file in Directory.EnumerateFiles(Repository.PathTo("src"), "*", SearchOption.AllDirectories)
            where Path.GetExtension(file) is ".cs" or ".razor"
            where !file.Contains($"{separator}obj{separator}", StringComparison.Ordinal)
            from match in Text().Matches(File.ReadAllText(file))
            let text = match.Groups[1].Value
            where text.Contains('-') ? !NoCodes.Contains(text) : OfOneWord.Contains(text)
            select text;
        return JsonSerializer.SerializeToNode(codes.Distinct().Order(StringComparer.Ordinal))!;
    }

    // What follows an equals sign directly is an attribute in a page.
    [GeneratedRegex("""(?<!=\\?)"([a-z]+(-[a-z0-9]+)*)"(?!>)""")]
    private static partial Regex Text();
}
