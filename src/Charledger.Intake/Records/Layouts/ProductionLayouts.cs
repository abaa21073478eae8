using Charledger.Core.Records;
using Charledger.Intake.Records.Columns;
using static Charledger.Intake.Records.Layouts.CommonColumns;

namespace Charledger.Intake.Records.Layouts;

/// <summary>What was made, from what, and which samples were taken of it.</summary>
internal static class ProductionLayouts
{
    private static readonly IdColumn OwnBatchId = BatchId.AsOwnId($"run, {OwnId}");
    private static readonly DateColumn Start = new(
        "start",
        "started, begin, production start, batch start, date started, beginn, produktionsbeginn, début, inicio"
    )
    {
        Vague = "from, von",
    };
    private static readonly DateColumn End = new(
        "end",
        "ended, finish, finished, production end, batch end, date ended, ende, produktionsende, fin"
    )
    {
        Vague = "to, until, stop, completed, completion, bis",
    };
    private static readonly NumberColumn Temp = new(
        "temp_c",
        "temp, temperature, pyrolysis temp, pyrolysis temperature, temperatur, temperatura",
        UnitSet.Celsius
    )
    {
        Most = 2000,
    };
    private static readonly NumberColumn Residence = new(
        "residence_min",
        "residence, residence time, verweilzeit",
        UnitSet.Minutes
    );

    private static readonly IdColumn SampleId = new(
        "sample_id",
        "sample, sample name, probe, proben, échantillon, muestra"
    )
    {
        Vague = OwnId,
        Qualifiers = "client",
    };
    private static readonly DateColumn Sampled = DateAlso(
        "sample date, sampling date, sampled, date sampled, collected, date collected, collection date, probenahme"
    );

    private static readonly NumberColumn Carbon = new(
        "carbon_pct",
        "carbon, carbon content, kohlenstoff, kohlenstoffgehalt, carbone, carbono",
        UnitSet.Percent
    )
    {
        Vague = "c",
        Qualifiers = "content total dry basis mass matter db dm",
        IsRarelyUnderOne = true,
    };

    private static readonly NumberColumn DryMass = new(
        "dry_t",
        "dry, dry mass, dry weight, trockenmasse, masse sèche, masa seca",
        UnitSet.Tonnes
    )
    {
        Qualifiers = "amount quantity mass weight input",
        IsAdditive = true,
    };

    private static readonly NumberColumn Yield = new(
        "yield_pct",
        "yield, biochar yield, ausbeute, rendement, rendimiento",
        UnitSet.Percent
    )
    {
        Qualifiers = "dry mass char conversion",
        Never = 0,
        IsRarelyUnderOne = true,
    };

    private static readonly NumberColumn Retained = new(
        "retained_pct",
        "retained, carbon retained, retention",
        UnitSet.Percent
    )
    {
        Vague = "stored anyway",
        Qualifiers = "carbon c share rate after beyond 15 years",
    };

    private static readonly NumberColumn Replacement = new(
        "replacement_kg_per_t",
        "replacement, replacement emissions",
        UnitSet.PerThousand
    )
    {
        Vague = "leakage, substitution",
        Qualifiers = "factor emission emissions dry",
    };

    private static readonly WordColumn<Fate> FateOtherwise = new(
        "fate",
        "baseline fate, counterfactual fate, alternative fate, verbleib",
        (Fate.Soil, "soil"),
        (Fate.Burned, "burned, burnt, burn, burning, open burn, open burning"),
        (Fate.Bioenergy, "bioenergy"),
        (Fate.Landfill, "landfill, landfilled"),
        (Fate.Lagoon, "lagoon"),
        (Fate.Other, "other")
    )
    {
        Vague = "counterfactual, baseline, alternative use",
        Qualifiers = "scenario",
    };

    public static TableLayout Batches { get; } =
        new(
            RecordKind.Batches,
            [OwnBatchId, ProcessId, Start, End, Amount, AmountUnits.Column],
            [Feedstock, Moisture, BulkDensity, Temp, Residence],
            Batch
        )
        {
            OtherNames = "batch, chargen",
            Subject = "batch biochar production produced run total produzierte produite producida",
            Rare = [DryMatter],
            Excuses = (header, column) => column == AmountUnits.Column && header.StatesUnit(Amount),
        };

    public static TableLayout Samples { get; } =
        new(RecordKind.Samples, [SampleId, BatchId, Sampled], [], row => new SampleRow(
            row.Id(SampleId),
            row.Id(BatchId),
            row.Date(Sampled)
        )
        {
            Source = row.Source,
        })
        {
            OtherNames = "sample, sample name, proben, échantillons, muestras",
            Subject = "sample sampled sampling prélèvement muestreo",
        };

    public static TableLayout Feedstocks { get; } =
        new(
            RecordKind.Feedstocks,
            [Feedstock, BatchId, Carbon, FateOtherwise],
            [DryMass, Yield, Retained, Replacement],
            FeedstockOfBatch
        )
        {
            OtherNames = "feedstock",
            Subject = "feedstock biomass",
        };

    private static BatchRow Batch(RowReader row)
    {
        var (id, process, start, end) = (row.Id(OwnBatchId), row.Id(ProcessId), row.Date(Start), row.Date(End));
        if (!row.HasFault && end < start)
        {
            row.Fault(
                "out-of-range",
                End,
                $"the batch ends on {end:O}, before it starts on {start:O}. Correct one of the dates."
            );
        }

        var (amount, unit) = row.Amount(Amount);
        if (!row.HasFault && amount == 0)
            row.Fault("out-of-range", Amount, "amount is 0. Enter what the batch produced.");

        return new(id, process, start, end, amount, unit)
        {
            Source = row.Source,
            Feedstock = row.OptionalId(Feedstock),
            MoisturePct = MoistureIn(row),
            BulkDensityTM3 = row.OptionalNumber(BulkDensity),
            TempC = row.OptionalNumber(Temp),
            ResidenceMin = row.OptionalNumber(Residence),
        };
    }

    private static FeedstockRow FeedstockOfBatch(RowReader row) =>
        new(row.Id(BatchId), row.Id(Feedstock), row.Percentage(Carbon), row.Word(FateOtherwise))
        {
            Source = row.Source,
            DryT = row.OptionalNumber(DryMass),
            YieldPct = row.OptionalPercentage(Yield),
            RetainedPct = row.OptionalPercentage(Retained),
            ReplacementKgPerT = row.OptionalNumber(Replacement),
        };
}
