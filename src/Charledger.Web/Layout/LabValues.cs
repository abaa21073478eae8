using Charledger.Core.Labs;

namespace Charledger.Web.Layout;

/// <summary>Lab values as pages name and print them.</summary>
internal static class LabValues
{
    public static string Name(LabKey key) =>
        LabQuantity.Of(key).Label is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest : "";

    public static string Amount(LabKey key, double value, BoundKind? bound) =>
        $"{value.Show(bound, 4)} {LabQuantity.Of(key).Unit}".TrimEnd();

    public static string Name(LabSample sample) => sample.SampleId ?? "Unnamed sample";

    /// <param name="address">Null where the reader may not open the report.</param>
    public static Html Printed(string text, string place, string? address) =>
        $"""<code>{text}</code> <span class="aside inline">{(address is null ? $"{place}" : Parts.Link(address, place))}</span>""";

    /// <param name="address">Where the value can be seen in its report.</param>
    public static Html Table(LabSample sample, Func<LabKey, string> address, LabKey? marked = null) =>
        new Listing<KeyValuePair<LabKey, LabValue>>(
            $"Values of {Name(sample)}",
            [.. sample.Values.OrderBy(entry => entry.Key)]
        )
            .Text("Value", entry =>
                $"{(entry.Key == marked ? Html.Of($"<mark>{NameOf(entry)}</mark>") : $"{NameOf(entry)}")}{Parts.Aside($"{entry.Value.DerivedFrom}")}"
            )
            .Figure("Read as", entry => Amount(entry.Key, entry.Value.Value, entry.Value.Bound))
            .Text("Printed", entry => Printed(entry.Value.Printed, entry.Value.Source, address(entry.Key)))
            .ToHtml();

    private static string NameOf(KeyValuePair<LabKey, LabValue> entry) =>
        Name(entry.Value.QuantityUnder(entry.Key).Key);
}
