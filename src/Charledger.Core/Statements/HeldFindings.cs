using Charledger.Core.Batches;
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
internal sealed class HeldFindings(PeriodAccount account)
{
    private readonly Period period = account.Period;
    private readonly JoinedProject project = account.Deliveries.Project;
    private readonly double creditedT = account.Delivered.Sum(stock => stock.OutflowIn(account.Period).Credited.Value);
    private readonly List<Finding> findings = [];
    private readonly List<(Hold Hold, DeliveryRow Row, Tonnes Mass)> withoutTemperature = [];

    public static List<Finding> Of(PeriodAccount account) => new HeldFindings(account).Find();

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
        findings.AddRange(project.Orphans.Where(row => period.Takes(row.Date)).Select(row => Held(row, NoBatch(row))));
        return findings;
    }

    /// <returns>The mass of the loads that wait for nothing but their batch.</returns>
    private Tonnes AddLoads(BatchStock stock)
    {
        var waiting = default(Tonnes);
        foreach (ref readonly var load in stock.LoadsIn(period))
        {
            var storable = load.Row.EndUse is EndUse.Loss or EndUse.Other ? default : load.Drawn;
            if (load.Hold is { Code: SoilTemperatures.MissingCode or SoilTemperatures.UnmappedCode })
                withoutTemperature.Add((load.Hold, load.Row, storable));
            else if (load.Hold is { } hold && !IsReportedElsewhere(hold))
                findings.Add(Held(load.Row, hold) with { ReleasesTco2e = Releases(storable) });
            else if (load is { Status: DeliveryStatus.Held, Hold: null })
                waiting += storable;
            if (load.Cut)
                findings.Add(Cut(load, stock, project.Product.MassUnit));
        }

        return waiting;
    }

    private static bool IsReportedElsewhere(Hold hold) =>
        hold.IsOfRequirement || hold.Code == LoadChecks.FaultyRowCode || hold == LoadJudge.InjectionHeld;

    /// <summary>One finding for the loads that one remedy releases.</summary>
    private Finding HeldTogether(List<(Hold Hold, DeliveryRow Row, Tonnes Mass)> loads)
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
        return finding with { ReleasesTco2e = Releases(new(loads.Sum(load => load.Mass.Value))) };
    }

    private IEnumerable<Finding> OfInjection(InjectedBlend blend)
    {
        var waiting = blend.Parts.Where(part => part.Load.Hold == LoadJudge.InjectionHeld);
        var mass = new Tonnes(waiting.Sum(part => part.Load.Drawn.Value));
        return OfHolds(blend.Injection, blend.Injection.Holds, blend.Parts[0].Load.Row.Source, mass);
    }

    /// <summary>One finding for each kind of hold on a batch or an injection.</summary>
    private IEnumerable<Finding> OfHolds(Sampled held, IEnumerable<Hold> holds, RowSource source, Tonnes waiting) =>
        from hold in holds
        where !hold.IsOfRequirement
        group hold.Message by hold.Code into alike
        let finding = source.Finding(
            alike.Key,
            Severity.Held,
            $"{held.Noun} {held.Id} is held. {string.Join(" ", alike)}"
        )
        select held.Concerning(finding) with
        {
            ReleasesTco2e = Releases(waiting),
        };

    /// <summary>
    /// What a held tonne would store is not known, so it is taken to be like the period's credited ones.
    /// </summary>
    private double? Releases(Tonnes mass) =>
        creditedT > 0 && mass.Value > 0 ? Math.Round(mass.Value * account.Stored.Value / creditedT, 1) : null;

    private static Finding Held(DeliveryRow row, Hold hold) =>
        About(row, hold.Code, Severity.Held, $"delivery {row.DeliveryId} is held. {hold.Message}");

    private static Finding Cut(in Load load, BatchStock stock, string massUnit) =>
        About(
            load.Row,
            "over-delivered",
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
