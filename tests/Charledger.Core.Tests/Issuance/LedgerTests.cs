using Charledger.Core.Issuance;
using Charledger.Core.Quantities;
using CsCheck;

namespace Charledger.Core.Tests.Issuance;

public sealed class LedgerTests
{
    [Fact]
    public void Supplier_buffer_and_avoidance_get_ranges_of_their_own()
    {
        var project = new IssuedProject
        {
            DeliveredDryT = [50, 10, 0, 0],
            AvoidedT = [11, 22, 0, 0],
            BufferPct = 5,
        };

        var first = project.IssueNext().Issuance!;
        var second = project.IssueNext().Issuance!;

        Assert.Equal(
            [
                (CreditHolder.Supplier, "mill_2021_1000Y_R000000001", "mill_2021_1000Y_R000000095"),
                (CreditHolder.Buffer, "mill_2021_1000Y_R000000096", "mill_2021_1000Y_R000000100"),
                (CreditHolder.Supplier, "mill_2021_A000000001", "mill_2021_A000000010"),
                (CreditHolder.Supplier, "mill_2022_1000Y_R000000101", "mill_2022_1000Y_R000000119"),
                (CreditHolder.Buffer, "mill_2022_1000Y_R000000120", "mill_2022_1000Y_R000000120"),
                (CreditHolder.Supplier, "mill_2022_A000000011", "mill_2022_A000000030"),
            ],
            first
                .Serials.Concat(second.Serials)
                .Select(range => (range.Lot.Holder, range.FirstSerial, range.LastSerial))
        );
        Assert.NotEmpty(first.Acknowledged);
    }

    [Fact]
    public void Credits_that_rest_on_a_baseline_are_not_removals()
    {
        var statement = new IssuedProject { DeliveredDryT = [50, 0, 0, 0], BufferPct = 10 }
            .Calculation()
            .Statements()
            .First();

        var lots = PeriodCredits
            .Of(statement with { Totals = statement.Totals with { BaselineCredits = 30, BaselineBufferCredits = 3 } })
            .Lots();

        Assert.Equal(
            [
                (CreditSeries.Removal, 63),
                (CreditSeries.Removal, 7),
                (CreditSeries.Avoidance, 27),
                (CreditSeries.Avoidance, 3L),
            ],
            lots.Select(line => (line.Lot.Series, line.Credits))
        );
    }

    [Fact]
    public void A_rise_is_issued_once_under_the_vintage_that_earned_it()
    {
        var project = new IssuedProject { DeliveredDryT = [50, 10, 10, 0] };
        project.IssueNext();
        project.DeliveredDryT[0] = 55;

        var (second, third) = (project.IssueNext().Issuance!, project.IssueNext().Issuance!);

        Assert.Equal(
            [("Y1 restated up", 100L, 110L)],
            second.Adjustments.Select(adjustment => (adjustment.Name, adjustment.Was, adjustment.Now))
        );
        Assert.Equal([("2021", 10), ("2022", 20L)], second.Serials.Select(range => (range.Lot.Vintage, range.Credits)));
        Assert.Empty(third.Adjustments);
        Assert.Equal(20, Assert.Single(third.Serials).Credits);
    }

    [Fact]
    public void What_cannot_be_taken_back_yet_stays_owed()
    {
        var project = new IssuedProject { DeliveredDryT = [50, 10, 40, 0] };
        project.IssueNext();
        project.DeliveredDryT[0] = 20;

        var (second, third) = (project.IssueNext().Issuance!, project.IssueNext().Issuance!);

        Assert.Equal(
            ("Y1 restated down", -60),
            (second.Adjustments.Single().Name, second.Adjustments.Single().Credits)
        );
        Assert.Empty(second.Serials);
        Assert.Equal(40, Assert.Single(second.Owed).Credits);
        Assert.Equal(40, Assert.Single(third.Serials).Credits);
        Assert.Empty(third.Owed);
    }

    [Fact]
    public void A_deficit_is_not_taken_back_twice()
    {
        var project = new IssuedProject { DeliveredDryT = [50, 100, 0, 0] };
        project.IssueNext();
        project.EmittedT[0] = 140;

        var second = project.IssueNext().Issuance!;

        // Y1 now nets 110 − 140 t: its 100 credits are taken back, and Y2's statement bears the other 30 t.
        Assert.Equal(
            (-100, 170, 70),
            (second.Adjustments.Single().Credits, second.Credits.Single().Credits, second.Serials.Single().Credits)
        );
    }

