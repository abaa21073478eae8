using Charledger.Core.Batches;
using Charledger.Core.Checklists;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Statements;

namespace Charledger.Core.Standings;

/// <summary>
/// Sorts what the calculation has found by the file that it concerns. A statement says a thing once, where it is
/// mended. A receipt says it at each row that does not count because of it.
/// </summary>
internal sealed class FileStandings
{
    public const string WaitsCode = "delivery-batch-held";

    private static readonly Hold TooLate = new(
        PeriodWarnings.AfterLastPeriodCode,
        "It is dated after the last period, and so is in no statement. Correct its date, or ask registry staff to add a period."
    );

    private readonly JoinedProject project;
    private readonly List<(Period Period, Stakes Stakes)> withEstimates;
    private readonly Dictionary<string, RowNotes> notes = [];
    private readonly KeptBack keptBack = new();
    private readonly Dictionary<Id, Sampled> origins;

    private FileStandings(ProjectCalculation calculation)
    {
        project = calculation.Project;
        var periods = project
            .Periods.Select(period => (Period: period, Stakes: new Stakes(calculation.AccountOf(period))))
            .ToList();
        withEstimates = periods.FindAll(each => each.Stakes.CanEstimate);
        origins = project
            .Batches.Concat<Sampled>(project.Injections)
            .SelectMany(origin => origin.Samples, (origin, sample) => (sample.Row.SampleId, origin))
            .ToDictionary();
        foreach (var (period, stakes) in periods)
        {
            foreach (var stock in calculation.AccountOf(period).Delivered)
                AddLoads(stock, period, stakes);
        }

        foreach (var row in project.Orphans.Where(row => row.Date <= project.Periods[^1].End))
            keptBack.Add(row.Source.File, StakeOf(row));
        foreach (var row in project.Records.Deliveries.Where(row => row.Date > project.Periods[^1].End))
            NotesOn(row.Source.File).Add(row.Source, TooLate.Code, tco2e: 0, () => HeldFindings.Held(row, TooLate));
    }

    /// <param name="findings">Those of all periods, each once.</param>
    /// <returns>Nothing for a file with no finding and no tonnes kept back.</returns>
    public static List<FileStanding> Of(ProjectCalculation calculation, IReadOnlyList<Finding> findings)
    {
        var standings = new FileStandings(calculation);
        var byFile = findings
            .SelectMany(finding => finding.AtEachRow())
            .Concat(calculation.Project.ResultNotes.All)
            .Concat(IdleSampleRows.In(calculation.Project.Files))
            .ToLookup(finding => finding.File);
        return
        [
            .. calculation
                .Project.Files.Files.Select(file => standings.StandingOf(file, byFile[file.Path]))
                .Where(standing => standing.Findings.Count > 0 || standing.ReleasesTco2e > 0),
        ];
    }

    private void AddLoads(BatchStock stock, Period period, Stakes stakes)
    {
        foreach (ref readonly var load in stock.LoadsIn(period))
        {
            if (load.Cut)
                keptBack.Add(load.Row.Source.File, stakes.OfCut(load, stock));
            if (load.Status == DeliveryStatus.Held && !load.Row.IsOfFailingRuns)
                AddHeld(load.Row, load.Hold, stock.Batch, stakes.CanEstimate ? stakes.Of(load) : StakeOf(load.Row));
        }
    }

    private void AddHeld(DeliveryRow row, Hold? hold, Batch batch, double tco2e)
    {
        Sampled? waitsFor = hold switch
        {
            null or { IsOfRequirement: true } => batch,
            _ => hold == LoadJudge.InjectionHeld ? batch.InjectionOf(row) : null,
        };
        keptBack.Add(row.Source.File, tco2e, waitsFor);
        if (hold?.Code != LoadChecks.FaultyRowCode)
        {
            NotesOn(row.Source.File)
                .Add(row.Source, hold?.Code ?? WaitsCode, tco2e, () => HeldFindings.Held(row, hold ?? WaitsFor(batch)));
        }
    }

    private static Hold WaitsFor(Batch batch) =>
        new(WaitsCode, $"It waits for batch {batch.Id}, whose page says what would release it.");

    private FileStanding StandingOf(FileReading file, IEnumerable<Finding> found)
    {
        var ofReading = file.Findings.Select(finding => (finding.Code, finding.Message)).ToHashSet();
        var loads = new Lazy<ILookup<RowSource, DeliveryRow>>(() =>
            (file.Records?.Deliveries ?? []).ToLookup(row => row.Source)
        );
        var rows = NotesOn(file.Path);
        var isNew = (Finding each) =>
            each.Code != LabResults.RefusedCode && !ofReading.Contains((each.Code, each.Message));
        foreach (var finding in found.Where(isNew))
            rows.Add(finding.Code == Conflicts.Code ? WithStake(finding, loads.Value) : finding);

        List<Finding> findings =
        [
            .. rows
                .Findings.OrderBy(each => each.Severity)
                .ThenBy(each => each.Sheet, StringComparer.Ordinal)
                .ThenBy(each => each.Row),
        ];
        var heldUp = findings
            .Concat(file.Findings)
            .Where(each => each.Severity != Severity.Warning)
            .SelectMany(each => HeldUpBy(each, file));
        return new(file.Path, findings, Stakes.ToRelease(keptBack.By(file.Path, heldUp)));
    }

    /// <summary>A load whose key is in conflict is in no batch's stock, so its tonnes are known only from its file.</summary>
    private Finding WithStake(Finding conflict, ILookup<RowSource, DeliveryRow> loads)
    {
        var tco2e = loads[new(conflict.File!, conflict.Sheet, conflict.Row!.Value)].Sum(StakeOf);
        keptBack.Add(conflict.File!, tco2e);
        return conflict with { ReleasesTco2e = tco2e };
    }

    private IEnumerable<Sampled> HeldUpBy(Finding finding, FileReading file)
    {
        if (file.Report is not { } report)
        {
            return finding is { DeliveryId: null, BatchId: { } id } && project.FindBatch(id) is { } batch
                ? [batch]
                : [];
        }

        var samples = finding.SampleId is { } named ? [named] : report.Samples.Select(sample => sample.SampleId ?? "");
        return samples.Select(sample => origins.GetValueOrDefault(sample)).OfType<Sampled>();
    }

    /// <summary>Where its own period has no load to go by, another period's will do.</summary>
    private double StakeOf(DeliveryRow row) =>
        withEstimates
            .OrderBy(each => !each.Period.Takes(row.Date))
            .Select(each => each.Stakes.Of(row))
            .FirstOrDefault(tco2e => tco2e > 0);

    private RowNotes NotesOn(string file) => notes.TryGetValue(file, out var known) ? known : notes[file] = new();
}
