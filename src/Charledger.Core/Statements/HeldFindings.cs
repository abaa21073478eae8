using Charledger.Core.Batches;
using Charledger.Core.Checklists;
using Charledger.Core.Credits;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Loads;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Stock;

namespace Charledger.Core.Statements;

/// <summary>What a period leaves out or cuts short, each with what would release it. The checklist has the rest.</summary>
internal sealed class HeldFindings(PeriodAccount account, Stakes stakes)
{
    public const string CutCode = "over-delivered";

    private readonly Period period = account.Period;
    private readonly JoinedProject project = account.Deliveries.Project;
    private readonly List<Finding> findings = [];
    private readonly List<(Hold Hold, DeliveryRow Row, double Tco2e)> withoutTemperature = [];

    public static List<Finding> Of(PeriodAccount account, Stakes stakes) => new HeldFindings(account, stakes).Find();

    public static Hold NoBatch(DeliveryRow row) =>
        new(
            "delivery-batch-unknown",
            $"It names batch {row.BatchId}, which does not exist. Add the batch, or correct the id."
        );

    private List<Finding> Find()
    {
        foreach (var stock in account.Deliveries.Stocks)
        {
            var waiting = AddLoads(stock);
            if (stock.BearsOn(period))
                findings.AddRange(OfHolds(stock.Batch, stock.AssessedFor(period).Holds, stock.Batch.Source, waiting));
        }

        findings.AddRange(account.Blends.SelectMany(OfInjection));
        findings.AddRange(withoutTemperature.GroupBy(load => load.Hold).Select(loads => HeldTogether([.. loads])));
        findings.AddRange(project.Orphans.Where(row => period.Takes(row.Date)).Select(OfOrphan));
        return findings;
    }

    /// <returns>What the loads would store that wait for nothing but their batch.</returns>
    private double AddLoads(BatchStock stock)
    {
        var waiting = 0.0;
        foreach (ref readonly var load in stock.LoadsIn(period))
        {
            var storable = stakes.Of(load);
            if (load.Hold is { Code: SoilTemperatures.MissingCode or SoilTemperatures.UnmappedCode })
                withoutTemperature.Add((load.Hold, load.Row, storable));
            else if (load.Hold is { } hold && !IsReportedElsewhere(hold))
                findings.Add(Held(load.Row, hold) with { ReleasesTco2e = Stakes.ToRelease(storable) });
            else if (load is { Status: DeliveryStatus.Held, Hold: null })
                waiting += storable;
            if (load.Cut)
            {
                findings.Add(
                    Cut(load, stock, project.Product.MassUnit) with
                    {
                        ReleasesTco2e = Stakes.ToRelease(stakes.OfCut(load, stock)),
                    }
                );
            }
        }

        return waiting;
    }

    private Finding OfOrphan(DeliveryRow row) =>
        Held(row, NoBatch(row)) with
        {
            ReleasesTco2e = Stakes.ToRelease(stakes.Of(row)),
        };

    private static bool IsReportedElsewhere(Hold hold) =>
        hold.IsOfRequirement || hold.Code == LoadChecks.FaultyRowCode || hold == LoadJudge.InjectionHeld;

    /// <summary>One finding for the loads that one remedy releases.</summary>
    private static Finding HeldTogether(List<(Hold Hold, DeliveryRow Row, double Tco2e)> loads)
    {
        var (hold, first, _) = loads[0];
        var ids = loads.Select(load => load.Row.DeliveryId).Distinct().ToList();
        var finding =
            ids.Count == 1
                ? Held(first, hold)
                : first.Source.Finding(
                    hold.Code,
                    Severity.Held,
                    $"{ids.Count} deliveries are held. They are {ids.Some(3)}. {hold.Message}"
                );
        return finding with { ReleasesTco2e = Stakes.ToRelease(loads.Sum(load => load.Tco2e)) };
    }

    private IEnumerable<Finding> OfInjection(InjectedBlend blend)
    {
        var waiting = blend.Parts.Where(part => part.Load.Hold == LoadJudge.InjectionHeld);
        var tco2e = waiting.Sum(part => stakes.Of(part.Load));
        return OfHolds(blend.Injection, blend.Injection.Holds, blend.Parts[0].Load.Row.Source, tco2e);
    }

    /// <summary>One finding for each kind of hold on a batch or an injection.</summary>
    private static IEnumerable<Finding> OfHolds(
        Sampled held,
        IEnumerable<Hold> holds,
        RowSource source,
        double waiting
    ) =>
        from hold in holds
        where !hold.IsOfRequirement
        group hold.Message by hold.Code into alike
        let finding = source.Finding(
            alike.Key,
            Severity.Held,
            $"{held.Noun} {held.Id} is held. {Repeats.Joined(alike)}"
        )
        select held.Concerning(finding) with
        {
            ReleasesTco2e = Stakes.ToRelease(waiting),
        };

    public static Finding Held(DeliveryRow row, Hold hold) =>
        About(row, hold.Code, Severity.Held, $"delivery {row.DeliveryId} is held. {hold.Message}");

    private static Finding Cut(in Load load, BatchStock stock, string massUnit) =>
        About(
            load.Row,
            CutCode,
            Severity.Warning,
            $"delivery {load.Row.DeliveryId} takes "
                + $"{stock.Mass.WeighingOf(load.Row).Of(load.Row.Amount)!.Value.Value.Show()} {massUnit} from "
                + $"batch {stock.Batch.Id}, "
                + $"but only {load.Drawn.Value.Show()} are left, and no more is counted. "
                + RemedyForCut(stock)
        );

    private static string RemedyForCut(BatchStock stock) =>
        stock.Batch.Deliveries.Exists(load => load.IsOfFailingRuns)
            ? "Some of the batch's runs are left out of its stock, for the reason that the checklist gives. If that explains it, nothing needs correcting."
            : $"Correct its amount, or the batch's ({stock.Batch.Source}).";

    private static Finding About(DeliveryRow row, string code, Severity severity, string message) =>
        row.Source.Finding(code, severity, message) with
        {
            BatchId = row.BatchId.Text,
            DeliveryId = row.DeliveryId.Text,
        };
}
