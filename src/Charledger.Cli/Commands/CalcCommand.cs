using System.CommandLine;
using Charledger.Core.Projects;
using Charledger.Core.Statements;
using Charledger.Intake;
using Charledger.Reports.Json;

namespace Charledger.Cli.Commands;

internal static class CalcCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = "The project's folder." };
        var period = new Option<string>("--period") { Description = "The period's id in project.json. Needed where there are several.", HelpName = "ID" };
        var format = new Option<string>("--format") { Description = "A table to read, or JSON on standard output.", DefaultValueFactory = _ => "table" }
            .AcceptOnlyFromAmong("table", "json");
        var detail = new Option<bool>("--detail") { Description = "Adds a line for each delivery and charge, and shortens no list." };
        var command = new Command("calc", "Works out a statement from a folder, with no storage.") { folder, period, format, detail };
        command.SetAction(async (call, cancellation) =>
        {
            var statement = await terminal.WithProgressAsync(
                "Reading the project",
                report => Task.Run(() => Calculate(call.GetRequiredValue(folder), call.GetValue(period), call.GetValue(detail), report, cancellation)).WaitAsync(cancellation));
            if (call.GetValue(format) == "json")
                StatementJson.Write(statement, terminal.Output);
            else
                new StatementTables(terminal, statement).Show();
            return statement.Status == StatementStatus.Ready ? ExitCode.Success : ExitCode.NeedsAttention;
        });
        return command;
    }

    private static Statement Calculate(string folder, string? periodId, bool detail, Action<string> report, CancellationToken cancellation)
    {
        var project = ProjectFolder.Read(folder, (done, all) => report($"Read {done} of {all} files"), cancellation);
        var settings = project.Settings ?? throw new CommandException(project.Faults.Select(fault => fault.Message));
        var period = Chosen(Period.AllOf(settings), periodId);

        report($"Working out {period.Id}");
        return ProjectCalculation.Of(settings, project.Readings).StatementOf(period, detail);
    }

    private static Period Chosen(IReadOnlyList<Period> periods, string? id)
    {
        var choices = string.Join(", ", periods.Select(period => period.Id));
        return id is null
            ? periods is [var only] ? only : throw new CommandException($"The project has several periods. Choose one with --period: {choices}.")
            : periods.FirstOrDefault(period => new Core.Id(id) == period.Id) ?? throw new CommandException($"The project has no period \"{id}\". Choose one of: {choices}.");
    }
}
