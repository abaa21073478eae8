namespace Charledger.Web.Sampling;

/// <summary>Addresses that lead to a part of a page, which may stand far down it.</summary>
internal static class SamplingLinks
{
    public const string ChartId = "chart";

    public static string Chart(this Links links, string process) =>
        $"{links.To("sampling", ("process", process))}#{ChartId}";

    public static string Sample(this Links links, string batch, string sample) =>
        $"{links.Batch(batch)}#{IdOf(sample)}";

    /// <summary>The id of a sample's card. A sample's own may have spaces.</summary>
    public static string IdOf(string sample) => $"sample-{Uri.EscapeDataString(sample)}";
}
