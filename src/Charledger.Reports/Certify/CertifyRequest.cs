using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Charledger.Core.Quantities;

namespace Charledger.Reports.Certify;

/// <summary>A request's body, and what must still be supplied before it can be sent.</summary>
internal sealed class CertifyRequest
{
    private const int LongestName = 100;
    private const int HashCharacters = 16;

    /// <param name="names">
    /// What it is about, from the project down. Together they make the reference, which Certify wants unique.
    /// </param>
    public CertifyRequest(params string[] names)
    {
        var reference = string.Join('/', names.Select(Uri.EscapeDataString));
        Body["supplier_reference_id"] =
            reference.Length <= LongestName
                ? reference
                : $"{reference[..(LongestName - HashCharacters - 1)]}~{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(reference)))[..HashCharacters]}";
    }

    public JsonObject Body { get; } = [];

    /// <summary>Each key that the body lacks, with what would supply it.</summary>
    public List<(string Key, string Remedy)> Missing { get; } = [];

    /// <summary>The records hold days. Noon in UTC is on that day nearly everywhere.</summary>
    public static string Instant(DateOnly day) => $"{day.Iso()}T12:00:00Z";

    public static string DisplayName(string name) =>
        name.Length <= LongestName ? name : string.Concat(name.EnumerateRunes().Take(LongestName / 2 - 1)) + "…";

    public static JsonObject Quantity(double magnitude, string unit, double? sigma = null)
    {
        var quantity = new JsonObject { ["magnitude"] = Rounded(magnitude), ["unit"] = unit };
        if (sigma is { } known)
            quantity["standard_deviation"] = Rounded(known);
        return quantity;
    }

    public static JsonObject Kilograms(double tonnes, Percent? uncertainty = null, string unit = "kg") =>
        Quantity(tonnes * 1000, unit, tonnes * 1000 * uncertainty?.Value / 100);

    public CertifyRequest With(string key, JsonNode? value)
    {
        Body[key] = value;
        return this;
    }

    /// <summary>A value that is not known is left out and listed, never made up.</summary>
    public CertifyRequest Needs(string key, JsonNode? value, string remedy)
    {
        if (value is not null)
            return With(key, value);
        Missing.Add((key, remedy));
        return this;
    }

    private static double Rounded(double value) => Math.Round(value, 9) + 0.0;
}
