using Charledger.Core.Carbon;
using Charledger.Core.Equations;
using Charledger.Core.Findings;
using Charledger.Core.Issuance;
using Charledger.Core.Methodologies;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Testing;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Methodologies;

public sealed class VersionTests
{
    [Fact]
    public void A_period_that_names_no_version_keeps_the_first_when_a_later_one_exists()
    {
        KnownMethodologies.AddForThisCaller(new ToyMethodology());
        var before = Toy().Statement();

        KnownMethodologies.AddForThisCaller(new RevisedToyMethodology());
        var after = Toy(second: "2").Statement();

        Assert.Equal("1", after.ProtocolVersion);
        Assert.Equal(before.Totals, after.Totals);
        Assert.True(after.Totals.Credits > 0);
    }

    [Fact]
    public void Periods_of_two_versions_draw_on_one_stock_and_bear_each_charge_once()
    {
        KnownMethodologies.AddForThisCaller(new ToyMethodology(), new RevisedToyMethodology());

        var statements = Toy(second: "2").Calculate().Statements().ToList();

        Assert.Equal(["1", "2", "1"], statements.Select(statement => statement.ProtocolVersion));
        Assert.Equal([60, 40], statements.Take(2).Select(statement => statement.Batch("B1").CreditedT));
        Assert.Equal(Math.Exp(-0.6), statements[1].Batch("B1").Terms.Single().DurableFraction, 12);
        Assert.Equal(100 * 0.02, statements.Sum(statement => statement.Totals.EmissionsTco2e), 9);
    }

    [Fact]
    public void A_version_that_is_not_known_is_refused_with_those_that_are()
    {
        KnownMethodologies.AddForThisCaller(new ToyMethodology(), new RevisedToyMethodology());

        var fault = Assert.Single(SettingsRules.Faults(Toy(second: "1.2").Settings));

        Assert.Contains("protocolVersion \"1.2\" of \"H2\"", fault, StringComparison.Ordinal);
        Assert.Contains("Use \"1\" or \"2\"", fault, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(null, "1", true)]
    [InlineData("1", null, true)]
    [InlineData(null, "2", false)]
    [InlineData("2", null, false)]
    [InlineData("2", "2", true)]
    public void An_issuance_fixes_its_periods_version(string? issued, string? later, bool allowed)
    {
        KnownMethodologies.AddForThisCaller(new ToyMethodology(), new RevisedToyMethodology());
        var ledger = Issued(Toy(first: issued).Statement(), entry => entry);

        var faults = IssuanceRules.SettingsFaults(ledger, Toy(first: later, second: "2").Settings);

        Assert.Equal(allowed, faults.Count == 0);
    }

    [Fact]
    public void An_entry_that_names_no_version_fixes_the_first()
    {
        KnownMethodologies.AddForThisCaller(new ToyMethodology(), new RevisedToyMethodology());
        var ledger = Issued(Toy().Statement(), issuance => issuance with { ProtocolVersion = null });

        Assert.Empty(IssuanceRules.SettingsFaults(ledger, Toy().Settings));
        var fault = Assert.Single(IssuanceRules.SettingsFaults(ledger, Toy(first: "2").Settings));
        Assert.Contains("H1 has been issued under protocolVersion \"1\"", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_version_cannot_change_when_charges_fall_due()
    {
        KnownMethodologies.AddForThisCaller(new ToyMethodology(), new RetimedToyMethodology());

        var fault = Assert.Throws<InvalidOperationException>(() => Toy(second: "2").Calculate());
        Assert.Contains("changes ChargesFollowDeliveries", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Going_back_to_an_earlier_version_is_a_warning()
    {
        KnownMethodologies.AddForThisCaller(new ToyMethodology(), new RevisedToyMethodology());

        var statements = Toy(second: "2").Calculate().Statements();

        Assert.Equal(
            [false, false, true],
            statements.Select(each => each.Codes(Severity.Warning).Contains("protocol-version-earlier"))
        );
    }

    [Fact]
    public void A_load_is_held_without_a_temperature_that_its_equation_uses()
    {
        KnownMethodologies.AddForThisCaller(new ToyMethodology());

        var statement = Toy().Add(DeliveryRow("D0", "B1", "2025-02-15", 5) with { SoilTempC = null }).Statement();

        Assert.Equal(["temperature-missing"], statement.Codes(Severity.Held));
    }

    [Fact]
    public void An_equation_that_gives_no_number_blocks_its_period_and_the_next()
    {
        KnownMethodologies.AddForThisCaller(new ToyMethodology(), new BrokenToyMethodology());

        var statements = Toy(first: "2").Calculate().Statements();

        Assert.All(statements, each => Assert.Equal(["not-a-number"], each.Codes(Severity.Blocking)));
    }

    [Fact]
    public void A_discount_under_a_later_versions_least_says_how_to_keep_the_earlier_periods()
    {
        KnownMethodologies.AddForThisCaller(new ToyMethodology(), new StricterToyMethodology());
        var project = Toy(second: "2");

        var fault = Assert.Single(SettingsRules.Faults(project.Settings with { DiscountPct = 4 }));

        Assert.Matches("from 8, the least under version 2 .* Remove it", fault);
        Assert.Equal([0, 8, 0], project.Calculate().Statements().Select(each => each.Rules.DiscountPct));
    }

    private static ProjectSketch Toy(string? first = null, string? second = null) =>
        new ProjectSketch("toy-biochar", 50)
            .With(settings => settings with { Periods = Versioned(settings.Periods, first, second, null) })
            .Batch("B1", "2025-02-01", 80)
            .Add(DeliveryRow("D1", "B1", "2025-03-01", 60), DeliveryRow("D2", "B1", "2025-08-01", 60));

    private static List<PeriodSettings> Versioned(IEnumerable<PeriodSettings> periods, params string?[] versions) =>
        [.. periods.Zip(versions, (period, version) => period with { ProtocolVersion = version })];

    private static Ledger Issued(Statement statement, Func<PeriodIssuance, PeriodIssuance> change)
    {
        var entry = new Ledger("sketch", []).Issuing([statement], Hash, "registry", DateTimeOffset.UnixEpoch);
        return new Ledger("sketch", [SealedEntry.Seal(entry with { Issuance = change(entry.Issuance!) }).Sealed]);
    }

    private sealed class RetimedToyMethodology : RevisedToyMethodology
    {
        public override bool ChargesFollowDeliveries => true;
    }

    private sealed class BrokenToyMethodology : RevisedToyMethodology
    {
        public override Durability DurabilityOf(EndUse endUse, int years, ProjectSettings settings) =>
            new(Maths.Sqrt(-1), "");
    }

    private sealed class StricterToyMethodology : RevisedToyMethodology
    {
        public override Parameter LeastDiscount { get; } = new("Least", 8, "%", "", Citation.Stated(Name, ""));
    }
}
