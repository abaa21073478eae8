using System.CommandLine;
using Charledger.Cli.Commands.Registry;
using Charledger.Cli.Messages;
using Charledger.Core.Quantities;
using Charledger.Core.Verification;
using Charledger.Reports.Json;
using Charledger.Storage.Verification;

namespace Charledger.Cli.Commands.Verifiers;

/// <summary>Apart from <c>export</c>, in whose folder any other file would become part of the project.</summary>
internal static class VerificationExport
{
    private const string EntriesFile = "verification.json";

    public static Command Create(Terminal terminal)
    {
        var project = RegistryCommand.Project();
        var folder = new Argument<string>("DIR") { Description = "A new or empty folder." };
        return new RegistryCommand(
            "export",
            "Copies all of a project's verification, with its reports, to a folder.",
            terminal,
            [project, folder],
            call => ExportAsync(call, call.Line.GetRequiredValue(project), call.Line.GetRequiredValue(folder))
        );
    }

    private static async Task<int> ExportAsync(RegistryCall call, string project, string folder)
    {
        if (!Folders.IsNewOrEmpty(folder))
            throw new CommandException($"\"{folder}\" is not a new or empty folder. Choose one that is.");
        if (await call.UnknownAsync(project) is { } unknown)
            return call.Refuse(unknown);
        var log = await call.LogAsync(project);
        if (log.Damage is { } damage)
            return call.Refuse(damage);

        Directory.CreateDirectory(folder);
        List<string> files = [];
        foreach (var entry in log.Opinions)
            files.Add(await CopyReportAsync(call, project, entry.Opinion!, folder));
        var entries = PublishedJson.Bytes(new { Project = project, log.Entries });
        await File.WriteAllBytesAsync(Path.Combine(folder, EntriesFile), entries, call.Cancel);

        call.Show(
            new
            {
                Project = project,
                Folder = Path.GetFullPath(folder),
                Files = files.Prepend(EntriesFile),
            },
            (output, _) => output.Line($"Exported {EntriesFile} and {files.Count.Counted("report")} to {folder}.")
        );
        return ExitCode.Success;
    }

    /// <returns>The file's name, which takes no more from the verifier's than a plain ending.</returns>
    private static async Task<string> CopyReportAsync(RegistryCall call, string project, Opinion opinion, string folder)
    {
        var ending = Path.GetExtension(opinion.Report.Name);
        var name = $"opinion-{opinion.Number}{(ending.Skip(1).All(char.IsAsciiLetterOrDigit) ? ending : "")}";
        await using var copy = File.Create(Path.Combine(folder, name));
        return await call.Get<VerificationReports>().CopyAsync(project, opinion.Report.Sha256, copy, call.Cancel)
            ? name
            : throw new CommandException($"The export stopped at opinion {opinion.Number}. {VerificationReports.Lost}");
    }
}
