using Charledger.Core.Equations;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.Rainbow;

/// <summary>A batch's one sample speaks only for runs that went into it, and wet feedstock gives off more methane than was tested.</summary>
internal sealed class KilnRuns(Citation source) : Requirement("kiln-runs", source), IBatchCheck, IRunCheck
{
    private static readonly Citation Dryness = Citation.Module(RainbowTexts.Distributed, "the moisture of feedstock");

    private static readonly Parameter MostWoody = new(
        "Most_woody_moisture",
        20,
        "%",
        "The highest mean moisture of a run's woody feedstock",
        Dryness
    );

    private static readonly Parameter MostOther = new(
        "Most_other_moisture",
        15,
        "%",
        "The highest mean moisture of any other feedstock",
        Dryness
    );

    private static readonly Parameter MostReading = new(
        "Most_moisture_reading",
        25,
        "%",
        "The highest single reading of a feedstock's moisture",
        Dryness
    );

    public override string Title => "Kiln runs";

    public override string Rule =>
        $"A batch has runs, and each gave a sub-sample. The mean moisture of a run's feedstock is at most {MostWoody} % if it is woody, "
        + $"and else {MostOther} %, with no reading over {MostReading} %.";

    public override string Remedy =>
        "Add the batch's runs, each with subsample, woody, feedstock_moisture_pct and feedstock_moisture_max_pct. "
        + "A run that was too wet or gave no sub-sample stays left out.";

    public override Consequence Consequence => Consequence.LeftOut;

    public override RecordKind MendedIn => RecordKind.Runs;

    public override IEnumerable<Parameter> Limits => [MostWoody, MostOther, MostReading];

    public Func<CheckedBatch, Shortfall?> BatchCheckIn(JoinedProject project) =>
        batch => batch.Batch.Runs.Count == 0 ? new(this, "no runs") : null;

    public Shortfall? Check(RunRow run) => Gap(run) is { } reason ? new(this, $"runs with {reason}") : null;

    private static string? Gap(RunRow run)
    {
        var most = run.Woody == true ? MostWoody : MostOther;
        return run switch
        {
            { Subsample: not true } => "no sub-sample",
            { FeedstockMoisturePct: null } => "no feedstock_moisture_pct",
            { FeedstockMoisturePct: { } mean } when mean.Value > most.Value => $"a mean moisture over {most} %",
            { FeedstockMoistureMaxPct: null } => "no feedstock_moisture_max_pct",
            { FeedstockMoistureMaxPct: { } highest } when highest.Value > MostReading.Value =>
                $"a reading over {MostReading} %",
            _ => null,
        };
    }
}
