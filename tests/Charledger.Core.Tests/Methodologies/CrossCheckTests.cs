using Charledger.Core.Methodologies;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Methodologies;

/// <summary>Figures that the protocols or other tools have published, and each methodology's edges.</summary>
public class CrossCheckTests
{
    private static readonly BatchRow Made = BatchRow("B", Day("2025-02-01"));

    private static Statement Delivered(ProjectSketch project, int samples, params (LabKey, double)[] values)
    {
        for (var sample = 0; sample < samples; sample++)
            project.Sample($"S{sample}", Made, values);
        return project.Add(Made, DeliveryRow("D", "B", "2025-03-01", 10)).Statement();
    }

    [Fact]
    public void Rainbow_100_years()
    {
        var totals = Bicrs()
            .With(settings => settings with { DiscountPct = 6 })
            .Batch(Made with { Unit = AmountUnit.Tonne, MoisturePct = new Percent(10) }, 80)
            .Add(
                DeliveryRow("D", "B", "2025-03-01", 100) with
                {
                    Unit = AmountUnit.Tonne,
                },
                EmissionRow("E", "2025-02-01", 5)
            )
            .Statement()
            .Totals;

        Assert.Equal(
            (206.976, 189, 4, 185),
            (totals.StoredTco2e, totals.Credits, totals.BufferCredits, totals.SupplierCredits)
        );
    }

    [Fact]
    public void Rainbow_1000_years()
    {
        var statement = Delivered(
            Bicrs(1000),
            1,
            (LabKey.COrgPct, 80),
            (LabKey.RoFraction, 0.72),
            (LabKey.ResidualFraction, 0.95),
            (LabKey.RoCount, 500)
        );

        Assert.Equal(0.684, statement.Delivery("D").DurableFraction!.Value, 9);
    }

    [Fact]
    public void Isometric_200_years()
    {
        var term = Assert.Single(
            Delivered(Isometric(), 3, (LabKey.COrgPct, 80.5), (LabKey.HCorg, 0.318)).Batch("B").Terms
        );

        Assert.Equal(0.868388, term.DurableFraction, 6);
        Assert.Equal(25.6164, term.StoredTco2e, 4);
        Assert.Equal(
            "min(0.95, 1 − (−0.048 + (−0.383 + 0.35 × ln 15) × 0.318)), where T = max(7, round(15, 1))",
            term.Working
        );
    }

    [Fact]
    public void Isometric_1000_years_takes_the_lower_of_its_two_terms()
    {
        var statement = Delivered(
            Isometric(1000),
            3,
            (LabKey.COrgPct, 80),
            (LabKey.RoFraction, 0.9),
            (LabKey.ResidualFraction, 0.95),
            (LabKey.RoCount, 500)
        );

        Assert.Equal(0.9 - Math.Sqrt(0.9 * 0.1 / 3), statement.Delivery("D").DurableFraction!.Value, 9);
    }

    [Theory]
    [InlineData("HCorg", 0.499, null)]
    [InlineData("HCorg", 0.5, "h-corg-too-high")]
    [InlineData("OCorg", 0.2, "o-corg-too-high")]
    [InlineData("PbMgKg", 300, null)]
    [InlineData("PbMgKg", 300.1, "contaminant-over-limit")]
    [InlineData("Pah8MgKg", 1.1, "contaminant-over-limit")]
    public void Isometric_biochar_has_limits(string key, double value, string? hold)
    {
        var values = new Dictionary<LabKey, double>
        {
            [LabKey.COrgPct] = 80,
            [LabKey.HCorg] = 0.3,
            [Enum.Parse<LabKey>(key)] = value,
        };

        Assert.Equal(
            hold,
            Delivered(Isometric(), 3, [.. values.Select(entry => (entry.Key, entry.Value))])
                .Codes(Severity.Held)
                .Distinct()
                .SingleOrDefault()
        );
    }

    [Theory]
    [InlineData(false, false, 0, 0, 0, 1)]
    [InlineData(true, true, 2, 1, 1, 5)]
    [InlineData(true, false, 0, 0, 2, 5)]
    [InlineData(true, false, 1, 2, 3, 7)]
    public void The_risk_score_skips_questions_and_never_goes_below_zero(
        bool observable,
        bool impermeable,
        int longRecord,
        int projectFactors,
        int score,
        double buffer
    )
    {
        var risk = new RiskAnswers
        {
            ReversalObservable = observable,
            ImpermeableStorage = impermeable,
            LongRecordPoints = longRecord,
            ProjectFactorPoints = projectFactors,
        };

        var statement = Isometric().With(settings => settings with { Risk = risk }).Statement();

        Assert.Equal((score, buffer), (statement.Risk!.Score, statement.Risk.SuggestedBufferPct));
        Assert.Equal(buffer > 2, statement.Codes(Severity.Warning).Contains("buffer-under-suggestion"));
    }

    [Fact]
    public void Unusable_settings_are_refused_by_name()
    {
        var sound = Distributed().Settings;
        (ProjectSettings Settings, string Named)[] faults =
        [
            (sound with { Id = "../up" }, "id"),
            (sound with { Methodology = "other" }, "methodology"),
            (sound with { DiscountPct = 5.9 }, "discountPct"),
            (sound with { BufferPct = 101 }, "bufferPct"),
            (sound with { Periods = [sound.Periods[0] with { DurabilityYears = 200 }] }, "durabilityYears"),
            (sound with { Periods = [sound.Periods[1], sound.Periods[0]] }, "in order"),
            (sound with { Periods = [sound.Periods[0], sound.Periods[1] with { Id = "h1" }] }, "used twice"),
            (
                sound with
                {
                    DurableFractions = new Dictionary<EndUse, double> { [EndUse.Burial] = 85 },
                },
                "durableFractions.burial"
            ),
        ];

        Assert.Empty(SettingsRules.Faults(sound));
        Assert.All(faults, fault => Assert.Contains(fault.Named, Assert.Single(SettingsRules.Faults(fault.Settings))));
    }
}
