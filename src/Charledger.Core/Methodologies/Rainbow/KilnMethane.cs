using Charledger.Core.Charges;
using Charledger.Core.Equations;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Requirements;
using static Charledger.Core.Equations.Maths;

namespace Charledger.Core.Methodologies.Rainbow;

/// <summary>The methane that a kiln gives off while it makes a batch, from tests of the same feedstock.</summary>
internal static class KilnMethane
{
    private static readonly Citation Testing = Citation.Module(RainbowTexts.Distributed, "measuring methane emissions");

    public static Parameter LeastTests { get; } =
        new("Least_methane_tests", 3, "tests", "The methane tests that a batch's feedstock needs", Testing);

    public static Parameter TestMonths { get; } =
        new("Methane_test_months", 12, "months", "How long before a batch's start a methane test counts", Testing);

    /// <summary>Eq. 11: E_methane = A_biochar × E_bioCH4 ÷ 1000 × GWP_bioCH4. Null without a mass or a test.</summary>
    public static Charge? ChargeOn(BatchStock stock, JoinedProject project, Parameter methaneGwp)
    {
        if (stock.Batch.Row is not { } row || stock.Mass.Produced is null)
            return null;
        var tests = TestsFor(row, project);
        if (tests.Count == 0)
            return null;

        ChargeFactor[] factors =
        [
            new("dry t produced", new ProducedMass(stock)),
            new("g CH4 for each kg", Mean([.. tests.Select(ResultOf)])),
            new("kg for each g", 0.001),
            new("GWP of CH4", methaneGwp),
        ];
        var timing = new WithBatch(stock);
        return new Charge($"{row.BatchId} methane", Account.Emissions, "methane", factors, timing, tests[0].Source)
        {
            BatchId = row.BatchId,
            Citation =
                $"{RainbowTexts.Distributed}, Eq. 11; mean of tests {tests.Select(test => test.TestId).ToList().Some()}",
        };
    }

    public static IEnumerable<Hold> Holds(BatchRow batch, JoinedProject project)
    {
        var found = TestsFor(batch, project).Count;
        if (found >= LeastTests.Count)
            return [];

        var message = batch.Feedstock.IsEmpty
            ? "Its row names no feedstock, so no methane test can be matched to it. Fill in its feedstock."
            : $"It needs {LeastTests} methane tests of {batch.Feedstock} dated from {FirstDayFor(batch).Iso()} to "
                + $"{batch.End.Iso()}, and has {found}. Add them to methane.";
        return [new Hold("methane-tests-missing", message)];
    }

    /// <summary>A feedstock has too few tests once the oldest of its latest three has lapsed.</summary>
    public static IEnumerable<Expiry> Expiries(JoinedProject project) =>
        from tests in project.MethaneTests
        from oldest in tests.OrderByDescending(test => test.Date).Skip(LeastTests.Count - 1).Take(1)
        select new Expiry(
            $"Methane test {oldest.TestId} of {tests.Key}",
            oldest.Date.AddMonths(TestMonths.Count),
            $"A batch that starts later needs {LeastTests} newer tests in methane.",
            oldest.Source
        );

    private static RecordedValue ResultOf(MethaneRow test) =>
        new($"g CH4 for each kg in test {test.TestId}", test.Ch4GPerKg, test.Source.ToString());

    private static DateOnly FirstDayFor(BatchRow batch) => batch.Start.AddMonths(-TestMonths.Count);

    private static List<MethaneRow> TestsFor(BatchRow batch, JoinedProject project)
    {
        var from = FirstDayFor(batch);
        return [.. project.MethaneTests[batch.Feedstock].Where(test => test.Date >= from && test.Date <= batch.End)];
    }
}
