using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Methodologies.Acr;

/// <summary>ACR projects whose batches are each 100 dry t at 75 % carbon and an H/Corg of 0.4, and so store 100 × 0.75 × 0.475 × 44/12 = 130.625 t.</summary>
internal static class AcrSketch
{
    public static ProjectSketch Project(AcrSettings? acr = null, params (string Key, double Value)[] parameters) =>
        new ProjectSketch("acr-ibi-biochar", 100).With(settings =>
            settings with
            {
                Acr = (acr ?? new()) with { Parameters = Stated(parameters) },
            }
        );

    public static Dictionary<string, StatedValue> Stated(params (string Key, double Value)[] parameters) =>
        parameters.ToDictionary(
            parameter => parameter.Key,
            parameter => new StatedValue(parameter.Value, "the project plan")
        );

    public static ProjectSketch Yearly(this ProjectSketch project) =>
        project.With(settings =>
            settings with
            {
                Periods =
                [
                    .. Enumerable
                        .Range(2025, 3)
                        .Select(year => new Projects.PeriodSettings($"{year}", new(year, 12, 31), 100)),
                ],
            }
        );

    /// <summary>A batch made from so many dry tonnes of "waste", and delivered whole on the day that it ends unless it is kept.</summary>
    public static ProjectSketch Made(
        this ProjectSketch project,
        string batch,
        string start,
        Fate fate,
        double dryT,
        bool kept = false
    )
    {
        project.Batch(batch, start, 75).Add(new FeedstockRow(batch, "waste", new Percent(48), fate) { DryT = dryT });
        return kept
            ? project
            : project.Add(DeliveryRow($"D-{batch}", batch, start, 100) with { Date = Day(start).AddDays(2) });
    }

    /// <summary>Three samples whose mean is the protocol's example: 60 % straw, 35 % wood and 5 % non-biogenic.</summary>
    public static ProjectSketch Sorted(this ProjectSketch project, string date) =>
        project.Add(
            new CompositionRow($"{date} a", "waste", Day(date))
            {
                StrawPct = new Percent(55),
                WoodPct = new Percent(40),
                NonBiogenicPct = new Percent(5),
            },
            new CompositionRow($"{date} b", "waste", Day(date))
            {
                StrawPct = new Percent(65),
                WoodPct = new Percent(32),
                NonBiogenicPct = new Percent(3),
            },
            new CompositionRow($"{date} c", "waste", Day(date))
            {
                StrawPct = new Percent(60),
                WoodPct = new Percent(33),
                NonBiogenicPct = new Percent(7),
            }
        );

    public static double Sum(this Statement statement, string category) =>
        statement.ChargeGroups.Where(group => group.Category == category).Sum(group => group.Tco2e);

    public static Finding Finding(this Statement statement, string code) =>
        Assert.Single(statement.Findings, finding => finding.Code == code);
}
