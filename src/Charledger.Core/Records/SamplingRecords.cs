using Charledger.Core.Findings;
using Charledger.Core.Records.Columns;
using static Charledger.Core.Records.CommonColumns;

namespace Charledger.Core.Records;

/// <summary>A request to sample a process's next batch, dated the day it was shown.</summary>
internal sealed record SamplingRow(Id RequestId, Id ProcessId, DateOnly Date) : Row;

/// <summary>Declares the table of <c>sampling</c>.</summary>
internal static class SamplingRecords
{
    private static readonly IdColumn RequestId = new("request_id", "request")
    {
        Meaning = "The request's own id.",
        Vague = OwnId,
    };

    private static readonly DateColumn Shown = DateAlso("request date", "The day on which the request was shown.");

    public static RecordTable<SamplingRow> Table { get; } =
        new(RecordKind.Sampling)
        {
            Meaning = "A request to sample a process's next batch.",
            KeptBy = Keeper.Registry,
            FaultSeverity = Severity.Blocking,
            Needed = [RequestId, ProcessId, Shown],
            Read = row => new(row.Id(RequestId), row.Id(ProcessId), row.Date(Shown)) { Source = row.Source },
            Key = request => new(request.RequestId),
            RowsIn = records => records.Sampling,
            SetRows = (records, rows) => records with { Sampling = rows },
        };
}
