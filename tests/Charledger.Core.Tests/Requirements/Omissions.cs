using Charledger.Core.Methodologies;
using Charledger.Core.Quantities;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Requirements;

/// <summary>For each requirement, the ways of taking from a complete project all that it asks for.</summary>
internal static class Omissions
{
    /// <summary>Each requirement of each methodology. One without a way below fails every test that uses this.</summary>
    public static IEnumerable<(string Methodology, string Requirement)> All =>
        from methodology in KnownMethodologies.All
        from requirement in methodology.Requirements
        select (methodology.Id, requirement.Id);

    /// <summary>A rule about dates, units or methods cannot be deleted, so every row is made to break it instead.</summary>
    public static Func<ProjectSketch, ProjectSketch>[] Of(string methodology, string requirement) =>
        requirement switch
        {
            "feedstock" => [Without<FeedstockRow>(), Each<FeedstockRow>(row => row with { Origin = null })],
            "feedstock-effects" when methodology == CompleteProjects.Distributed =>
            [
                Each<FeedstockRow>(row => row with { Fate = Fate.Other }),
            ],
            "feedstock-effects" => [Each<FeedstockRow>(row => row with { RetainedPct = null })],
            "baseline-proof" => [Each<FeedstockRow>(row => row with { Evidence = null })],
            "flue-test" =>
            [
                Without<FlueRow>(),
                Without<FlueRow>(row => row.FlueId != "test"),
                Each<FlueRow>(row => row with { N2oPct = null }),
                Each<FlueRow>(row => row with { TempC = null }),
                Each<BatchRow>(row => row with { ReactorId = default }),
            ],
            "tail-gas" => [Without<FlueRow>()],
            "kiln-runs" =>
            [
                Without<RunRow>(),
                Each<RunRow>(row => row with { Subsample = null }),
                Each<RunRow>(row => row with { Woody = null }),
                Each<RunRow>(row => row with { FeedstockMoisturePct = null }),
                Each<RunRow>(row => row with { FeedstockMoistureMaxPct = null }),
            ],
            "sample-dates" => [Each<SampleRow>(row => row with { Date = row.Date.AddDays(-1) })],
            "lab-scope" => [Each<LabRow>(row => row with { Scope = "ash; metals" })],
            "test-method" => [project => project.ChangeValues((_, _, value) => value with { Method = "DIN 51732" })],
            "lab-moisture" => [WithoutValues(key => key == LabKey.MoisturePct)],
            "pollutants" =>
            [
                WithoutValues(key => LabQuantity.Of(key).IsContaminant),
                WithoutValues(key => key == LabKey.HgMgKg),
            ],
            "same-process" => [Each<BatchRow>(row => row with { ResidenceMin = null })],
            "certified-scale" => [Without<InstrumentRow>(), Each<DeliveryRow>(row => row with { ScaleId = default })],
            "well" =>
            [
                Without<WellRow>(),
                Each<WellRow>(row => row with { Storage = WellStorage.Reservoir }),
                Each<DeliveryRow>(row => row with { WellId = default }),
            ],
            "location" => [Each<DeliveryRow>(row => row with { Latitude = null, Longitude = null })],
            "same-unit" => [Each<DeliveryRow>(row => row with { Unit = AmountUnit.CubicMetre })],
            "end-use-proof" =>
            [
                Each<DeliveryRow>(row => row with { Evidence = null }),
                Each<DeliveryRow>(row => row with { Evidence = "lost.pdf" }),
            ],
            "emissions-complete" =>
            [
                Without<EmissionRow>(),
                Without<EmissionRow>(row => row.Category == Category.Operations),
                Without<EmissionRow>(row => row.Carries == Cargo.Feedstock),
                Each<EmissionRow>(row => row with { Quantity = 0 }),
            ],
            "uncertainty-stated" => [Each<DeliveryRow>(row => row with { UncertaintyPct = null })],
            "one-durability" =>
            [
                project =>
                    project
                        .ChangeLoad("D0b", row => row with { Date = Day("2025-08-01"), EndUse = EndUse.Soil })
                        .WithPeriod("H2", period => period with { DurabilityYears = 1000 })
                        .Add(CompleteProjects.Emission("later", Category.Transport, 1) with { DeliveryId = "D0b" }),
            ],
            "crediting-period" => [project => project.With(settings => settings with { Start = Day("2018-01-01") })],
            _ => throw new ArgumentException($"Say how to fall short of {requirement}.", nameof(requirement)),
        };

    private static Func<ProjectSketch, ProjectSketch> Each<TRow>(Func<TRow, TRow> change)
        where TRow : Row => project => project.Change(change);

    private static Func<ProjectSketch, ProjectSketch> Without<TRow>(Func<TRow, bool>? isDeleted = null)
        where TRow : Row => project => project.Change<TRow>(row => isDeleted?.Invoke(row) == false ? row : null);

    private static Func<ProjectSketch, ProjectSketch> WithoutValues(Func<LabKey, bool> isDeleted) =>
        project => project.ChangeValues((_, key, value) => isDeleted(key) ? null : value);
}
