using Charledger.Core.Records;

namespace Charledger.Core.Sampling;

/// <summary>A process takes part in every draw from the month in which the registry first knew of it.</summary>
internal sealed record DrawnProcess(Id Id, string FirstMonth);

internal sealed record ShownRequest(Id RequestId, DateOnly Date);

/// <summary>
/// The registry's own record of a project's draws, which holds the secret seeds. <c>draws.csv</c> and
/// <c>sampling.csv</c> are brought into line with it, so an older copy of either, uploaded over the timer's, loses
/// nothing.
/// </summary>
internal sealed record DrawBook(
    IReadOnlyList<DrawSeed> Seeds,
    IReadOnlyList<DrawnProcess> Processes,
    IReadOnlyList<ShownRequest> Shown
)
{
    public static DrawBook Empty { get; } = new([], [], []);

    /// <summary>
    /// Takes this month's seed unless the month has one, here or in a hash that was published from elsewhere. A month
    /// that passed with no seed gets none: a hash published after its month proves nothing.
    /// </summary>
    public DrawBook Opened(DrawSeed fresh, IEnumerable<Id> processes, IReadOnlyList<DrawRow> published)
    {
        var drawn = Seeds.Any(seed => seed.Month == fresh.Month) || published.Any(row => row.Month == fresh.Month);
        var joining = processes
            .Except(Processes.Select(process => process.Id))
            .Select(id => new DrawnProcess(id, fresh.Month))
            .ToList();
        if (drawn && joining.Count == 0)
            return this;
        return this with { Seeds = drawn ? Seeds : [.. Seeds, fresh], Processes = [.. Processes, .. joining] };
    }

    /// <summary>
    /// The rows of <c>draws.csv</c>, with each of the book's hashes, and the seeds of the months before
    /// <paramref name="revealBefore"/>.
    /// </summary>
    /// <param name="revealBefore">Null reveals no more than is revealed already.</param>
    public IReadOnlyList<DrawRow> Commitments(IReadOnlyList<DrawRow> published, string? revealBefore)
    {
        bool Revealed(DrawSeed seed) =>
            (revealBefore is not null && DrawMonth.IsBefore(seed.Month, revealBefore))
            || published.Any(row => row.Seed == seed.Text);
        DrawRow RowOf(DrawSeed seed) =>
            new(seed.Month, seed.Hash(), Revealed(seed) ? seed.Text : null)
            {
                Source = published.FirstOrDefault(row => row.Month == seed.Month)?.Source ?? default,
            };

        return
        [
            .. Seeds
                .Select(RowOf)
                .Concat(published.Where(row => Seeds.All(seed => seed.Month != row.Month)))
                .OrderBy(row => row.Month, StringComparer.Ordinal),
        ];
    }

    /// <summary>
    /// The requests that <c>sampling.csv</c> lacks. A new one is dated today, however long ago its day was. A request
    /// for a process that has no batch would block the statement, so it waits until the process has one again.
    /// </summary>
    public IReadOnlyList<SamplingRow> Due(DateOnly today, IReadOnlySet<Id> processes, IReadOnlyList<SamplingRow> listed)
    {
        var ids = listed.Select(row => row.RequestId).ToHashSet();
        var shownOn = Shown.ToDictionary(request => request.RequestId, request => request.Date);
        return
        [
            .. from process in Processes
            where processes.Contains(process.Id)
            from seed in Seeds
            where !DrawMonth.IsBefore(seed.Month, process.FirstMonth)
            from drawn in seed.DaysOf(process.Id)
            where drawn.Day <= today && !ids.Contains(drawn.RequestId)
            orderby drawn.Day, drawn.Process
            select new SamplingRow(drawn.RequestId, drawn.Process, shownOn.GetValueOrDefault(drawn.RequestId, today)),
        ];
    }

    /// <summary>
    /// Notes the dates of requests once they stand in <c>sampling.csv</c>, and not before, so that none is dated
    /// earlier than it could be seen.
    /// </summary>
    public DrawBook Showing(IEnumerable<SamplingRow> listed)
    {
        var fresh = listed
            .Where(row => DrawnDay.NamedBy(row.RequestId) is not null)
            .ExceptBy(Shown.Select(request => request.RequestId), row => row.RequestId)
            .Select(row => new ShownRequest(row.RequestId, row.Date))
            .ToList();
        return fresh.Count == 0 ? this : this with { Shown = [.. Shown, .. fresh] };
    }
}
