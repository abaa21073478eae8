using System.Text.Json;
using System.Text.Json.Serialization;

namespace Charledger.Core.Quantities;

/// <summary>
/// A percentage as people write it, from 0 to 100. It multiplies nothing until it is made a fraction.
/// </summary>
[JsonConverter(typeof(Converter))]
internal readonly record struct Percent(double Value) : IComparable<Percent>
{
    public Fraction AsFraction => new(Value / 100);

    public static Percent? OrNull(double? value) => value is { } known ? new Percent(known) : null;

    public static Percent Min(Percent one, Percent other) => one < other ? one : other;

    public static Percent Max(Percent one, Percent other) => one > other ? one : other;

    public static bool operator <(Percent left, Percent right) => left.Value < right.Value;

    public static bool operator >(Percent left, Percent right) => left.Value > right.Value;

    public static bool operator <=(Percent left, Percent right) => left.Value <= right.Value;

    public static bool operator >=(Percent left, Percent right) => left.Value >= right.Value;

    public int CompareTo(Percent other) => Value.CompareTo(other.Value);

    /// <summary>The number alone, without a percent sign.</summary>
    public string Show(int decimals = 3) => Value.Show(decimals);

    internal sealed class Converter : JsonConverter<Percent>
    {
        public override Percent Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(reader.GetDouble());

        public override void Write(Utf8JsonWriter writer, Percent value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(value.Value);
    }
}
