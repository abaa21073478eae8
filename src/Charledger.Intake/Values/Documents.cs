namespace Charledger.Intake.Values;

/// <summary>Tells pictures and documents, from which no record is ever read, from files that may be tables.</summary>
internal static class Documents
{
    public static bool IsNamedAsOne(string path) =>
        ExtensionOf(path)
            is ".pdf"
                or ".docx"
                or ".odt"
                or ".jpg"
                or ".jpeg"
                or ".png"
                or ".gif"
                or ".webp"
                or ".heic"
                or ".tif"
                or ".tiff"
                or ".mp4"
                or ".mov";

    /// <summary>It goes by the bytes, so that no table can pass for a picture by its name.</summary>
    public static bool IsOne(string path, ReadOnlySpan<byte> bytes) =>
        IsCommonPicture(bytes)
        || bytes.StartsWith("%PDF"u8)
        || IsTiff(bytes)
        || IsHeicOrVideo(bytes)
        || IsLetter(path, bytes);

    /// <summary>JPEG, PNG, GIF or WebP.</summary>
    public static bool IsCommonPicture(ReadOnlySpan<byte> bytes) =>
        bytes is [0xFF, 0xD8, 0xFF, ..] or [0x89, (byte)'P', (byte)'N', (byte)'G', ..]
        || bytes.StartsWith("GIF87a"u8)
        || bytes.StartsWith("GIF89a"u8)
        || (
            bytes.StartsWith("RIFF"u8)
            && bytes is [_, _, _, _, _, _, _, _, (byte)'W', (byte)'E', (byte)'B', (byte)'P', ..]
        );

    public static bool IsTiff(ReadOnlySpan<byte> bytes) => bytes.StartsWith("II*\0"u8) || bytes.StartsWith("MM\0*"u8);

    public static bool IsHeicOrVideo(ReadOnlySpan<byte> bytes) =>
        bytes is [0, _, _, _, .. var box] && box.StartsWith("ftyp"u8);

    /// <summary>
    /// A word processor's file is a zip, as a workbook is, and its entries' names stand in it as plain text.
    /// </summary>
    private static bool IsLetter(string path, ReadOnlySpan<byte> bytes) =>
        ExtensionOf(path) is ".docx" or ".odt" && bytes.StartsWith("PK"u8) && bytes.IndexOf("xl/workbook"u8) < 0;

    private static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();
}
