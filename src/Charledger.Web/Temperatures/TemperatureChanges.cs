using Charledger.Core.Joining;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Intake;
using Charledger.Intake.Rasters;
using Charledger.Intake.Registry;
using Charledger.Pipeline.Registry;
using Charledger.Storage.Files;
using Charledger.Web.Components;
using Charledger.Web.Confirmations;
using Charledger.Web.Deposits;
using Charledger.Web.Views;

namespace Charledger.Web.Temperatures;

/// <summary>What a person is asked before a change that restates an issued period.</summary>
internal sealed record Asking(string Title, string Button)
{
    public bool IsAlwaysAsked { get; init; }

    public string? Warning { get; init; }

    /// <summary>What is done once they have agreed, before the table is written.</summary>
    public Func<Task> First { get; init; } = () => Task.CompletedTask;
}

/// <summary>Changes a project's <c>temperatures.csv</c> for a form.</summary>
internal sealed class TemperatureChanges(
    CurrentProjects projects,
    RegistryFiles files,
    Previews previews,
    Inbox inbox,
    ProjectFileWriter writer
)
{
    private static readonly RegistryTable<TemperatureRow> Table = new(
        RecordKind.Temperatures,
        records => records.Temperatures,
        RegistryTables.Write
    );

    public async Task MakeAsync(
        OpenProject opened,
        Func<IReadOnlyList<TemperatureRow>, IReadOnlyList<TemperatureRow>> change,
        Asking asking
    )
    {
        var current = (await projects.LoadAsync(opened.Id, opened.Cancel)).OrRefuse();
        var project = current.Calculation.Project;
        var path = new TemperatureTable(project).Path;
        var reading = Checked(path, change(project.Records.Temperatures));
        await Confirmation.RequireAsync(opened.Request, async () =>
        {
            var credits = await previews.OfAsync(opened.Id, reading, opened.Cancel);
            return asking.IsAlwaysAsked || credits.RestatesIssued
                ? new Question(asking.Title, credits, asking.Button, new Links(opened.Id).To("temperatures"))
                {
                    Warning = asking.Warning,
                }
                : null;
        });

        await asking.First();
        if (await files.ChangeAsync(current, Table, change, opened.Cancel) is null)
        {
            throw RefusalException.Conflict(
                $"{path} has rows that cannot be read, which this would drop. Mend the file and upload it first."
            );
        }

        if (await inbox.FindAsync(opened.Id, path, opened.Cancel) is { } stored)
            await writer.UntilReadAsync(opened.Id, path, stored.Tag, opened.Cancel);
    }

    /// <summary>The table's own reader says what is wrong with a figure, before it can block a statement.</summary>
    private static FileReading Checked(string path, IReadOnlyList<TemperatureRow> rows)
    {
        var reading = SourceReader.Read(path, RegistryTables.Write(rows), null);
        return reading.Status == ReadStatus.Accepted
            ? reading
            : throw RefusalException.Invalid(
                reading.Findings.Select(finding =>
                    FindingText.Without(FindingText.RowOf(finding)?.ToString(), finding.Message)
                )
            );
    }
}
