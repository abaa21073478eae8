using Charledger.Core.Batches;
using Charledger.Core.Carbon;
using Charledger.Core.Charges;
using Charledger.Core.Credits;
using Charledger.Core.Equations;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.Rainbow;

/// <summary>
/// Biochar from small kilns. A batch's emissions, its kiln's methane among them, are charged as it is delivered (Eq.
/// 3).
/// </summary>
internal sealed class RainbowDistributedBiochar : RainbowBiochar
{
    private const string Name = RainbowTexts.Distributed;

    private static readonly Citation BatchSize = Citation.Module(Name, "the definition of a production batch");
    private static readonly Parameter LongestBatch = new(
        "Longest_batch",
        6,
        "months",
        "A longer batch gets a warning",
        BatchSize
    );

    private static readonly Parameter LargestBatch = new(
        "Largest_batch",
        200,
        "dry t",
        "A larger batch gets a warning",
        BatchSize
    );

    private static readonly Durability InSoil = new(PermanenceFractions.HundredYears, $"{Name}, Eq. 12 and 13");

    private static readonly Durability InConcrete = new(
        PermanenceFractions.HundredYears,
        $"{Name}, Eq. 12 and 13, with air temperature",
        inAir: true
    );

    private static readonly Durability ThousandYears = new(PermanenceFractions.ThousandYears, $"{Name}, Eq. 14 and 15");

    public override string Id => "rainbow-distributed-biochar";

    public override string Title => Name;

    public override IReadOnlyList<RecordKind> OwnRecords { get; } = [RecordKind.Methane];

    public override Parameter LeastDiscount { get; } =
        new("Least_discount_pct", 6, "%", "The least discount", Citation.Stated(Name, "Uncertainty assessment"));

    public override IReadOnlyList<Requirement> Requirements =>
        field ??= RainbowRequirements.OfDistributed(SamplesPerBatch);

    public override bool ChargesFollowDeliveries => true;

    public override IEnumerable<Expiry> Expiries(JoinedProject project) =>
        base.Expiries(project).Concat(KilnMethane.Expiries(project));

    public override Durability? DurabilityOf(EndUse endUse, int years, ProjectSettings settings) =>
        endUse switch
        {
            EndUse.Soil or EndUse.Horticulture => years == 100 ? InSoil : ThousandYears,
            EndUse.Concrete => years == 100 ? InConcrete : ThousandYears,
            _ => null,
        };

    public override IEnumerable<Hold> Holds(Batch batch, BatchCarbon? carbon, JoinedProject project) =>
        base.Holds(batch, carbon, project).Concat(KilnMethane.Holds(batch.Row!, project));

    public override IEnumerable<Charge> OwnCharges(Deliveries deliveries, List<Finding> findings) =>
        deliveries
            .Stocks.Select(stock => KilnMethane.ChargeOn(stock, deliveries.Project, Gwp.Methane))
            .OfType<Charge>();

    public override IEnumerable<Parameter> Limits(ProjectSettings settings, int years) =>
        [.. base.Limits(settings, years), KilnMethane.LeastTests, KilnMethane.TestMonths, LongestBatch, LargestBatch];

    public override IEnumerable<Finding> Findings(JoinedProject project, PeriodAccount period) =>
        from stock in period.Delivered
        where IsTooLarge(stock)
        select stock.Batch.Finding(
            "batch-too-large",
            Severity.Warning,
            $"batch {stock.Batch.Id} runs over {LongestBatch} months or {LargestBatch} dry t, "
                + "which is more than one sample may stand for. Split it and sample each part."
        );

    private static bool IsTooLarge(BatchStock stock) =>
        stock.Batch.Row is { } row
        && (row.End > row.Start.AddMonths(LongestBatch.Count) || stock.Mass.Produced?.Value > LargestBatch.Value);
}
