using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Charledger.Reports.Json;

/// <summary>
/// Processors differ in the last bit of a logarithm or a power. Rounding keeps that out of the published bytes.
/// </summary>
internal sealed class RoundedDouble : JsonConverter<double>
{
    /// <summary>From here up, the ninth decimal is itself among a double's last bits.</summary>
    private const double Large = 1e5;

    /// <summary>Adding zero turns −0 into 0.</summary>
    public static double Of(double value) => Math.Round(value, Math.Abs(value) < Large ? 9 : 6) + 0.0;

    public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.String
        && double.TryParse(reader.GetString(), CultureInfo.InvariantCulture, out var named)
        && !double.IsFinite(named)
            ? named
            : reader.GetDouble();

    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
    {
        // JSON has no number for what an absurd input overflows to.
        if (double.IsFinite(value))
            writer.WriteNumberValue(Of(value));
        else
            writer.WriteStringValue(value.ToString(CultureInfo.InvariantCulture));
    }
}
