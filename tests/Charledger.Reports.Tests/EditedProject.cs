using System.Text;
using System.Text.Json.Nodes;
using Charledger.Core.Statements;
using Charledger.Intake;
using Charledger.Intake.Registry;
using Charledger.Testing;

namespace Charledger.Reports.Tests;

/// <summary>A project's text files in memory, to change before they are read. Its tables must have no quoted field.</summary>
internal sealed class EditedProject
{
    private const string Settings = "project.json";
    private readonly Dictionary<string, byte[]> files;

    public EditedProject(string folder) =>
        files = ProjectFolder
            .Paths(folder)
            .ToDictionary(path => path, path => File.ReadAllBytes(Path.Combine(folder, path)));

    public static EditedProject OfCase(string name) => new(Cases.Project(name));

    public EditedProject With(string path, string text)
    {
        files[path] = Encoding.UTF8.GetBytes(text);
        return this;
    }

    /// <summary>Replaces a text in every file.</summary>
    public EditedProject Replace(string old, string replacement)
    {
        Assert.Contains(files.Keys, path => Text(path).Contains(old, StringComparison.Ordinal));
        foreach (var path in files.Keys.ToList())
            With(path, Text(path).Replace(old, replacement, StringComparison.Ordinal));
        return this;
    }

    public EditedProject WithSetting(string key, string json)
    {
        var settings = JsonNode.Parse(Text(Settings))!;
        settings[key] = JsonNode.Parse(json);
        return With(Settings, settings.ToJsonString());
    }

    /// <summary>Lets a function change each row, by its columns' names, of the tables whose paths begin so.</summary>
    public EditedProject EachRow(string pathStart, Action<Dictionary<string, string>> change)
    {
        foreach (var path in files.Keys.Where(path => path.StartsWith(pathStart, StringComparison.Ordinal)).ToList())
        {
            var lines = Text(path)
                .ReplaceLineEndings("\n")
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line.Split(','))
                .ToList();
            var rows = lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary()).ToList();
            rows.ForEach(change);
            var columns = lines[0].Union(rows.SelectMany(row => row.Keys)).ToList();
            With(
                path,
                string.Join(
                    '\n',
                    rows.Select(row => columns.Select(column => row.GetValueOrDefault(column, "")))
                        .Prepend(columns)
                        .Select(cells => string.Join(',', cells))
                )
            );
        }

        return this;
    }

    public IReadOnlyList<string> SettingsFaults() =>
        [.. SettingsFile.Read(Settings, "", files[Settings]).Findings.Select(finding => finding.Message)];

    public ProjectCalculation Calculate()
    {
        Assert.Empty(SettingsFaults());
        var settings = SourceReader.Read(Settings, files[Settings], null).Settings!;
        return ProjectCalculation.Of(
            settings,
            [.. files.Select(file => SourceReader.Read(file.Key, file.Value, settings.Reading))]
        );
    }

    public byte[] Bytes(string path) => files[path];

    private string Text(string path) => Encoding.UTF8.GetString(files[path]);
}
