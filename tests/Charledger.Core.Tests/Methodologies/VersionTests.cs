using Charledger.Core.Issuance;
using Charledger.Core.Methodologies;
using Charledger.Core.Projects;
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

        Assert.Throws<InvalidOperationException>(() => Toy(second: "2").Calculate());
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
}
