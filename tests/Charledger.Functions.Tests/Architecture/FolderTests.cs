using System.Text.RegularExpressions;
using Charledger.Testing;

namespace Charledger.Functions.Tests.Architecture;

public sealed partial class FolderTests
{
    /// <summary>Core's folders in the order of the calculation. Each may use only those before it.</summary>
    private static readonly string[] CoreOrder =
    [
        "",
        "Quantities",
        "Findings",
        "Equations",
        "Records",
        "Factors",
        "Sources",
        "Labs",
        "Decisions",
        "Projects",
        "Requirements",
        "Mappings",
        "Batches",
        "Processes",
        "Joining",
        "Stock",
        "Carbon",
        "Loads",
        "Charges",
        "Credits",
        "Checklists",
        "Nets",
        "Sampling",
        "Slips",
        "Methodologies",
        "Statements",
        "Standings",
        "Verification",
        "Issuance",
    ];

    public static TheoryData<string> Projects() =>
        [.. Directory.GetDirectories(Repository.PathTo("src")).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folders_of_a_project_depend_on_each_other(string project) =>
        AssertNone(new FolderGraph(UsesIn(project)).UsesInCycles());

    [Theory]
    [MemberData(nameof(Projects))]
    public void Each_file_has_its_folders_namespace(string project) =>
        Assert.Empty(
            from file in SourcesOf(project)
            let declared = Namespace().Match(file.Text)
            where declared.Success && declared.Groups[1].Value != file.Folder
            select file.Name
        );

    [Fact]
    public void Core_flows_in_the_order_of_the_calculation()
    {
        var uses = UsesIn("Charledger.Core");

        Assert.Empty(uses.Select(use => CoreFolder(use.From)).Except(CoreOrder));
        AssertNone(uses.Where(use => PlaceInCore(use.To) > PlaceInCore(use.From)));
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void Only_the_list_of_methodologies_names_one(string project) =>
        Assert.Empty(
            from file in SourcesOf(project)
            where file.Name != "KnownMethodologies.cs"
            from named in MethodologyFolder().Matches(file.Text)
            where !file.Folder.Contains(named.Value, StringComparison.Ordinal)
            select $"{file.Name} names {named.Value}"
        );

    [Fact]
    public void A_cycle_through_a_third_folder_is_found()
    {
        FolderUse[] cycle = [new("A", "B", ""), new("B", "C", ""), new("C", "A", "")];

        Assert.Equal(cycle, new FolderGraph([.. cycle, new("C", "D", ""), new("E", "A", "")]).UsesInCycles());
    }

    [Fact]
    public void A_use_of_a_parent_folder_is_seen_without_a_using() =>
        Assert.Contains(UsesIn("Charledger.Core"), use =>
            use is { From: "Charledger.Core.Records", To: "Charledger.Core" }
        );

    private static void AssertNone(IEnumerable<FolderUse> uses)
    {
        var lines = uses.Select(use => $"{use.From} → {use.To}: {use.Example}").Distinct().Order().ToList();
        Assert.True(lines.Count == 0, string.Join('\n', lines));
    }

    private static string CoreFolder(string space) => space.Split('.').ElementAtOrDefault(2) ?? "";

    private static int PlaceInCore(string space) => Array.IndexOf(CoreOrder, CoreFolder(space));

    /// <summary>A constant leaves no trace in compiled code, so the <c>using</c> lines count too.</summary>
    private static List<FolderUse> UsesIn(string project)
    {
        var assembly = project == "Charledger.Cli" ? "charledger" : project;
        var imports =
            from file in SourcesOf(project)
            from import in Using().Matches(file.Text)
            let space = import.Groups[1].Value
            where $"{space}.".StartsWith($"{project}.", StringComparison.Ordinal)
            select new FolderUse(file.Folder, space, $"{file.Name} imports it");
        return [.. FolderGraph.UsesIn(Path.Combine(AppContext.BaseDirectory, $"{assembly}.dll")), .. imports];
    }

    private static IEnumerable<(string Folder, string Name, string Text)> SourcesOf(string project)
    {
        var source = Repository.PathTo("src");
        return from path in Directory.EnumerateFiles(Path.Combine(source, project), "*", SearchOption.AllDirectories)
            let parts = Path.GetRelativePath(source, path).Split(Path.DirectorySeparatorChar)
            where parts[1] is not ("bin" or "obj") && Path.GetExtension(path) is ".cs" or ".razor"
            select (string.Join('.', parts[..^1]), parts[^1], File.ReadAllText(path));
    }

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(@"^using ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Using();

    [GeneratedRegex(@"(?<=Core)\.Methodologies\.(?!Common\b|SharedRequirements\b)\w+")]
    private static partial Regex MethodologyFolder();
}
