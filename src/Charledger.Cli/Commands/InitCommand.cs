using System.CommandLine;
using System.Text.RegularExpressions;
using Charledger.Cli.Messages;
using Charledger.Core.Methodologies;
using Charledger.Core.Projects;
using Charledger.Core.Sources;
using Charledger.Intake;

namespace Charledger.Cli.Commands;

internal static partial class InitCommand
{
    public static Command Create(Terminal terminal, TimeProvider time)
    {
        var folder = new Argument<string>("DIR")
        {
            Description = "The folder to write. Its name becomes the project's id.",
        };
        var methodology = new Option<string>("--methodology")
        {
            Description = "The methodology that the project is credited under.",
            Required = true,
        }.AcceptOnlyFromAmong([.. KnownMethodologies.All.Select(known => known.Id)]);
        var command = new Command("init", "Writes an empty project with templates.") { folder, methodology };
        command.SetAction(call =>
        {
            var (root, start) = (call.GetRequiredValue(folder), new DateOnly(time.GetUtcNow().Year, 1, 1));
            Write(
                root,
                ProjectTemplate.Settings(
                    IdFor(root),
                    KnownMethodologies.Find(call.GetRequiredValue(methodology))!,
                    start
                ),
                terminal
            );
        });
        return command;
    }

    private static string IdFor(string folder)
    {
        var name =
            folder.Length > 0
                ? new DirectoryInfo(folder).Name
                : throw new CommandException("DIR is empty. Name a folder.");
        var id = NotInIds().Replace(name.ToLowerInvariant(), "-").Trim('-');
        return SettingsRules.IsName(id) ? id : "project";
    }

    private static void Write(string folder, ProjectSettings settings, Terminal terminal)
    {
        var files = ProjectTemplate.Files(settings);
        if (files.Select(file => Path.Combine(folder, file.Path)).FirstOrDefault(Path.Exists) is { } existing)
            throw new CommandException($"{existing} exists already, so nothing was written. Name a new folder.");

        Directory.CreateDirectory(Path.Combine(folder, ProjectLayout.RecordsFolder));
        Directory.CreateDirectory(Path.Combine(folder, ProjectLayout.LabsFolder));
        foreach (var (path, bytes) in files)
            File.WriteAllBytes(Path.Combine(folder, path), bytes);

        terminal.Line(
            $"Wrote the project {settings.Id} to {folder}: {string.Join(", ", files.Select(file => file.Path))}."
        );
        terminal.Heading("Next");
        terminal.Line("1. Set the start, the periods and the buffer in project.json.");
        terminal.Line("2. List each laboratory in labs.csv, and put its reports in labs/<lab_id>/.");
        terminal.Line("3. Fill in the tables in records/, or put your own in their place.");
        terminal.Line($"4. Run: charledger calc \"{folder}\" --period {settings.Periods[0].Id}");
    }

    [GeneratedRegex("[^a-z0-9]+")]
    private static partial Regex NotInIds();
}
