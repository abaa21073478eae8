namespace Charledger.Core.Verification;

/// <summary>Checks what people type into a verification, which is kept for good.</summary>
internal static class Texts
{
    private const int LongestName = 200;
    private const int LongestText = 4000;

    public static string? OrNull(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();

    public static Refusal? Missing(string? text, string remedy) =>
        string.IsNullOrWhiteSpace(text) ? new("text-missing", remedy) : null;

    public static Refusal? OverlongName(string? name, string what) => Overlong(name, what, LongestName);

    public static Refusal? Overlong(string? text, string what, int most = LongestText) =>
        text?.Length > most
            ? new("text-too-long", $"{what} has {text.Length} characters. Shorten it to {most} or fewer.")
            : null;
}
