namespace Charledger.Reports;

/// <summary>The text files that are built into this assembly.</summary>
internal static class Embedded
{
    /// <summary>With line feeds, however the file was checked out.</summary>
    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(Embedded).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
