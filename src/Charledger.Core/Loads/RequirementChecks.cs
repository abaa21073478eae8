using Charledger.Core.Batches;
using Charledger.Core.Carbon;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Requirements;
using Charledger.Core.Stock;

namespace Charledger.Core.Loads;

/// <summary>A batch whose row is sound, as a period sees it.</summary>
/// <param name="Carbon">Null where it is neither measured nor estimated, or the period needs no carbon of it.</param>
internal sealed record CheckedBatch(Batch Batch, BatchRow Row, BatchMass Mass, BatchCarbon? Carbon, Period Period);

/// <summary>A load that went to a use which may store carbon.</summary>
/// <param name="FirstCredited">The first period before this one that credited some of its batch.</param>
internal readonly record struct CheckedLoad(DeliveryRow Row, Batch Batch, Period Period, Period? FirstCredited);

/// <summary>A batch that falls short is held.</summary>
internal interface IBatchCheck
{
    /// <summary>Looks up once what it needs of the project, and gives the check of each batch.</summary>
    Func<CheckedBatch, Shortfall?> BatchCheckIn(JoinedProject project);
}

/// <summary>A load that falls short is held.</summary>
internal interface ILoadCheck
{
    /// <summary>Looks up once what it needs of the project, and gives the check of each load.</summary>
    Func<CheckedLoad, Shortfall?> LoadCheckIn(JoinedProject project);
}

/// <summary>Checks batches and loads against the requirements of one version of a methodology.</summary>
internal sealed class RequirementChecks(JoinedProject project, IReadOnlyList<Requirement> requirements)
{
    private readonly Dictionary<Shortfall, Hold> holds = [];

    private readonly Func<CheckedBatch, Shortfall?>[] batchChecks =
    [
        .. requirements.OfType<IBatchCheck>().Select(check => check.BatchCheckIn(project)),
    ];

    private readonly Func<CheckedLoad, Shortfall?>[] loadChecks =
    [
        .. requirements.OfType<ILoadCheck>().Select(check => check.LoadCheckIn(project)),
    ];

    public IEnumerable<Shortfall> ShortfallsOf(AssessedBatch assessed, BatchMass mass, Period period)
    {
        if (assessed.Batch.Row is not { } row)
            return [];
        var carbon = assessed.Batch.IsOnlyInSampledInjections(period) ? null : assessed.Carbon;
        var batch = new CheckedBatch(assessed.Batch, row, mass, carbon, period);
        return assessed.Batch.Shortfalls.Concat(batchChecks.Select(check => check(batch)).OfType<Shortfall>());
    }

    /// <summary>Fills a list that the caller uses again and again, since a project may have a million loads.</summary>
    public void FindShortfalls(in CheckedLoad load, List<Shortfall> found)
    {
        found.Clear();
        foreach (var check in loadChecks)
        {
            if (check(load) is { } shortfall)
                found.Add(shortfall);
        }
    }

    public AssessedBatch Enforced(AssessedBatch assessed, BatchMass mass, Period period) =>
        assessed.HeldBy(
            from shortfall in ShortfallsOf(assessed, mass, period)
            where shortfall.Holds && Applies(shortfall, period, assessed.Batch)
            select shortfall.AsHold()
        );

    /// <summary>The shortfalls of an injection's samples that are enforced.</summary>
    public IEnumerable<Hold> HoldsOn(Injection injection, Period period) =>
        from shortfall in injection.Shortfalls
        where shortfall.Holds && injection.Batches.Any(batch => Applies(shortfall, period, batch))
        select shortfall.AsHold();

    /// <summary>The first of a load's shortfalls that is enforced, beginning with those of its injection's samples.</summary>
    public Hold? HoldOn(in CheckedLoad load)
    {
        var injection = load.Batch.InjectionOf(load.Row);
        if (injection is not null && HoldsOn(injection, load.Period).FirstOrDefault() is { } hold)
            return hold;
        foreach (var check in loadChecks)
        {
            if (check(load) is not { } shortfall || !Applies(shortfall, load.Period, load.Batch))
                continue;
            return holds.TryGetValue(shortfall, out var known) ? known : holds[shortfall] = shortfall.AsHold();
        }

        return null;
    }

    private bool Applies(Shortfall shortfall, Period period, Batch batch) =>
        project.Enforcement.Applies(shortfall, period, batch.Id, batch.ProcessId);
}
