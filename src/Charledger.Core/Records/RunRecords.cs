using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records.Columns;
using static Charledger.Core.Records.CommonColumns;

namespace Charledger.Core.Records;

/// <summary>One burn, shift or bag. The runs of a batch sum into it.</summary>
internal sealed record RunRow(Id RunId, Id BatchId, DateOnly Date, double Amount, AmountUnit Unit) : Row
{
    public Id KilnId { get; init; }
    public Percent? FeedstockMoisturePct { get; init; }
    public Percent? FeedstockMoistureMaxPct { get; init; }
    public bool? Woody { get; init; }
    public double? TempC { get; init; }
    public bool? Subsample { get; init; }
    public double? Latitude { get; init; }
    public double? Longitude { get; init; }

    /// <summary>With <see cref="Feedstock"/>, it spares the batch a row of its own.</summary>
    public Id ProcessId { get; init; }
    public Id Feedstock { get; init; }

    /// <summary>The moisture of the biochar, and not of the feedstock.</summary>
    public Percent? MoisturePct { get; init; }
    public double? BulkDensityTM3 { get; init; }
}

/// <summary>Declares the table of <c>runs</c>.</summary>
internal static class RunRecords
{
    public static readonly IdColumn RunId = new("run_id", "run, kiln run, burn, firing, brand, lauf")
    {
        Meaning = "The run's own id.",
    };

    public static readonly DateColumn Dated = DateAlso(
        "run date, burn date, production date, date produced",
        "The day of the run."
    );

    public static readonly IdColumn KilnId = new("kiln_id", "kiln, reactor, retort, ofen, four, horno")
    {
        Meaning = "The kiln or reactor in which it was made.",
    };

    public static readonly NumberColumn FeedstockMoisture = new(
        "feedstock_moisture_pct",
        "feedstock moisture, feed moisture, biomass moisture",
        UnitSet.Percent
    )
    {
        Meaning = "The mean of the moisture readings of its feedstock.",
        Qualifiers = "mean average avg content",
        IsRarelyUnderOne = true,
    };

    public static readonly NumberColumn FeedstockMoistureMax = new(
        "feedstock_moisture_max_pct",
        "feedstock moisture max, highest feedstock moisture",
        UnitSet.Percent
    )
    {
        Meaning = "The highest of those readings.",
        IsRarelyUnderOne = true,
    };

    public static readonly WordColumn<bool> Woody = YesOrNo(
        "woody",
        "is woody, woody feedstock",
        "Whether its feedstock was wood."
    );

    public static readonly WordColumn<bool> Subsample = YesOrNo(
        "subsample",
        "subsample taken, sample taken, sampled",
        "Whether a part of it was kept for the batch's sample."
    );

    public static RecordTable<RunRow> Table { get; } =
        new(RecordKind.Runs)
        {
            Meaning = "One burn, shift or bag of a batch.",
            KeptBy = Keeper.Developer,
            FaultSeverity = Severity.Held,
            CapsOtherRecords = true,
            Needed = [RunId, BatchId, Dated, Amount, AmountUnits.Column],
            Optional =
            [
                KilnId,
                FeedstockMoisture,
                FeedstockMoistureMax,
                Woody,
                PyrolysisTemp,
                Subsample,
                Latitude,
                Longitude,
            ],
            Rare = [ProcessId, Feedstock, Moisture, BulkDensity],
            Excuses = (header, column) => column == AmountUnits.Column && header.StatesUnit(Amount),
            OtherNames = "kiln runs, burns",
            YieldsToOtherKinds = true,
            Subject = "run burn biochar production produced",
            Read = Run,
            Key = run => new(run.RunId),
            AsRejected = run => new(RecordKind.Runs, run.RunId, run.BatchId, run.Date) { Source = run.Source },
            Summed = run => new(run.RunId, run.Amount, run.BatchId),
            RowsIn = records => records.Runs,
            SetRows = (records, rows) => records with { Runs = rows },
        };

    private static RunRow Run(RowCells row)
    {
        var (id, batch, date) = (row.Id(RunId), row.Id(BatchId), row.Date(Dated));
        if (!row.HasFault && row.OptionalId(BatchId).IsEmpty)
            row.Fault("missing-value", BatchId, $"batch_id is \"{batch}\", which names no batch. Fill it in.");
        var (amount, unit) = row.Amount(Amount);
        return new(id, batch, date, amount, unit)
        {
            Source = row.Source,
            KilnId = row.OptionalId(KilnId),
            FeedstockMoisturePct = row.OptionalPercentage(FeedstockMoisture),
            FeedstockMoistureMaxPct = row.OptionalPercentage(FeedstockMoistureMax),
            Woody = row.OptionalWord(Woody),
            TempC = row.OptionalNumber(PyrolysisTemp),
            Subsample = row.OptionalWord(Subsample),
            Latitude = row.OptionalNumber(Latitude),
            Longitude = row.OptionalNumber(Longitude),
            ProcessId = row.OptionalId(ProcessId),
            Feedstock = row.OptionalId(Feedstock),
            MoisturePct = row.OptionalPercentage(Moisture),
            BulkDensityTM3 = row.OptionalNumber(BulkDensity),
        };
    }
}