    [Fact]
    public void Credits_of_another_durability_stand_in_for_a_debt_until_its_own_kind_comes()
    {
        var project = new IssuedProject { DeliveredDryT = [50, 50, 50, 0], Durabilities = [1000, 100, 1000, 100] };
        project.IssueNext();
        project.DeliveredDryT[0] = 40;

        var (second, third) = (project.IssueNext().Issuance!, project.IssueNext().Issuance!);

        Assert.Equal([(100, 20L)], second.Withheld.Select(line => (line.Lot.DurabilityYears!.Value, line.Credits)));
        Assert.Equal(
            [("2022", 100, 20), ("2023", 1000, 80L)],
            third.Serials.Select(range => (range.Lot.Vintage, range.Lot.DurabilityYears!.Value, range.Credits))
        );
    }

    [Fact]
    public void A_reversal_takes_no_more_than_the_buffer_holds_and_the_next_deposit_covers_the_rest()
    {
        var project = new IssuedProject { DeliveredDryT = [50, 50, 0, 0], BufferPct = 10 };
        project.IssueNext();

        var (small, large, next) = (project.Reverse("Y1", 4), project.Reverse("Y1", 9), project.IssueNext());

        Assert.Equal(
            [(91, 94, 0), (95, 100, 3), (191L, 193L, 0L)],
            new[] { small, large, next }.Select(entry =>
                (entry.Cancelled.Single().First, entry.Cancelled.Single().Last, entry.Uncovered)
            )
        );
        Assert.Equal(7, project.Ledger.Buffer.Held.Single().Credits);
        Assert.Null(IssuanceRules.Against(project.Ledger, new("Y1", 87, "A fire.")));
        Assert.Equal(
            ["tonnes-out-of-range", "tonnes-out-of-range", "period-not-issued", "reason-missing"],
            new Reversal[]
            {
                new("Y1", 88, "A fire."),
                new("Y1", 0, "A fire."),
                new("Y3", 1, "A fire."),
                new("Y1", 1, " "),
            }.Select(reversal => IssuanceRules.Against(project.Ledger, reversal)?.Code)
        );
    }

    [Theory]
    [InlineData("y1", "2026-01-01", "already-issued")]
    [InlineData("Y9", "2026-01-01", "period-unknown")]
    [InlineData("Y3", "2026-01-01", "out-of-order")]
    [InlineData("Y2", "2022-12-31", "period-not-ended")]
    [InlineData("Y2", "2023-01-01", null)]
    public void Periods_are_issued_once_in_order_and_after_their_end(string period, string today, string? code)
    {
        var project = new IssuedProject();
        project.IssueNext();

        Assert.Equal(
            code,
            IssuanceRules
                .StatementsToIssue(project.Ledger, project.Calculation(), period, DateOnly.ParseExact(today, "O"))
                .Refusal?.Code
        );
    }

    [Fact]
    public void A_blocked_statement_or_a_false_seed_stops_an_issuance()
    {
        var project = new IssuedProject();
        string? Code(RecordSet more) =>
            IssuanceRules
                .StatementsToIssue(project.Ledger, project.Calculation(more: more), "Y1", DateOnly.MaxValue)
                .Refusal?.Code;

        Assert.Equal(
            "statement-blocked",
            Code(new() { Feedstocks = [new("no such batch", "wood", new Percent(50), Fate.Soil)] })
        );
        Assert.Equal("draws-unsound", Code(new() { Draws = [new("2021-01", "hash", "seed")] }));
    }

    [Fact]
    public void An_issuance_fixes_its_periods_name_dates_and_durability_and_the_methodology_and_nothing_else()
    {
        var project = new IssuedProject();
        project.IssueNext();
        var settings = project.Settings;
        var first = settings.Periods[0];

        Assert.All(
            [
                settings with
                {
                    Methodology = "rainbow-distributed-biochar",
                },
                settings with
                {
                    Start = settings.Start.AddDays(-1),
                },
                settings with
                {
                    Periods = [first with { End = first.End.AddDays(1) }],
                },
                settings with
                {
                    Periods = [first with { Id = "first" }],
                },
                settings with
                {
                    Periods = [first with { DurabilityYears = 100 }],
                },
                settings with
                {
                    Periods = [.. settings.Periods.Skip(1)],
                },
            ],
            changed => Assert.Single(IssuanceRules.SettingsFaults(project.Ledger, changed))
        );
        Assert.Equal(
            IssuanceRules.SettingsLockedCode,
            IssuanceRules
                .StatementsToIssue(
                    project.Ledger,
                    project.Calculation(settings with { Start = settings.Start.AddDays(1) }),
                    "Y2",
                    DateOnly.MaxValue
                )
                .Refusal?.Code
        );
        Assert.Empty(
            IssuanceRules.SettingsFaults(
                project.Ledger,
                settings with
                {
                    Name = "Mill",
                    BufferPct = 9,
                    Periods = [first],
                }
            )
        );
    }

