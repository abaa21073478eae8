using Charledger.Core.Findings;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Records.Rows;
using static System.FormattableString;

namespace Charledger.Intake.Records;

/// <summary>
/// The findings on a sheet's rows. A fault that repeats is named for its first rows and counted for the rest.
/// </summary>
internal sealed class RowFindings
{
    public const string UnmetValue = "unmet-value";

    private const int RowsNamed = 100;

    /// <summary>Faults that one change to the header or the settings mends in every row.</summary>
    private static readonly string[] OfWholeColumns =
    [
        "ambiguous-date",
        "ambiguous-number",
        "ambiguous-unit",
        "misspelt-column",
        "unknown-unit",
        "perhaps-a-fraction",
        "short-row",
        "hidden-column",
        "unanswered",
        UnmetValue,
    ];

    private readonly List<Finding> findings = [];
    private readonly Dictionary<(string Fault, RecordColumn? Column, Severity Severity), Repeats> repeats = [];

    public void Add(
        RowSource source,
        RowFault fault,
        Severity severity,
        string? batchId = null,
        string? deliveryId = null
    )
    {
        // Each value that a mapping has not met needs an answer of its own.
        var key = (
            fault.Code == UnmetValue && repeats.Count < RowsNamed ? fault.Message : fault.Code,
            fault.Column,
            severity
        );
        if (!repeats.TryGetValue(key, out var seen))
            repeats[key] = seen = new();

        if (seen.Named == (OfWholeColumns.Contains(fault.Code) ? 1 : RowsNamed))
        {
            (seen.Unnamed, seen.LastRow) = (seen.Unnamed + 1, source.Row);
            return;
        }

        (seen.Named, seen.LastFinding) = (seen.Named + 1, findings.Count);
        findings.Add(
            source.Finding(fault.Code, severity, fault.Message) with
            {
                BatchId = batchId,
                DeliveryId = deliveryId,
            }
        );
    }

    public Finding? First => findings.FirstOrDefault();

    public List<Finding> ToList()
    {
        var all = findings.ToList();
        foreach (var seen in repeats.Values.Where(seen => seen.Unnamed > 0))
        {
            var more =
                seen.Unnamed == 1
                    ? Invariant($"row {seen.LastRow}")
                    : Invariant($"{seen.Unnamed:N0} more rows, down to row {seen.LastRow}");
            all[seen.LastFinding] = all[seen.LastFinding] with
            {
                Message = $"{all[seen.LastFinding].Message} The same goes for {more}.",
                BatchId = null,
                DeliveryId = null,
            };
        }

        return all;
    }

    private sealed class Repeats
    {
        public int Named { get; set; }

        public int Unnamed { get; set; }

        public int LastRow { get; set; }

        public int LastFinding { get; set; }
    }
}
