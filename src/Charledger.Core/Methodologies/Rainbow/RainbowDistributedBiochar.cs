using Charledger.Core.Carbon;
using Charledger.Core.Charges;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Statements;
using Charledger.Core.Stock;

namespace Charledger.Core.Methodologies.Rainbow;

/// <summary>Biochar from small kilns. A batch's emissions, its kiln's methane among them, are charged as it is delivered (Eq. 3).</summary>
internal sealed class RainbowDistributedBiochar : RainbowBiochar
{
    private const string Name = "Rainbow distributed biochar";
    private const int LeastMethaneTests = 3;
    private const int MethaneTestMonths = 12;
    private const int LongestBatchMonths = 6;
    private const double LargestBatchDryT = 200;
    private static readonly Durability InSoil = new RainbowHundredYears($"{Name}, Eq. 12 and 13", TemperatureNeed.Soil);
    private static readonly Durability InConcrete = new RainbowHundredYears(
        $"{Name}, Eq. 12 and 13, with air temperature",
        TemperatureNeed.Air
    );
    private static readonly Durability ThousandYears = new RainbowThousandYears($"{Name}, Eq. 14 and 15");

    public override string Id => "rainbow-distributed-biochar";

    public override string Title => Name;

    public override double LeastDiscountPct => 6;

    public override bool ChargesFollowDeliveries => true;

    public override Durability? DurabilityOf(EndUse endUse, int years, ProjectSettings settings) =>
        endUse switch
        {
            EndUse.Soil or EndUse.Horticulture => years == 100 ? InSoil : ThousandYears,
            EndUse.Concrete => years == 100 ? InConcrete : ThousandYears,
            _ => null,
        };

    public override IEnumerable<Hold> Holds(Batch batch, BatchCarbon? carbon, JoinedProject project)
    {
        var row = batch.Row!;
        var tests = MethaneTests(row, project).Count;
        var holds = base.Holds(batch, carbon, project);
        return tests >= LeastMethaneTests
            ? holds
            : holds.Append(
                new Hold(
                    "methane-tests-missing",
                    row.Feedstock.IsEmpty
                        ? "Its row names no feedstock, so no methane test can be matched to it. Fill in its feedstock."
                        : $"It needs {LeastMethaneTests} methane tests of {row.Feedstock} dated from {row.Start.AddMonths(-MethaneTestMonths).Iso()} to {row.End.Iso()}, and has {tests}. Add them to methane."
                )
            );
    }

    /// <summary>The kiln's methane (Eq. 11).</summary>
    public override IEnumerable<Charge> OwnCharges(Deliveries deliveries, List<Finding> findings)
    {
        foreach (var stock in deliveries.Stocks)
        {
            if (
                stock is not { Batch.Row: { } row, Mass.Produced: { } produced }
                || MethaneTests(row, deliveries.Project) is not { Count: > 0 } tests
            )
            {
                continue;
            }

            Factor[] factors =
            [
                new("dry t produced", produced.Value),
                new("g CH4 for each kg", tests.Average(test => test.Ch4GPerKg)),
                new("kg for each g", 0.001),
                new("GWP of CH4", Gwp.Methane),
            ];
            yield return new Charge(
                $"{row.BatchId} methane",
                Account.Emissions,
                "methane",
                factors,
                new WithBatch(stock),
                tests[0].Source
            )
            {
                BatchId = row.BatchId,
                Citation = $"{Name}, Eq. 11; mean of tests {tests.Select(test => test.TestId).ToList().Some()}",
            };
        }
    }

    public override IEnumerable<Finding> Findings(JoinedProject project, PeriodAccount period) =>
        from stock in period.Delivered
        where
            stock.Batch.Row is { } row
            && (row.End > row.Start.AddMonths(LongestBatchMonths) || stock.Mass.Produced?.Value > LargestBatchDryT)
        select stock.Batch.Finding(
            "batch-too-large",
            Severity.Warning,
            $"batch {stock.Batch.Id} runs over {LongestBatchMonths} months or {LargestBatchDryT.Show()} dry t, which is more than one sample may stand for. Split it and sample each part."
        );

    private static List<MethaneRow> MethaneTests(BatchRow batch, JoinedProject project)
    {
        var from = batch.Start.AddMonths(-MethaneTestMonths);
        return [.. project.MethaneTests[batch.Feedstock].Where(test => test.Date >= from && test.Date <= batch.End)];
    }
}
