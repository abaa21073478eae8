using Charledger.Core.Equations;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Records;

namespace Charledger.Core.Charges;

/// <summary>
/// Rows of <c>flue</c> as operations emissions. Each of flow, CH4 and N2O that a row lacks comes from the latest row
/// that states it, so a test of one gas leaves the other's as it was. Once <c>flue</c> names any reactor, a row of a
/// known reactor takes figures only from that reactor's tests.
/// </summary>
/// <param name="reactor">The reactor whose tests it keeps. Empty for those of any.</param>
internal sealed class FlueCharges(Id reactor)
{
    private readonly Measure flow = new("flow_kg_h", row => row.FlowKgH);
    private readonly Measure methane = new("ch4_pct", row => row.Ch4Pct?.Value);
    private readonly Measure nitrousOxide = new("n2o_pct", row => row.N2oPct?.Value);

    public static Parameter TestMonths { get; } =
        new(
            "Flue_test_months",
            12,
            "months",
            "How long a flue test stands in for a figure that a later row lacks",
            Citation.OurReading("Isometric Biochar Production and Storage", "the yearly test of direct emissions")
        );

    /// <summary>Names the flue rows among the inputs that err together.</summary>
    public const string ErrorGroup = "flue gas";

    private Measure[] Measures => [flow, methane, nitrousOxide];

    /// <param name="findings">Takes one for each row that is left out.</param>
    public static IEnumerable<Charge> All(
        JoinedProject project,
        WarmingPotentials gwp,
        ChargeTargets targets,
        List<Finding> findings
    )
    {
        var rows = project.Records.Flue;
        var tellsReactorsApart = rows.Any(row => !row.ReactorId.IsEmpty);
        var ofAnyReactor = new FlueCharges(reactor: default);
        Dictionary<Id, FlueCharges> byReactor = new() { [default] = ofAnyReactor };
        foreach (var day in rows.OrderBy(row => row.Date).ThenBy(row => row.FlueId).GroupBy(row => row.Date))
        {
            var checkedRows = day.Select(row => (Row: row, NoBatch: targets.Missing(row, row.BatchId))).ToList();
            foreach (var (row, _) in checkedRows.Where(each => each.NoBatch is null))
            {
                ofAnyReactor.Note(row);
                TestsFor(row).Note(row);
            }

            foreach (var (row, noBatch) in checkedRows)
            {
                var flue = TestsFor(row);
                if ((noBatch ?? flue.Fault(row)) is { } fault)
                    findings.Add(fault);
                else
                    yield return flue.ChargeOf(row, gwp, targets.TimingOf(row.Date, row.BatchId));
            }
        }

        FlueCharges TestsFor(FlueRow row)
        {
            var reactor = tellsReactorsApart ? project.ReactorOf(row) : default;
            return byReactor.TryGetValue(reactor, out var known) ? known : byReactor[reactor] = new(reactor);
        }
    }

    private void Note(FlueRow row)
    {
        foreach (var measure in Measures)
            measure.Note(row);
    }

    private Charge ChargeOf(FlueRow row, WarmingPotentials gwp, Timing timing)
    {
        var co2ePerKg = (methane.FigureFor(row) * gwp.Methane + nitrousOxide.FigureFor(row) * gwp.NitrousOxide) / 100;

        ChargeFactor[] factors =
        [
            new("kg of gas each hour", flow.For(row)!.Value),
            new("hours", row.Hours),
            new("kg CO2e for each kg of gas", co2ePerKg),
            ChargeFactor.TonnesPerKg,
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
            ErrsWith = ErrorGroup,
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
        var statesNothing = row is { FlowKgH: null, Ch4Pct: null, N2oPct: null };
        var ofReactor = reactor.IsEmpty ? "" : $" of reactor {reactor}";
        return row.Source.Finding(
            statesNothing ? "flue-test-missing" : "flue-incomplete",
            Severity.Blocking,
            $"neither this row nor one{ofReactor} dated in the {TestMonths} months up to it gives {string.Join(" or ", lacking)}. Fill that in, or add the flue test that has it."
        );
    }

    /// <summary>
    /// One figure of a flue test, and the row that stated it last: the highest, if several share that day.
    /// </summary>
    private sealed class Measure(string column, Func<FlueRow, double?> statedBy)
    {
        private FlueRow? latest;

        public string Column => column;

        public void Note(FlueRow row)
        {
            if (statedBy(row) is not { } value)
                return;
            if (latest is null || latest.Date < row.Date || statedBy(latest) <= value)
                latest = row;
        }

        public FlueRow? SourceFor(FlueRow row)
        {
            if (statedBy(row) is not null)
                return row;
            return latest?.Date >= row.Date.AddMonths(-TestMonths.Count) ? latest : null;
        }

        /// <summary>A gas that no test states counts as 0.</summary>
        public Expression FigureFor(FlueRow row) =>
            SourceFor(row) is { } test ? new RecordedValue(column, statedBy(test)!.Value, test.Source.ToString()) : 0;

        public double? For(FlueRow row) => SourceFor(row) is { } source ? statedBy(source) : null;
    }
}
