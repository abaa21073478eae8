using Charledger.Core.Findings;
using Charledger.Core.Records.Columns;
using static Charledger.Core.Records.CommonColumns;

namespace Charledger.Core.Records;

internal sealed record SampleRow(Id SampleId, Id BatchId, DateOnly Date) : Row;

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

    private static readonly DateColumn Sampled = DateAlso(
        "sample date, sampling date, sampled, date sampled, collected, date collected, collection date, "
            + "probenahme",
        "The day on which the sample was taken."
    );

    public static RecordTable<SampleRow> Table { get; } =
        new(RecordKind.Samples)
        {
            Meaning = "A sample that was taken from a batch.",
            KeptBy = Keeper.Developer,
            FaultSeverity = Severity.Held,
            Needed = [SampleId, BatchId, Sampled],
            OtherNames = "sample, sample name, proben, échantillons, muestras",
            Subject = "sample sampled sampling prélèvement muestreo",
            IsOfTests = true,
            Read = row => new(row.Id(SampleId), row.Id(BatchId), row.Date(Sampled)) { Source = row.Source },
            Key = sample => new(sample.SampleId),
            AsRejected = sample =>
                new(RecordKind.Samples, sample.SampleId, sample.BatchId, sample.Date) { Source = sample.Source },
            RowsIn = records => records.Samples,
            SetRows = (records, rows) => records with { Samples = rows },
        };
}
