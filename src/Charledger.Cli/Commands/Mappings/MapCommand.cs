using System.CommandLine;
using Charledger.Cli.Messages;
using Charledger.Core;
using Charledger.Core.Quantities;
using Charledger.Core.Sources;

namespace Charledger.Cli.Commands.Mappings;

internal static class MapCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "A CSV, TSV or XLSX file of records, as it is kept." };
        var into = new Option<string>("--into")
        {
            Description = "The project's folder. The file is copied to its records/ unless it is there.",
            HelpName = "DIR",
            Required = true,
        };
        var yes = new Option<bool>("--yes") { Description = "Takes the proposals, and asks nothing." };
        var sheet = new Option<string>("--sheet")
        {
            Description = "Maps only this sheet, even if it is understood already. For a CSV file, give its name.",
            HelpName = "NAME",
        };
        var answers = new Option<string[]>("--answer")
        {
            Description = "Answers one question, or changes a proposal. It may be given many times.",
            HelpName = "KEY=VALUE",
        };
        var command = new Command("map", "Says how the tables of a file become records, and saves that in a project.")
        {
            file,
            into,
            yes,
            sheet,
            answers,
        };
        command.SetAction(call =>
        {
            var folder = new MappingFolder(call.GetRequiredValue(into), call.GetRequiredValue(file));
            var dialogue = new MappingDialogue(
                terminal,
                folder,
                call.GetValue(answers) ?? [],
                asks: !call.GetValue(yes)
            );
            return Run(folder, dialogue, call.GetValue(sheet), terminal);
        });
        return command;
    }

    private static int Run(MappingFolder folder, MappingDialogue dialogue, string? sheet, Terminal terminal)
    {
        foreach (var name in SheetsToMap(folder, sheet, dialogue.HasAnswers))
        {
            // Each table is opened with the mappings that have been saved for those before it.
            using var file = folder.Open();
            var table = file.Tables.First(table => table.Name == name);
            if (sheet is not null || dialogue.HasAnswers || folder.NeedsMapping(name))
                dialogue.GoThrough(new(file, table));
        }
        dialogue.RefuseUnusedAnswers();

        var reading = folder.Reading;
        terminal.Heading(reading.Path);
        if (!folder.HasSaved && reading.Status == ReadStatus.Refused)
        {
            terminal.Line("Nothing was saved.");
            terminal.Findings(reading.Findings);
            return ExitCode.NeedsAttention;
        }
        folder.KeepFile();
        terminal.Line($"The file is {reading.Status.Word()}.");
        terminal.Findings(reading.Findings);
        terminal.Line($"Next, run: charledger calc \"{folder.Root}\" --period {folder.Settings.Periods[0].Id}");
        return reading.Status == ReadStatus.Accepted ? ExitCode.Success : ExitCode.NeedsAttention;
    }

    private static List<string?> SheetsToMap(MappingFolder folder, string? sheet, bool hasAnswers)
    {
        using var file = folder.Open();
        if (sheet is null)
        {
            return
            [
                .. file
                    .Tables.Where(table => folder.NeedsMapping(table.Name) || (hasAnswers && table.Match is not null))
                    .Select(table => table.Name),
            ];
        }
        return
            file.Tables.FirstOrDefault(table => table.Name?.Equals(sheet, StringComparison.OrdinalIgnoreCase) ?? true)
                is { } named
            ? [named.Name]
            : throw new CommandException(
                $"The file has no table named \"{sheet}\". "
                    + $"It has {file.Tables.Select(table => table.Name ?? table.Label).ToList().Some(20)}."
            );
    }
}