    [Fact]
    public void Whatever_is_restated_no_serial_comes_twice_and_the_excess_is_exactly_what_is_owed()
    {
        var tonnes = Gen.Frequency((1, Gen.Const(0.0)), (2, Gen.Double[0, 200])).Array[IssuedProject.Periods];
        var files = Gen.Select(
            tonnes,
            tonnes,
            tonnes,
            Gen.Bool.Select(longer => longer ? 1000 : 100).Array[IssuedProject.Periods],
            Gen.Int[0, 20],
            Gen.Int[0, 30]
        );
        files
            .Array[IssuedProject.Periods]
            .Sample(
                history =>
                {
                    var project = new IssuedProject();
                    foreach (var (delivered, emitted, avoided, durabilities, bufferPct, reversed) in history)
                    {
                        var issued = project.Ledger.Issuances.Count;
                        (
                            project.DeliveredDryT,
                            project.EmittedT,
                            project.AvoidedT,
                            project.Durabilities,
                            project.BufferPct
                        ) = (
                            delivered,
                            emitted,
                            avoided,
                            [.. project.Durabilities[..issued], .. durabilities[issued..]],
                            bufferPct
                        );
                        var issuance = project.IssueNext().Issuance!;
                        project.Reverse(issuance.Period, reversed);
                        var ledger = project.Ledger;
                        var totals = project
                            .Calculation()
                            .Statements()
                            .Take(ledger.Issuances.Count)
                            .Select(statement => statement.Totals)
                            .ToList();
                        AssertSettled(ledger, CreditSeries.Removal, totals.Sum(period => period.Credits));
                        AssertSettled(ledger, CreditSeries.Avoidance, totals.Sum(period => period.AvoidanceCredits));
                    }

                    var entries = project.Ledger.Entries.Select(entry => entry.Entry).ToList();
                    var cancelled = entries.SelectMany(entry => entry.Cancelled).SelectMany(Numbers).ToList();
                    Assert.Equal(history.Sum(step => step.Item6), cancelled.Count + project.Ledger.Uncovered);
                    Assert.Equal(
                        project
                            .Ledger.Serials.Where(range => range.Lot.Holder == CreditHolder.Buffer)
                            .SelectMany(Numbers),
                        cancelled.Concat(project.Ledger.Buffer.Held.SelectMany(Numbers)).Order()
                    );
                },
                seed: "000000000001",
                iter: 150,
                threads: 1
            );
    }

    [Fact]
    public void Moving_a_delivery_from_period_to_period_earns_it_once() =>
        Gen.Select(Gen.Int[1, 500], Gen.Int[0, IssuedProject.Periods - 1].Array[IssuedProject.Periods])
            .Sample(
                (mass, places) =>
                {
                    var project = new IssuedProject { BufferPct = 7 };
                    foreach (var place in places)
                    {
                        project.DeliveredDryT =
                        [
                            .. Enumerable
                                .Range(0, IssuedProject.Periods)
                                .Select(period => period == place ? (double)mass : 0),
                        ];
                        project.IssueNext();
                    }

                    Assert.Equal(2 * mass, project.Ledger.Serials.Sum(range => range.Credits));
                    Assert.Empty(project.Debts());
                },
                seed: "000000000001",
                iter: 100,
                threads: 1
            );

    private static void AssertSettled(Ledger ledger, CreditSeries series, long supported)
    {
        long Sum(IEnumerable<LotCredits> lines) =>
            lines.Where(line => line.Lot.Series == series).Sum(line => line.Credits);
        var numbers = ledger.Serials.Where(range => range.Lot.Series == series).SelectMany(Numbers).ToList();
        var latest = ledger.Issuances[^1];

        Assert.Equal(Enumerable.Range(1, numbers.Count), numbers);
        Assert.Equal(supported, Sum(ledger.Recorded));
        Assert.Equal(supported + Sum(latest.Owed) - Sum(latest.WithheldForDeficit), numbers.Count);
        Assert.True(
            Sum(latest.Owed) == 0 || latest.Serials.All(range => range.Lot.Series != series),
            "Credits were issued while others are owed."
        );
    }

    private static IEnumerable<int> Numbers(SerialRange range) =>
        Enumerable.Range((int)range.First, (int)range.Credits);
}
