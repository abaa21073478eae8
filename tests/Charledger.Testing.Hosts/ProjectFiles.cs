using System.Text;
using System.Text.Json.Nodes;
using Charledger.Core.Sources;
using Charledger.Core.Statements;
using Charledger.Intake;
using Charledger.Reports.Json;
using Charledger.Storage.Projects;

namespace Charledger.Testing.Hosts;

/// <summary>A project's files in memory, for a test to change, upload, and compare with what <c>calc</c> makes of them.</summary>
internal sealed class ProjectFiles
{
    private ProjectFiles(Dictionary<string, byte[]> files) => Files = files;

    public Dictionary<string, byte[]> Files { get; }

    public string Id => (string)JsonNode.Parse(this[ProjectLayout.SettingsFile])!["id"]!;

    public string this[string path]
    {
        get => Encoding.UTF8.GetString(Files[path]);
        set => Files[path] = Encoding.UTF8.GetBytes(value);
    }

    public static ProjectFiles In(string folder) =>
        new(
            ProjectFolder
                .Paths(folder)
                .ToDictionary(path => path, path => File.ReadAllBytes(Path.Combine(folder, path)))
        );

    public ProjectFiles WithSetting(string key, JsonNode value)
    {
        var settings = JsonNode.Parse(this[ProjectLayout.SettingsFile])!;
        settings[key] = value;
        this[ProjectLayout.SettingsFile] = settings.ToJsonString();
        return this;
    }

    /// <summary>Each period's statement, worked out from a folder as <c>calc</c> does it.</summary>
    public IReadOnlyList<Statement> Calculate()
    {
        using var folder = new ScratchFolder();
        foreach (var (path, content) in Files)
            folder.Write(path, content);
        var project = ProjectFolder.Read(folder.Root);
        return [.. ProjectCalculation.Of(project.Settings!, project.Readings).Statements()];
    }

    /// <summary>The pipeline's statements are <c>calc</c>'s to the byte.</summary>
    public void AssertCalculatedAs(ProjectState state)
    {
        var expected = Calculate();
        Assert.Empty(state.Faults);
        Assert.Equal(expected.Select(statement => statement.Totals), state.Periods.Select(period => period.Totals));
        Assert.Equal(expected.Select(StatementJson.Sha256), state.Periods.Select(period => period.Hash));
    }
}
