using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Methodologies;
using Charledger.Core.Records;
using Charledger.Core.Statements;

namespace Charledger.Core.Charges;

/// <summary>
/// Rows of <c>flue</c> as operations emissions. Each of flow, CH4 and N2O that a row lacks comes from the latest row that
/// states it, so a test of one gas leaves the other's as it was.
/// </summary>
internal sealed class FlueCharges
{
    private const int TestMonths = 12;

    private readonly Measure flow = new("flow_kg_h", row => row.FlowKgH);
    private readonly Measure methane = new("ch4_pct", row => row.Ch4Pct);
    private readonly Measure nitrousOxide = new("n2o_pct", row => row.N2oPct);

    private Measure[] Measures => [flow, methane, nitrousOxide];

    public static IEnumerable<Charge> All(JoinedProject project, ChargeTargets targets, List<Finding> findings)
    {
        var flue = new FlueCharges();
        foreach (
            var day in project.Records.Flue.OrderBy(row => row.Date).ThenBy(row => row.FlueId).GroupBy(row => row.Date)
        )
        {
            foreach (var row in day.Where(row => targets.Missing(row, row.BatchId) is null))
                flue.Note(row);
            foreach (var row in day)
            {
                if ((targets.Missing(row, row.BatchId) ?? flue.Fault(row)) is { } fault)
                    findings.Add(fault);
                else
                    yield return flue.ChargeOf(row, project.Methodology.Gwp, targets.TimingOf(row.Date, row.BatchId));
            }
        }
    }

    private void Note(FlueRow row)
    {
        foreach (var measure in Measures)
            measure.Note(row);
    }

    private Charge ChargeOf(FlueRow row, WarmingPotentials gwp, Timing timing)
    {
        var co2ePerKg = (methane.For(row)!.Value * gwp.Methane + (nitrousOxide.For(row) ?? 0) * gwp.NitrousOxide) / 100;
        Factor[] factors =
        [
            new("kg of gas each hour", flow.For(row)!.Value),
            new("hours", row.Hours),
            new("kg CO2e for each kg of gas", co2ePerKg),
            new("t for each kg", 0.001),
        ];
        var tests = Measures
            .Select(measure => measure.SourceFor(row))
            .OfType<FlueRow>()
            .Where(test => !ReferenceEquals(test, row))
            .Distinct()
            .Select(test => $"Flue test {test.FlueId} ({test.Source})");
        return new Charge(row.FlueId.Text, Account.Emissions, Category.Operations.Word(), factors, timing, row.Source)
        {
            BatchId = row.BatchId,
            Shared = row.Shared,
            ErrsWith = "flue gas",
            UncertaintyPct = row.UncertaintyPct,
            Citation = string.Join("; ", tests) is { Length: > 0 } cited ? cited : null,
        };
    }

    private Finding? Fault(FlueRow row)
    {
        var lacking = new[] { flow, methane }
            .Where(measure => measure.For(row) is null)
            .Select(measure => measure.Column)
            .ToList();
        if (lacking.Count == 0)
            return null;
        return row.Source.Finding(
            (row.FlowKgH ?? row.Ch4Pct ?? row.N2oPct) is null ? "flue-test-missing" : "flue-incomplete",
            Severity.Blocking,
            $"neither this row nor one dated in the {TestMonths} months up to it gives {string.Join(" or ", lacking)}. Fill that in, or add the flue test that has it."
        );
    }

    /// <summary>One figure of a flue test, and the row that stated it last: the highest, if several share that day.</summary>
    private sealed class Measure(string column, Func<FlueRow, double?> statedBy)
    {
        private FlueRow? latest;

        public string Column => column;

        public void Note(FlueRow row)
        {
            if (statedBy(row) is { } value && (latest is null || latest.Date < row.Date || statedBy(latest) <= value))
                latest = row;
        }

        public FlueRow? SourceFor(FlueRow row) =>
            statedBy(row) is not null ? row
            : latest?.Date >= row.Date.AddMonths(-TestMonths) ? latest
            : null;

        public double? For(FlueRow row) => SourceFor(row) is { } source ? statedBy(source) : null;
    }
}
