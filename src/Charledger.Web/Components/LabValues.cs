using Charledger.Core.Labs;

namespace Charledger.Web.Components;

/// <summary>Lab values as pages name and print them.</summary>
internal static class LabValues
{
    public static string Name(LabKey key) =>
        LabQuantity.Of(key).Label is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest : "";

    public static string Amount(LabKey key, double value, BoundKind? bound) =>
        $"{value.Show(bound, 4)} {LabQuantity.Of(key).Unit}".TrimEnd();

    public static string Name(LabSample sample) => sample.SampleId ?? "Unnamed sample";
}
