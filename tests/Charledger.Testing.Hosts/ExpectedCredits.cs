using System.Text.Json.Nodes;

namespace Charledger.Testing.Hosts;

internal static class ExpectedCredits
{
    /// <summary>The credits of each period in a case's <c>expected.json</c>.</summary>
    public static Dictionary<string, long> In(string file) =>
        JsonNode.Parse(File.ReadAllText(file))!["periods"]!
            .AsObject()
            .ToDictionary(period => period.Key, period => (long)period.Value!["totals"]!["credits"]!);
}
