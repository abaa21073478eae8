using Charledger.Core.Issuance;

namespace Charledger.Core.Tests.Issuance;

public sealed class RestatementTests
{
    private readonly IssuedProject project = new() { DeliveredDryT = [100, 50, 50, 50] };

    [Fact]
    public void A_change_is_pending_until_the_next_issuance_and_settled_after_it()
    {
        project.IssueNext();
        Assert.Contains("nothing to settle", OfFirstPeriod());

        project.EmittedT = [10, 0, 0, 0];
        Assert.Contains("will be settled when Y2 is issued", OfFirstPeriod());

        project.IssueNext();
        project.IssueNext();
        Assert.Contains("was settled when Y2 was issued", OfFirstPeriod());
    }

    [Fact]
    public void Once_every_period_is_issued_no_next_issuance_is_promised()
    {
        for (var period = 0; period < IssuedProject.Periods; period++)
            project.IssueNext();
        project.EmittedT = [10, 0, 0, 0];

        Assert.Contains(Restatement.NeedsPeriod, OfFirstPeriod());
        Assert.Contains(Restatement.NeedsPeriod, Assert.Single(project.Debts()).Message);
    }

    private string OfFirstPeriod() =>
        Restatement
            .Of("Y1", project.Ledger, [.. project.Calculation().Statements().Select(PeriodCredits.Of)])
            .InWords();
}
