using System.CommandLine;
using Charledger.Cli.Messages;
using Charledger.Core.Projects;
using Charledger.Core.Statements;
using Charledger.Intake;
using Charledger.Pipeline;
using Charledger.Reports.Changes;
using Charledger.Reports.Json;
using Charledger.Reports.Packages;

namespace Charledger.Cli.Commands;

internal static class CalcCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = "The project's folder." };
        var period = new Option<string>("--period")
        {
            Description = "The period's id in project.json. Needed where there are several.",
            HelpName = "ID",
        };
        var format = Listings.FormatOption();
        var detail = new Option<bool>("--detail")
        {
            Description = "Adds a line for each delivery and charge, and shortens no list.",
        };
        var package = new Option<string>("--out")
        {
            Description = "Also writes the package that a verifier can check.",
            HelpName = "PACKAGE.zip",
        };
        var evidence = new Option<string>("--evidence-out")
        {
            Description = "Also writes the files of evidence, which a package names only by hash.",
            HelpName = "EVIDENCE.zip",
        };
        var command = new Command("calc", "Works out a statement from a folder, with no storage.")
        {
            folder,
            period,
            format,
            detail,
            package,
            evidence,
        };
        command.SetAction(
            async (call, cancellation) =>
            {
                var request = new Request(
                    call.GetRequiredValue(folder),
                    call.GetValue(period),
                    call.GetValue(detail),
                    call.GetValue(package),
                    call.GetValue(evidence)
                );
                return await RunAsync(request, call.GetValue(format), terminal, cancellation);
            }
        );
        return command;
    }

    private static async Task<int> RunAsync(
        Request request,
        string? format,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        if (request.Package is not null)
            FolderPackage.CheckDestination(request.Package, "--out");
        if (request.Evidence is not null)
            FolderPackage.CheckDestination(request.Evidence, "--evidence-out");
        if (request is { Package: { } one, Evidence: { } other } && Path.GetFullPath(one) == Path.GetFullPath(other))
            throw new CommandException("--out and --evidence-out name the same file. Give each its own.");
        var (calculation, statement, hashes) = await terminal.WithProgressAsync("Reading the project", report =>
            Task.Run(() => Calculate(request, report, cancellation)).WaitAsync(cancellation)
        );
        if (format == Listings.Json)
            StatementJson.Write(statement, terminal.Output);
        else
            new StatementTables(terminal.Result, statement).Show(TimeProvider.System.Today(), calculation.Expiries());
        if (hashes is not null)
            FolderPackage.Announce(hashes, request.Folder, request.Package!, terminal);
        if (request.Evidence is not null)
            FolderPackage.AnnounceEvidence(statement.Evidence?.Files ?? 0, request.Folder, request.Evidence, terminal);
        return statement.Status == StatementStatus.Ready ? ExitCode.Success : ExitCode.NeedsAttention;
    }

    private static (ProjectCalculation, Statement, PackageHashes?) Calculate(
        Request request,
        Action<string> report,
        CancellationToken cancellation
    )
    {
        var project = ProjectFolder.Read(
            request.Folder,
            (done, all) => report($"Read {done} of {all} files"),
            cancellation
        );
        var settings = project.Settings ?? throw new CommandException(project.Faults.Select(fault => fault.Message));
        var period = Chosen(Period.AllOf(settings), request.PeriodId);

        report($"Working out {period.Id}");
        var calculation = ProjectCalculation.Of(settings, project.Readings);
        if (request.Evidence is not null)
            FolderPackage.WriteEvidence(calculation.Project.Files.Evidence, request.Folder, request.Evidence);
        if (request.Package is null)
            return (calculation, calculation.StatementOf(period, request.Detail), null);

        var contents = new PackageContents(calculation, period, ChangeList.Unknown);
        report("Writing the package");
        return (
            calculation,
            request.Detail ? contents.Statement : contents.Statement.WithoutDetail(),
            FolderPackage.Write(contents, request.Folder, request.Package)
        );
    }

    private static Period Chosen(IReadOnlyList<Period> periods, string? id)
    {
        var choices = string.Join(", ", periods.Select(period => period.Id));
        if (id is null && periods.Count > 1)
            throw new CommandException($"The project has several periods. Choose one with --period: {choices}.");
        return periods.FirstOrDefault(period => id is null || new Core.Id(id) == period.Id)
            ?? throw new CommandException($"The project has no period \"{id}\". Choose one of: {choices}.");
    }

    private sealed record Request(string Folder, string? PeriodId, bool Detail, string? Package, string? Evidence);
}
