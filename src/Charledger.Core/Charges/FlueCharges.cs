using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Methodologies;
using Charledger.Core.Records;
using Charledger.Core.Statements;

namespace Charledger.Core.Charges;

/// <summary>Rows of <c>flue</c> as operations emissions. A row with hours alone takes its flow and gases from the latest test.</summary>
internal static class FlueCharges
{
    private const int TestMonths = 12;

    public static IEnumerable<Charge> All(JoinedProject project, ChargeTargets targets, List<Finding> findings)
    {
        var gwp = project.Methodology.Gwp;

        // Within a day the tests come first and the highest of them last, so the one last seen is the one that counts.
        var rows = project
            .Records.Flue.OrderBy(row => row.Date)
            .ThenBy(row => !IsTest(row))
            .ThenBy(row => row.FlowKgH * Co2ePerKg(row, gwp))
            .ThenBy(row => row.FlueId);
        FlueRow? latestTest = null;
        foreach (var row in rows)
        {
            if ((targets.Missing(row, row.BatchId) ?? Fault(row, latestTest)) is { } fault)
            {
                findings.Add(fault);
                continue;
            }

            var test = latestTest = IsTest(row) ? row : latestTest!;
            Factor[] factors =
            [
                new("kg of gas each hour", test.FlowKgH!.Value),
                new("hours", row.Hours),
                new("kg CO2e for each kg of gas", Co2ePerKg(test, gwp)),
                new("t for each kg", 0.001),
            ];
            yield return new Charge(
                row.FlueId.Text,
                Account.Emissions,
                Category.Operations.Word(),
                factors,
                targets.TimingOf(row.Date, row.BatchId),
                row.Source
            )
            {
                BatchId = row.BatchId,
                Shared = row.Shared,
                MayStateUncertainty = true,
                UncertaintyPct = row.UncertaintyPct,
                Citation = ReferenceEquals(test, row) ? null : $"Flue test {test.FlueId} ({test.Source})",
            };
        }
    }

    private static bool IsTest(FlueRow row) => row.FlowKgH is not null && (row.Ch4Pct ?? row.N2oPct) is not null;

    private static double Co2ePerKg(FlueRow row, WarmingPotentials gwp) =>
        ((row.Ch4Pct ?? 0) * gwp.Methane + (row.N2oPct ?? 0) * gwp.NitrousOxide) / 100;

    private static Finding? Fault(FlueRow row, FlueRow? latestTest) =>
        IsTest(row) ? null
        : (row.FlowKgH ?? row.Ch4Pct ?? row.N2oPct) is not null
            ? row.Source.Finding(
                "flue-incomplete",
                Severity.Blocking,
                "a flue test needs flow_kg_h and at least one of ch4_pct and n2o_pct. Fill them in, or give the hours alone."
            )
        : latestTest is null || latestTest.Date < row.Date.AddMonths(-TestMonths)
            ? row.Source.Finding(
                "flue-test-missing",
                Severity.Blocking,
                $"this row gives hours alone, and no flue test is dated in the {TestMonths} months up to it. Add one, with its flow and gases."
            )
        : null;
}
