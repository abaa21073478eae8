using Charledger.Core.Sampling;
using CsCheck;

namespace Charledger.Core.Tests.Sampling;

public sealed class DrawTests
{
    private static readonly DateOnly NewYear = new(2025, 1, 1);

    // The hash and the days were worked out from the manual's recipe with Python's hashlib and hmac.
    [Fact]
    public void The_days_follow_the_published_recipe_in_any_letter_case()
    {
        var seed = DrawSeed.Of("2025-03", 2, [.. Enumerable.Repeat((byte)0xab, 32)]);

        Assert.Equal("c6ac776f7e76a37048bbb0867077253fdf6b978792986c6c87f747905c54c1bd", seed.Hash());
        Assert.Equal(
            ["draw-2025-03-21-Kiln-1", "draw-2025-03-25-Kiln-1"],
            seed.DaysOf("Kiln-1").Select(drawn => drawn.RequestId.Text)
        );
        Assert.Equal(seed.DaysOf("KILN-1"), seed.DaysOf(" kiln-1"));
    }

    [Fact]
    public void Every_day_of_a_month_is_about_as_likely()
    {
        var counts = Enumerable
            .Range(0, 2800)
            .CountBy(number => DrawSeed.Of("2025-02", 1, BitConverter.GetBytes(number)).DaysOf("P1")[0].Day)
            .ToList();

        Assert.Equal(28, counts.Count);
        Assert.All(counts, day => Assert.InRange(day.Value, 60, 140));
    }

    [Fact]
    public void Downtime_changes_when_requests_are_shown_but_not_which() =>
        Gen.Select(Gen.Int[1, 5], Gen.Int[1, 20].Array[20])
            .Sample(
                (cadence, pauses) =>
                {
                    var (daily, fitful) = (new Registry { Cadence = cadence }, new Registry { Cadence = cadence });
                    var days = pauses.Select((_, index) => NewYear.AddDays(pauses[..index].Sum())).ToList();
                    daily.RunDaily(NewYear, days[^1]);
                    days.ForEach(fitful.Run);
                    days.TakeLast(1).ToList().ForEach(fitful.Run);

                    Assert.Equal(
                        daily.Requests.Select(row => row.RequestId),
                        fitful.Requests.Select(row => row.RequestId)
                    );
                    Assert.Equal(daily.Draws, fitful.Draws);
                    Assert.All(daily.Requests, row => Assert.Equal(DrawnDay.NamedBy(row.RequestId)!.Day, row.Date));
                    Assert.All(fitful.Requests, row =>
                        Assert.Equal(days.First(day => day >= DrawnDay.NamedBy(row.RequestId)!.Day), row.Date)
                    );
                    Assert.Empty(daily.Check());
                    Assert.All(fitful.Check(), finding => Assert.Equal("requests-shown-late", finding.Code));
                },
                seed: "000000000001",
                iter: 8,
                threads: 1
            );

    [Fact]
    public void A_seed_stays_secret_until_its_month_is_over()
    {
        var registry = new Registry();

        registry.RunDaily(NewYear, new(2025, 1, 31));
        Assert.Null(Assert.Single(registry.Draws).Seed);

        registry.Run(new(2025, 2, 1));
        Assert.Equal([true, false], registry.Draws.Select(row => row.Seed is not null));
    }

    [Fact]
    public void A_new_cadence_begins_with_the_next_month_and_earlier_months_still_check()
    {
        var registry = new Registry();
        registry.RunDaily(NewYear, new(2025, 1, 10));
        registry.Cadence = 3;
        registry.RunDaily(new(2025, 1, 11), new(2025, 2, 28));
        registry.Cadence = 1;
        registry.RunDaily(new(2025, 3, 1), new(2025, 3, 31));

        Assert.Equal([1, 3, 1], registry.Requests.CountBy(row => row.Date.Month).Select(month => month.Value));
        Assert.Empty(registry.Check());
    }

