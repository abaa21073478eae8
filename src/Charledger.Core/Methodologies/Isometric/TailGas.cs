using Charledger.Core.Equations;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>The methane in a pyrolyser's tail gas is charged by the hour, so a batch with no hours would bear none.</summary>
internal sealed class TailGas(Citation source) : Requirement("tail-gas", source), IBatchCheck
{
    public override string Title => "Tail gas";

    public override string Rule =>
        "Flue has the hours that a batch ran: in a row that names it, or in one that names no batch and is dated from its start to a month after its end.";

    public override string Remedy => "Add the batch's hours to flue, with the flow and the methane of its tail gas.";

    public override Consequence Consequence => Consequence.BatchHeld;

    public override RecordKind MendedIn => RecordKind.Flue;

    public override IReadOnlyList<string> Replaces => ["flue-missing"];

    public Func<CheckedBatch, Shortfall?> BatchCheckIn(JoinedProject project)
    {
        var days = project.Records.Flue.Where(row => row.Hours > 0).ToLookup(row => row.BatchId, row => row.Date);
        return batch =>
        {
            var (start, latest) = (batch.Row.Start, batch.Row.End.AddMonths(1));
            var isRecorded =
                days.Contains(batch.Row.BatchId) || days[default].Any(day => start <= day && day <= latest);
            return isRecorded ? null : new(this, "no hours in flue");
        };
    }
}
