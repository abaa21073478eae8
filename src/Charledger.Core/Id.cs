using System.Text.Json;
using System.Text.Json.Serialization;

namespace Charledger.Core;

/// <summary>A user's name for something. It is text, compared trimmed and in any letter case: 007 is not 7.</summary>
[JsonConverter(typeof(Converter))]
internal readonly struct Id(string text) : IEquatable<Id>, IComparable<Id>
{
    private readonly string? text = text.Trim();

    /// <summary>The id as it was written. Empty for an optional id that was left out.</summary>
    public string Text => text ?? "";

    public bool IsEmpty => string.IsNullOrEmpty(text);

    public string? TextOrNull => IsEmpty ? null : text;

    public static implicit operator Id(string text) => new(text);

    public static bool operator ==(Id left, Id right) => left.Equals(right);

    public static bool operator !=(Id left, Id right) => !left.Equals(right);

    public bool Equals(Id other) => string.Equals(Text, other.Text, StringComparison.OrdinalIgnoreCase);

    public override bool Equals(object? obj) => obj is Id other && Equals(other);

    public override int GetHashCode() => Text.GetHashCode(StringComparison.OrdinalIgnoreCase);

    public int CompareTo(Id other) => string.Compare(Text, other.Text, StringComparison.OrdinalIgnoreCase);

    public override string ToString() => Text;

    internal sealed class Converter : JsonConverter<Id>
    {
        public override Id Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(reader.GetString() ?? "");

        public override void Write(Utf8JsonWriter writer, Id value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Text);
    }
}
