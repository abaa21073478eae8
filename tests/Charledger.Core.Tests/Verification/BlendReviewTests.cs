using Charledger.Core.Tests.Requirements;
using Charledger.Core.Verification;

namespace Charledger.Core.Tests.Verification;

public sealed class BlendReviewTests
{
    private const double Co2 = 44.01 / 12.01;

    [Fact]
    public void A_tank_sample_changes_the_digest_even_where_its_batches_carbon_counts()
    {
        var digest = DigestOf(Blends());

        Assert.NotEqual(
            digest,
            DigestOf(Blends().ChangeValues((id, _, value) => id == "T1" ? value with { Value = 46 } : value))
        );
        Assert.NotEqual(
            digest,
            DigestOf(
                Blends().Change<SampleRow>(row => row.SampleId == "T1" ? row with { Date = row.Date.AddDays(1) } : row)
            )
        );
    }

    [Fact]
    public void A_later_periods_tank_sample_leaves_the_digest_alone()
    {
        var later = Blends()
            .Add(Tanks.Load("I3", "A", 10) with { Date = ProjectSketch.Day("2025-09-01") })
            .Tank("T3", "I3", 30);

        Assert.Equal(DigestOf(Blends()), DigestOf(later));
    }

    [Fact]
    public void The_values_of_tank_samples_are_drawn_by_the_tonnes_that_rest_on_them()
    {
        var calculation = Blends().Calculate();
        var items = new CheckItems(new(calculation, calculation.Project.Periods[0]), new(calculation.Evidence));

        var carbon = items.Of(Population.Values).Where(item => item.Value!.Key == LabKey.CAsReceivedPct);

        // I1 stores 4 t of carbon, by the lower of two samples. I2 stores 10 t, by its own sample alone.
        Assert.Equal(
            [("A-0", "A", 2), ("T1", "A", 2), ("T2", "A", 10)],
            carbon.Select(item => (item.Value!.SampleId, item.BatchId.Text, Math.Round(item.Tco2e / Co2, 4)))
        );
    }

    private static string DigestOf(ProjectSketch project) =>
        PeriodDigest.Of(project.Calculate(), project.Statement()).Text;

    private static ProjectSketch Blends() =>
        ProjectSketch
            .BioOil()
            .Lot("A", 40)
            .Lot("B")
            .Inject("I1", ("A", 10))
            .Inject("I2", ("A", 10), ("B", 10))
            .Tank("T1", "I1", 45)
            .Tank("T2", "I2", 50);
}
