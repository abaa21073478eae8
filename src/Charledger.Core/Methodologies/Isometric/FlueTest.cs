using Charledger.Core.Charges;
using Charledger.Core.Equations;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Methodologies.SharedRequirements;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>
/// The gases that a batch gave off are its hours times a test, which must be of its own reactor running as it ran then.
/// A project that names no reactor anywhere has one.
/// </summary>
internal sealed class FlueTest(Citation source) : Requirement("flue-test", source), IBatchCheck, IExpiring
{
    private readonly Tolerance temperature = Tolerance.Share(
        new(
            "Flue_test_temperature",
            0.1,
            "fraction",
            "How far a flue test's temperature may lie from a batch's",
            source
        )
    );

    private static int Months => FlueCharges.TestMonths.Count;

    public override string Title => "Test of the flue gas";

    public override string Rule =>
        $"A batch's hours are in flue. Its reactor has a test of CH4 and N2O from {Months} months before its start to its end, "
        + $"on the same feedstock and within {temperature.InWords} of its temperature.";

    public override string Remedy =>
        "Add the batch's hours to flue, and the test with its reactor_id, feedstock and temp_c. Give the batch the same three in batches.";

    public override Consequence Consequence => Consequence.BatchHeld;

    public override RecordKind MendedIn => RecordKind.Flue;

    public override IEnumerable<Parameter> Limits => [temperature.Limit];

    public override IReadOnlyList<string> Replaces => ["flue-missing"];

    public Func<CheckedBatch, Shortfall?> BatchCheckIn(JoinedProject project)
    {
        var withHours = project.Records.Flue.Where(row => row.Hours > 0).Select(row => row.BatchId).ToHashSet();
        var tests = TestsIn(project);
        return batch =>
        {
            var gap = withHours.Contains(batch.Row.BatchId)
                ? Gap(batch.Row, tests[batch.Row.ReactorId])
                : "no hours in flue";
            return gap is null ? null : new(this, gap);
        };
    }

    public IEnumerable<Expiry> Expiries(JoinedProject project) =>
        from tests in TestsIn(project)
        let latest = tests.MaxBy(test => test.Row.Date)!.Row
        select new Expiry(
            $"The flue test of {Named(tests.Key)}",
            latest.Date.AddMonths(Months),
            "Have its flue gas tested again, and add the test to flue.",
            latest.Source
        );

    private static string Named(Id reactor) => reactor.IsEmpty ? "the reactor" : $"reactor {reactor}";

    /// <summary>By reactor. A test during a batch was made as that batch was, unless it says otherwise.</summary>
    private static ILookup<Id, Test> TestsIn(JoinedProject project) =>
        (
            from row in project.Records.Flue
            where row.Ch4Pct is not null || row.N2oPct is not null
            let batch = project.FindBatch(row.BatchId)?.Row
            let feedstock = row.Feedstock.IsEmpty ? batch?.Feedstock ?? default : row.Feedstock
            select new Test(row, project.ReactorOf(row), feedstock, row.TempC ?? batch?.TempC)
        )
            .DistinctBy(test => test.Likeness)
            .ToLookup(test => test.Reactor);

    private static bool GiveBothGases(IEnumerable<Test> tests) =>
        tests.Any(test => test.Row.Ch4Pct is not null) && tests.Any(test => test.Row.N2oPct is not null);

    private string? Gap(BatchRow batch, IEnumerable<Test> ofReactor)
    {
        var from = batch.Start.AddMonths(-Months);
        var recent = ofReactor.Where(test => test.Row.Date >= from && test.Row.Date <= batch.End);
        if (!GiveBothGases(recent))
            return $"no test of both gases in that time {(batch.ReactorId.IsEmpty ? "that is, like the batch, without a reactor_id" : $"on reactor {batch.ReactorId}")}";
        if (batch is not { Feedstock.IsEmpty: false, TempC: { } own })
            return "no feedstock or no temp_c in batches";

        var onFeedstock = recent.Where(test => test.Feedstock == batch.Feedstock);
        if (!GiveBothGases(onFeedstock))
            return $"no test whose feedstock is {batch.Feedstock}";
        if (!GiveBothGases(onFeedstock.Where(test => test.TempC is not null)))
            return "no temp_c, the temperature of the pyrolysis, in the test's row";
        return GiveBothGases(onFeedstock.Where(test => test.TempC is { } tested && temperature.Allows(tested, own)))
            ? null
            : $"no test within {temperature.InWords} of its temperature";
    }

    private sealed record Test(FlueRow Row, Id Reactor, Id Feedstock, double? TempC)
    {
        /// <summary>A plant that measures all the time has many rows a day that show the same.</summary>
        public object Likeness => (Reactor, Row.Date, Feedstock, TempC, Row.Ch4Pct is null, Row.N2oPct is null);
    }
}
