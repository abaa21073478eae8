using System.Text.Json;
using System.Text.Json.Serialization;

namespace Charledger.Core;

/// <summary>Writes an enum as users see it in files and JSON: <c>EndOfLife</c> is <c>end-of-life</c>.</summary>
internal sealed class KebabCase<T>()
    : JsonStringEnumConverter<T>(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false)
    where T : struct, Enum;

internal static class KebabCase
{
    public static string Word<T>(this T value)
        where T : struct, Enum => Words<T>.ByValue[value];

    private static class Words<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> ByValue = Enum.GetValues<T>()
            .ToDictionary(value => value, value => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()));
    }
}
