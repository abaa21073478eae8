using Charledger.Core.Findings;
using Charledger.Core.Records.Columns;
using static Charledger.Core.Records.CommonColumns;

namespace Charledger.Core.Records;

/// <param name="BatchId">Empty where the row names a delivery instead.</param>
internal sealed record SampleRow(Id SampleId, Id BatchId, DateOnly Date) : Row
{
    /// <summary>The injection whose blend was sampled. Empty where the row names a batch.</summary>
    public Id DeliveryId { get; init; }
}

/// <summary>Declares the table of <c>samples</c>.</summary>
internal static class SampleRecords
{
    private static readonly IdColumn SampleId = new(
        "sample_id",
        "sample, sample name, probe, proben, échantillon, muestra"
    )
    {
        Meaning = "The name under which the sample was sent to the laboratory.",
        Vague = OwnId,
        Qualifiers = "client",
    };

    public static readonly IdColumn DeliveryId = new("delivery_id", "delivery, injection, injection batch")
    {
        Meaning = "For a sample of blended bio-oil, its injection. It counts only where the batch is left empty.",
    };

    private static readonly DateColumn Sampled = DateAlso(
        "sample date, sampling date, sampled, date sampled, collected, date collected, collection date, "
            + "probenahme",
        "The day on which the sample was taken."
    );

    public static RecordTable<SampleRow> Table { get; } =
        new(RecordKind.Samples)
        {
            Meaning = "A sample that was taken from a batch, or from a blend of bio-oil as it was injected.",
            KeptBy = Keeper.Developer,
            FaultSeverity = Severity.Held,
            Needed = [SampleId, BatchId, Sampled],
            Rare = [DeliveryId],
            Excuses = (header, column) => column == BatchId && header.Has(DeliveryId),
            OtherNames = "sample, sample name, proben, échantillons, muestras",
            Subject = "sample sampled sampling prélèvement muestreo",
            IsOfTests = true,
            Read = Sample,
            Key = sample => new(sample.SampleId),
            AsRejected = sample =>
                new(RecordKind.Samples, sample.SampleId, sample.BatchId, sample.Date)
                {
                    Source = sample.Source,
                    DeliveryId = sample.DeliveryId,
                },
            RowsIn = records => records.Samples,
            SetRows = (records, rows) => records with { Samples = rows },
        };

    private static SampleRow Sample(RowCells row)
    {
        var id = row.Id(SampleId);
        var delivery = row.OptionalId(BatchId).IsEmpty ? row.OptionalId(DeliveryId) : default;
        var batch = delivery.IsEmpty ? BatchIn(row) : default;
        return new(id, batch, row.Date(Sampled)) { Source = row.Source, DeliveryId = delivery };
    }

    private static Id BatchIn(RowCells row)
    {
        if (row.OptionalText(BatchId) is not null)
            return row.Id(BatchId);

        row.Fault(
            "missing-value",
            BatchId,
            "batch_id is empty. Fill it in or, for a sample of blended bio-oil, give its injection's delivery_id."
        );
        return default;
    }
}