    [Fact]
    public void A_process_that_appears_on_a_months_last_day_is_drawn_for_that_month_and_no_earlier_one()
    {
        var registry = new Registry();
        registry.RunDaily(NewYear, new(2025, 2, 27));
        registry.Processes["P2"] = new DateOnly(2025, 1, 5);
        registry.Run(new(2025, 2, 28));

        Assert.Equal(new DateOnly(2025, 2, 28), Assert.Single(registry.Requests, row => row.ProcessId == "P2").Date);
        Assert.Contains(
            "no request in 2025-01.",
            Assert.Single(registry.Check(), finding => finding.Code == "process-not-drawn").Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_process_cannot_escape_its_days_by_vanishing_for_a_while()
    {
        var registry = new Registry();
        registry.RunDaily(NewYear, new(2025, 1, 31));
        registry.Processes.Clear();
        registry.RunDaily(new(2025, 2, 1), new(2025, 3, 1));
        Assert.Single(registry.Requests);
        Assert.Empty(registry.Check());

        registry.Processes["p1"] = NewYear;
        registry.Run(new(2025, 3, 2));
        Assert.Equal(
            new DateOnly(2025, 3, 2),
            Assert.Single(registry.Requests, row => DrawnDay.NamedBy(row.RequestId)!.Month == "2025-02").Date
        );
    }

    [Fact]
    public void Months_that_passed_without_a_hash_get_no_draw_and_the_check_says_so()
    {
        var registry = new Registry();
        registry.Run(NewYear);
        registry.Run(new(2025, 4, 30));

        Assert.Equal(["2025-01", "2025-04"], registry.Draws.Select(row => row.Month));
        Assert.Equal(2, registry.Requests.Count);
        Assert.Equal(
            Severity.Warning,
            Assert.Single(registry.Check(), finding => finding.Code == "draw-months-skipped").Severity
        );
    }

    [Fact]
    public void Files_that_were_overwritten_are_restored_with_their_dates_beside_rows_entered_by_hand()
    {
        var registry = Quarter();
        var (requests, draws) = (registry.Requests.ToList(), registry.Draws);
        SamplingRow byHand = new("Q1", "P1", NewYear);
        (registry.Requests, registry.Draws) = ([byHand], []);

        registry.Run(new(2025, 4, 1));

        Assert.Equal([byHand, .. requests], registry.Requests);
        Assert.Equal(draws, registry.Draws);
        Assert.Equal("requests-by-hand", Assert.Single(registry.Check()).Code);
    }

    [Fact]
    public void A_month_whose_hash_was_published_elsewhere_is_not_drawn_again()
    {
        DrawRow foreign = new("2025-01", new string('0', 64), null);
        var registry = new Registry { Draws = [foreign] };
        registry.RunDaily(NewYear, new(2025, 2, 1));

        Assert.Equal(foreign, registry.Draws[0]);
        Assert.Equal("draw-seed-withheld", Assert.Single(registry.Check()).Code);
    }

    [Theory]
    [InlineData("another seed", "draw-seed-wrong")]
    [InlineData("a lower cadence", "draw-seed-wrong")]
    [InlineData("two hashes", "draw-month-twice")]
    [InlineData("no hash", "request-not-drawn")]
    [InlineData("a dropped request", "drawn-day-dropped")]
    [InlineData("an earlier date", "request-not-drawn")]
    [InlineData("another process", "request-not-drawn")]
    [InlineData("a chosen day", "request-not-drawn")]
    public void The_check_catches(string change, string code)
    {
        var registry = Quarter();
        var (february, request) = (registry.Draws[1], registry.Requests[2]);
        var chosen = Enumerable
            .Range(1, 3)
            .Select(day => new DrawnDay(new(2025, 2, day), "P1"))
            .First(day => registry.Requests.All(row => row.RequestId != day.RequestId));
        DrawRow[] draws = change switch
        {
            "another seed" => [february with { Seed = registry.Draws[0].Seed }],
            "a lower cadence" => [february with { Seed = "1" + february.Seed![1..] }],
            "two hashes" => [february, registry.Draws[0] with { Month = february.Month }],
            "no hash" => [],
            _ => [february],
        };
        SamplingRow[] requests = change switch
        {
            "a dropped request" => [],
            "an earlier date" => [request with { Date = request.Date.AddDays(-1) }],
            "another process" => [request with { ProcessId = "P2" }],
            "a chosen day" => [request, new(chosen.RequestId, "P1", chosen.Day)],
            _ => [request],
        };
        registry.Draws = [.. registry.Draws.Except([february]), .. draws];
        registry.Requests = [.. registry.Requests.Except([request]), .. requests];

        Assert.Equal(
            [code],
            registry
                .Check()
                .Where(finding => finding.Severity == Severity.Blocking)
                .Select(finding => finding.Code)
                .Distinct()
        );
    }

    private static Registry Quarter()
    {
        var registry = new Registry { Cadence = 2 };
        registry.RunDaily(NewYear, new(2025, 4, 1));
        return registry;
    }

    /// <summary>The book and the two files, moved on in the sampling timer's order, with seeds that are fixed for each month.</summary>
    private sealed class Registry
    {
        private DrawBook book = DrawBook.Empty;

        public int Cadence { get; set; } = 1;

        public Dictionary<Id, DateOnly?> Processes { get; } = new() { ["P1"] = NewYear };

        public IReadOnlyList<DrawRow> Draws { get; set; } = [];

        public List<SamplingRow> Requests { get; set; } = [];

        public void Run(DateOnly today)
        {
            var month = DrawMonth.Of(today);
            book = book.Opened(DrawSeed.Of(month, Cadence, [(byte)today.Month]), Processes.Keys, Draws);
            Requests.AddRange(book.Due(today, Processes.Keys.ToHashSet(), Requests));
            book = book.Showing(Requests);
            Draws = book.Commitments(Draws, month);
        }

        public void RunDaily(DateOnly first, DateOnly last)
        {
            for (var day = first; day <= last; day = day.AddDays(1))
                Run(day);
        }

        public IReadOnlyList<Finding> Check() => DrawCheck.Of(Draws, Requests, Processes);
    }
}
