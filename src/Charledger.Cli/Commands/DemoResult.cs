using Charledger.Cli.Hosting;
using Charledger.Cli.Messages;
using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;
using Charledger.Reports.Json;
using Charledger.Reports.Pages;
using Charledger.Storage.Projects;

namespace Charledger.Cli.Commands;

/// <summary>Copies what the pipeline made of a project out of storage, and says what is in it.</summary>
internal sealed class DemoResult(LocalHost host, ProjectState state, Terminal terminal)
{
    private const int FindingsShown = 5;

    public async Task WriteAsync(string folder, CancellationToken cancel)
    {
        List<Statement> statements = [];
        foreach (var period in state.Periods)
        {
            statements.Add((await host.Get<Drafts>().FindAsync(state.Id, period.Hash, cancel))!);
            await WriteAsync(
                period,
                statements[^1],
                Directory.CreateDirectory(Path.Combine(folder, period.Id)).FullName,
                cancel
            );
        }

        terminal.Line(
            $"Receipts: {state.Files.Accepted} accepted, {state.Files.Held} held, {state.Files.Refused} refused."
        );
        Show("Held, and what would release it", statements, Severity.Held);
        Show("What blocks a statement", statements, Severity.Blocking);
        terminal.Heading($"{statements[0].ProjectName}, under {statements[0].Rules.Title}");
        terminal.Periods(state.Periods.Select(period => PeriodSummary.Of(period)));
        foreach (var period in state.Periods)
        {
            var page = Path.GetFullPath(Path.Combine(folder, period.Id, OutputFile.Page.Name));
            terminal.Line(
                period.IsClosed
                    ? $"Statement of {period.Id}: {page}"
                    : $"Draft of {period.Id}, which ends on {period.End.Iso()}: {page}"
            );
        }
    }

    private async Task WriteAsync(PeriodState period, Statement draft, string folder, CancellationToken cancel)
    {
        if (!period.IsClosed)
        {
            File.Delete(Path.Combine(folder, OutputFile.Package.Name));
            await File.WriteAllBytesAsync(
                Path.Combine(folder, OutputFile.Json.Name),
                StatementJson.Bytes(draft),
                cancel
            );
            await File.WriteAllBytesAsync(Path.Combine(folder, OutputFile.Page.Name), StatementPage.Of(draft), cancel);
            return;
        }

        foreach (var file in OutputFile.All)
        {
            await using var copy = File.Create(Path.Combine(folder, file.Name));
            await host.Get<Outputs>()
                .CopyAsync(state.Id, period.Id, period.Hash, file.InEdition(period.Edition), copy, cancel);
        }
    }

    private void Show(string title, List<Statement> statements, Severity severity)
    {
        var messages = statements
            .SelectMany(statement => statement.Findings)
            .Where(finding => finding.Severity == severity)
            .OrderByDescending(finding => finding.ReleasesTco2e)
            .DistinctBy(finding => finding.BatchId ?? finding.Message)
            .Select(finding => finding.Message)
            .ToList();
        terminal.List(title, messages, FindingsShown, "the statement");
    }
}
