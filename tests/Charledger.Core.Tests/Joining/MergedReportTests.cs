using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Joining;

public class MergedReportTests
{
    [Theory]
    [InlineData("<0.2 <0.1", "<0.2")]
    [InlineData("0.1 <0.2", "<0.2")]
    [InlineData("<0.2 0.205", "0.205")]
    [InlineData("<0.1 0.3", null)]
    [InlineData("0.1 <1 0.5", null)]
    public void A_bound_agrees_with_anything_under_it(string results, string? counted)
    {
        var project = Bicrs().Batch("B", "2025-02-01", 80).Add(DeliveryRow("D", "B", "2025-03-01", 10));
        foreach (var (index, printed) in results.Split(' ').Index())
        {
            var cadmium = new LabValue(
                double.Parse(printed.TrimStart('<'), System.Globalization.CultureInfo.InvariantCulture),
                printed,
                "row 2"
            )
            {
                Bound = printed[0] == '<' ? BoundKind.Below : null,
            };
            project.Report(
                $"labs/north/metals-{index}.csv",
                Result("B-0") with
                {
                    Values = new Dictionary<LabKey, LabValue> { [LabKey.CdMgKg] = cadmium },
                }
            );
        }

        var statement = project.Statement();

        Assert.Equal(counted is null ? ["reports-disagree"] : [], statement.Codes(Severity.Held));
        if (counted is not null && statement.Batch("B").Samples[0].Values[LabKey.CdMgKg] is var value)
            Assert.Equal(counted, value.Value.Show(value.Bound));
    }

    [Theory]
    [InlineData(true, 0.475)]
    [InlineData(false, 0.665)]
    public void ACR_derives_the_ratio_with_whole_atomic_masses(bool isDerived, double fraction)
    {
        // 2.6 % of hydrogen in 78 % of carbon is 0.3972 by exact masses, and 0.4 by 1 and 12.
        var ratio = new LabValue(Math.Round(Chemistry.MolarHydrogenToCarbon(2.6, 78)!.Value, 10), "2.6", "row 2")
        {
            Derivation = isDerived ? Derivation.FromMasses : null,
        };
        var values = Result("S", (LabKey.COrgPct, 78)).Values.Append(new(LabKey.HCorg, ratio)).ToDictionary();
        var project = new ProjectSketch("acr-ibi-biochar", 100)
            .Batch("B", "2025-02-01")
            .Add(new SampleRow("S", "B", NewYear), DeliveryRow("D", "B", "2025-03-01", 10))
            .Report("labs/north/S.csv", Result("S") with { Values = values });

        Assert.Equal(fraction, project.Statement().Delivery("D").DurableFraction!.Value, 9);
    }

    [Fact]
    public void A_batch_with_no_ratio_is_held()
    {
        var batch = BatchRow("B", NewYear);
        var project = Bicrs()
            .Add(batch, DeliveryRow("D", "B", "2025-03-01", 10))
            .Sample("S", batch, (LabKey.COrgPct, 80));

        Assert.Equal(["h-corg-missing"], project.Statement().Codes(Severity.Held));
    }
}
