using Charledger.Core.Credits;
using Charledger.Core.Issuance;
using CsCheck;

namespace Charledger.Core.Tests.Issuance;

public sealed class DebtTests
{
    [Fact]
    public void A_charge_that_is_moved_out_of_an_issued_period_is_not_earned_back()
    {
        var project = new IssuedProject
        {
            DeliveredDryT = [100, 5, 50, 0],
            EmittedT = [66, 0, 0, 0],
            BufferPct = 10,
        };
        Assert.Equal(140, project.IssueNext().Issuance!.Serials.Sum(range => range.Credits));
        project.EmittedT = [0, 66, 0, 0];

        // Y1 now gives 200 credits, and Y2 nets 11 − 66 t. So the project may have 200 − 55 serials.
        var second = project.IssueNext().Issuance!;
        Assert.Equal(5, second.Serials.Sum(range => range.Credits));
        Assert.Equal(
            [(CreditHolder.Supplier, 54), (CreditHolder.Buffer, 1L)],
            second.WithheldForDeficit.Select(line => (line.Lot.Holder, line.Credits))
        );
        Assert.Empty(project.Debts());

        // Y3 earns 100 and bears the 55, which frees what was withheld.
        var third = project.IssueNext().Issuance!;
        Assert.Equal(
            [("Y1", 55), ("Y3", 45L)],
            third.Serials.GroupBy(
                range => range.Lot.Period,
                (period, ranges) => (period, ranges.Sum(range => range.Credits))
            )
        );
        Assert.Empty(third.WithheldForDeficit);
    }

    [Fact]
    public void Whatever_is_edited_between_issuances_none_takes_the_serials_above_the_net_and_every_excess_is_a_debt()
    {
        var tonnes = Gen.Frequency((1, Gen.Const(0.0)), (2, Gen.Double[0, 120])).Array[IssuedProject.Periods];
        var place = Gen.Int[0, IssuedProject.Periods - 1];
        var edit = Gen.Select(Gen.Bool, place, place, Gen.Double[-40, 40], (isCharge, from, to, change) =>
            new Edit(isCharge, from, to, change)
        );
        Gen.Select(tonnes, tonnes, edit.Array[0, 3].Array[IssuedProject.Periods], Gen.Int[0, 20])
            .Sample(
                (delivered, emitted, rounds, bufferPct) =>
                {
                    var project = new IssuedProject
                    {
                        DeliveredDryT = [.. delivered],
                        EmittedT = [.. emitted],
                        BufferPct = bufferPct,
                    };
                    foreach (var edits in rounds)
                    {
                        foreach (var each in edits)
                            each.Make(each.IsCharge ? project.EmittedT : project.DeliveredDryT);
                        var before = Serials(project);
                        Assert.Equal(Math.Max(0, before - Allowed(project)), project.Debts().Sum(debt => debt.Credits));

                        project.IssueNext();

                        Assert.Equal(Math.Max(before, Allowed(project)), Serials(project));
                        Assert.Equal(Serials(project) - Allowed(project), project.Debts().Sum(debt => debt.Credits));
                        Assert.True(
                            Serials(project) == before
                                || Serials(project) <= IssuedTotals(project).Sum(totals => totals.NetTco2e) + 1e-4
                        );
                    }
                },
                seed: "000000000001",
                iter: 300,
                threads: 1
            );
    }

    [Fact]
    public void A_debt_exists_before_any_issuance_records_it()
    {
        var project = new IssuedProject { DeliveredDryT = [50, 0, 0, 0], BufferPct = 10 };
        project.IssueNext();
        project.Reverse("Y1", 30);
        project.DeliveredDryT[0] = 25;

        Assert.Equal(
            [("credits-over-issued", 45), ("credits-over-issued", 5), ("reversal-uncovered", 20L)],
            project.Debts().Select(debt => (debt.Code, debt.Credits))
        );
    }

    [Fact]
    public void What_was_withheld_once_is_not_said_to_be_withheld_again()
    {
        var project = new IssuedProject { DeliveredDryT = [50, 43, 10, 0] };
        project.IssueNext();
        project.DeliveredDryT[0] = 40;
        var (second, third) = (project.IssueNext(), project.IssueNext());

        Assert.Equal(20, Assert.Single(project.Ledger.NewlyWithheldBy(second)).Credits);
        Assert.Empty(project.Ledger.NewlyWithheldBy(third));
        Assert.Equal(66, Assert.Single(project.Ledger.WithSerialsIn("Y2")).Credits);
    }

    [Fact]
    public void Under_a_baseline_the_ceiling_is_on_both_series_together()
    {
        var statement = new IssuedProject { DeliveredDryT = [50, 0, 0, 0] }
            .Calculation()
            .Statements()
            .First();
        var first = PeriodCredits.Of(
            statement with
            {
                Totals = statement.Totals with { BaselineTco2e = 99, BaselineCredits = 90 },
            }
        );
        var second = first with
        {
            Period = "Y2",
            Totals = statement.Totals with { Credits = 0, DeficitOutTco2e = 24.2 },
        };

        var withheld = new SerialCeiling([first, second]).Withheld([], first.Lots());

        Assert.Equal(
            [(CreditSeries.Removal, 10), (CreditSeries.Avoidance, 15L)],
            withheld.Select(line => (line.Lot.Series, line.Credits))
        );
    }

    private static long Serials(IssuedProject project) => project.Ledger.Serials.Sum(range => range.Credits);

    private static List<Totals> IssuedTotals(IssuedProject project) =>
        [
            .. project
                .Calculation()
                .Statements()
                .Take(project.Ledger.Issuances.Count)
                .Select(statement => statement.Totals),
        ];

    private static long Allowed(IssuedProject project) =>
        IssuedTotals(project) is [.., var last] all
            ? Math.Max(0, (long)Math.Floor(all.Sum(totals => totals.Credits) - last.DeficitOutTco2e))
            : 0;

    /// <summary>Re-dates one period's charge or load into another, and changes its size.</summary>
    private sealed record Edit(bool IsCharge, int From, int To, double Change)
    {
        public void Make(double[] tonnes)
        {
            var moved = tonnes[From];
            tonnes[From] = 0;
            tonnes[To] = Math.Max(0, tonnes[To] + moved + Change);
        }
    }
}
