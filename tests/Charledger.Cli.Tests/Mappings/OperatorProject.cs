using Charledger.Core.Projects;
using Charledger.Core.Sources;
using Charledger.Core.Statements;
using Charledger.Intake;
using Charledger.Intake.Registry;
using Charledger.Testing;

namespace Charledger.Cli.Tests.Mappings;

/// <summary>A project in a scratch folder, to which an operator's files are added as a person at a terminal would.</summary>
internal sealed class OperatorProject : IDisposable
{
    private readonly ScratchFolder folder = new();

    public string Root => folder.Root;

    public static OperatorProject CopyOf(string sample)
    {
        var project = new OperatorProject();
        project.folder.CopyFrom(sample);
        return project;
    }

    /// <summary>A project with nothing but its settings, for the third quarter of 2026.</summary>
    public static OperatorProject Empty(string methodology, int years)
    {
        var project = new OperatorProject();
        var settings = new ProjectSettings(
            "operator",
            methodology,
            new(2026, 7, 1),
            [new("2026-Q3", new(2026, 9, 30), years)],
            2
        );
        project.folder.Write(ProjectLayout.SettingsFile, SettingsFile.Write(settings));
        return project;
    }

    public string PathTo(string relative) => folder.PathTo(relative);

    public string Write(string relative, string text) => folder.Write(relative, text);

    public OperatorProject WithoutMappings()
    {
        Directory.Delete(PathTo(ProjectLayout.MappingsFolder), recursive: true);
        return this;
    }

    public Task<CommandRun> MapAsync(string file, params string[] answers) =>
        CommandRun.OfAsync([
            "map",
            PathTo(file),
            "--into",
            Root,
            "--yes",
            .. answers.SelectMany(answer => new[] { "--answer", answer }),
        ]);

    public ProjectCalculation Calculate()
    {
        var project = ProjectFolder.Read(Root);
        return ProjectCalculation.Of(project.Settings!, project.Readings);
    }

    public Statement Statement() => Calculate().Statements().First();

    public void Dispose() => folder.Dispose();
}
