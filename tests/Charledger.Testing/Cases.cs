namespace Charledger.Testing;

/// <summary>Invented projects, each with the statements that a separate implementation of the method gave.</summary>
internal static class Cases
{
    private static readonly string Folder = Repository.PathTo("tests/Fixtures/cases");

    public static TheoryData<string> Names =>
        [.. Directory.GetDirectories(Folder).Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)];

    public static string Project(string name) => Path.Combine(Folder, name, "project");

    public static string Expected(string name) => Path.Combine(Folder, name, "expected.json");
}
