using System.Security.Cryptography;
using Charledger.Core.Methodologies;
using Charledger.Core.Records;
using Charledger.Core.Sampling;
using Charledger.Intake.Registry;
using Charledger.Pipeline.Notifying;
using Charledger.Pipeline.Registry;
using Charledger.Pipeline.Timers;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;

namespace Charledger.Pipeline.Sampling;

/// <summary>
/// Makes each Method B project's random draw. The order of its steps is what a verifier relies on, and holds wherever a
/// run dies: the seed is stored, its hash is published, its days are shown, and only then is it revealed.
/// </summary>
internal sealed class SamplingTimer(
    EachProject eachProject,
    CurrentProjects projects,
    DrawBooks books,
    RegistryFiles files,
    NoticeBoard notices,
    TimeProvider clock
) : ITimerJob
{
    public const string Schedule = "0 10 0 * * *";

    private static readonly RegistryTable<DrawRow> Draws = new(
        RecordKind.Draws,
        records => records.Draws,
        RegistryTables.Write
    );

    public Task RunAsync(CancellationToken cancel) => eachProject.RunAsync(state => RunAsync(state, cancel), cancel);

    private async Task RunAsync(ProjectState state, CancellationToken cancel)
    {
        // A project that has left Method B gets no new seed, but what was promised by a published hash is still seen
        // through.
        var today = clock.Today();
        var drawsNow =
            state.Settings is { } settings
            && KnownMethodologies.Of(settings).UsesMethodB(settings)
            && settings.Start <= today;
        if (
            (drawsNow ? DrawBook.Empty : await books.FindAsync(state.Id, cancel)) is not { } book
            || (await projects.LoadAsync(state.Id, cancel)).Value is not { } project
        )
        {
            return;
        }

        if (drawsNow)
        {
            var fresh = DrawSeed.Of(
                DrawMonth.Of(today),
                project.Settings.DrawsPerMonth,
                RandomNumberGenerator.GetBytes(DrawSeed.RandomBytes)
            );
            var joined = project.Calculation.Project;
            book = await books.ChangeAsync(
                project.Id,
                stored => stored.Opened(fresh, joined.Processes.Select(process => process.Id), joined.Records.Draws),
                cancel
            );
        }

        if (
            await files.ChangeAsync(project, Draws, rows => book.Commitments(rows, revealBefore: null), cancel)
                is not null
            && await ShowAsync(project, book, today, cancel)
        )
        {
            await files.ChangeAsync(project, Draws, rows => book.Commitments(rows, DrawMonth.Of(today)), cancel);
        }
    }

    /// <returns>Whether every request that is due stands in <c>sampling.csv</c>.</returns>
    private async Task<bool> ShowAsync(CurrentProject project, DrawBook book, DateOnly today, CancellationToken cancel)
    {
        var processes = project.Calculation.Project.Processes.Select(process => process.Id).ToHashSet();
        var table = new RegistryTable<SamplingRow>(
            RecordKind.Sampling,
            records => records.Sampling,
            rows => RegistryTables.Write(Marked(project, rows, today))
        );
        if (
            await files.ChangeAsync(project, table, rows => [.. rows, .. book.Due(today, processes, rows)], cancel)
            is not { } listed
        )
        {
            return false;
        }

        var isNew = book.Showing(listed).Shown.Except(book.Shown).Select(request => request.RequestId).ToHashSet();
        foreach (var (row, mark) in Marked(project, listed, today))
        {
            if (isNew.Contains(row.RequestId) || mark?.Status == RequestStatus.Open)
                await notices.RequestShownAsync(project.Id, row, PlanOf(project), cancel);
            if (mark?.Status == RequestStatus.Missed)
                await notices.RequestMissedAsync(project.Id, row, mark, cancel);
        }

        await books.ChangeAsync(project.Id, stored => stored.Showing(listed), cancel);
        return true;
    }

    /// <summary>A request has no mark before its day, or while its process has no batch.</summary>
    private static IEnumerable<(SamplingRow Row, RequestLine? Mark)> Marked(
        CurrentProject project,
        IReadOnlyList<SamplingRow> rows,
        DateOnly today
    ) =>
        rows.Select(row =>
            (
                row,
                project.Calculation.Project.FindProcess(row.ProcessId) is { } process
                    ? SamplingRequests.AsOf(today, process, [row], PlanOf(project)).SingleOrDefault()
                    : null
            )
        );

    /// <summary>
    /// A project may have left Method B, or its methodology, since its days were drawn. Its requests are still seen
    /// through, on the terms of the first methodology that has any.
    /// </summary>
    private static SamplingPlan PlanOf(CurrentProject project)
    {
        var asDrawn = project.Settings with { MethodB = true };
        return KnownMethodologies
            .All.Prepend(project.Calculation.Methodology)
            .Select(methodology => methodology.SamplingPlanOf(asDrawn))
            .OfType<SamplingPlan>()
            .First();
    }
}
