using Charledger.Core.Nets;
using Charledger.Core.Quantities;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Nets;

public class NetTests
{
    [Fact]
    public void The_lines_add_up_to_the_periods_totals_to_the_last_decimal() =>
        RandomProjects.Each((project, _) => Assert.All(project.Calculate().Statements(), statement =>
                {
                    var totals = statement.Totals;
                    foreach (
                        var lines in new[] { statement.BatchNets, statement.InjectionNets }.OfType<
                            IReadOnlyList<NetLine>
                        >()
                    )
                    {
                        Assert.Equal((decimal)totals.NetTco2e, lines.Sum(line => (decimal)line.NetTco2e));
                        Assert.Equal((decimal)totals.StoredTco2e, lines.Sum(line => (decimal)line.StoredTco2e));
                        Assert.Equal((decimal)totals.EmissionsTco2e, lines.Sum(line => (decimal)line.EmissionsTco2e));
                        Assert.Equal((decimal)totals.BaselineTco2e, lines.Sum(line => (decimal)line.BaselineTco2e));
                        Assert.Equal(
                            (decimal)totals.CounterfactualTco2e,
                            lines.Sum(line => (decimal)line.CounterfactualTco2e)
                        );
                    }
                }));

    [Fact]
    public void A_charge_goes_to_what_it_names_and_the_rest_is_shared_by_mass()
    {
        var statement = Bicrs()
            .Batch("A", "2025-01-01", 80)
            .Batch("B", "2025-01-01", 80)
            .Batch("C", "2025-01-01", 80)
            .Add(
                DeliveryRow("blend", "A", "2025-02-01", 30),
                DeliveryRow("blend", "B", "2025-02-01", 10),
                DeliveryRow("fire", "B", "2025-02-02", 20, EndUse.Loss),
                EmissionRow("lorry", "2025-02-01", 4) with
                {
                    DeliveryId = "blend",
                },
                EmissionRow("fuel", "2025-01-02", 5) with
                {
                    BatchId = "C",
                },
                EmissionRow("power", "2025-03-01", 12)
            )
            .Statement();

        Assert.Equal(
            [("A", 3 + 6.0, 6.0), ("B", 1 + 6, 6), ("C", 5, 0)],
            statement.BatchNets.Select(line => (line.Id!, line.EmissionsTco2e, line.SharedOutTco2e))
        );
        Assert.Equal((30 * 0.8 * 0.784 * 44 / 12 - 9) / 30, statement.BatchNets[0].NetPerT!.Value, 5);
        Assert.Null(statement.BatchNets[2].NetPerT);
    }

    [Fact]
    public void An_injection_bears_its_part_of_each_batch_in_it()
    {
        static DeliveryRow Injection(string id, string batch, double tonnes) =>
            DeliveryRow(id, batch, "2025-02-01", tonnes, EndUse.Injection) with
            {
                Unit = AmountUnit.Tonne,
            };

        var statement = BioOil()
            .Batch(BatchRow("A", NewYear) with { Unit = AmountUnit.Tonne }, 40)
            .Batch(BatchRow("B", NewYear) with { Unit = AmountUnit.Tonne }, 40)
            .Add(
                Injection("I1", "A", 20),
                Injection("I2", "A", 30),
                Injection("I2", "B", 50),
                EmissionRow("a", "2025-01-02", 10) with
                {
                    BatchId = "A",
                },
                EmissionRow("b", "2025-01-02", 8) with
                {
                    BatchId = "B",
                }
            )
            .Statement();

        Assert.Equal(
            [("I1", 2.0), ("I2", 3 + 4.0)],
            statement.InjectionNets!.Select(line => (line.Id!, line.EmissionsTco2e))
        );
    }

    [Fact]
    public void A_period_with_no_load_keeps_its_charges_on_a_line_of_no_batch()
    {
        var line = Assert.Single(Bicrs().Add(EmissionRow("power", "2025-03-01", 12)).Statement().BatchNets);

        Assert.Equal((null, -12), (line.Id, line.NetTco2e));
    }

    [Fact]
    public void The_estimate_of_a_stock_is_what_delivering_it_to_the_warmest_place_then_nets()
    {
        var project = Distributed()
            .Add([.. Enumerable.Range(0, 3).Select(test => new MethaneRow($"M{test}", "wood", NewYear, 4))])
            .Batch("A", "2025-01-01", 80)
            .Add(
                DeliveryRow("cold", "A", "2025-02-01", 30) with
                {
                    SoilTempC = 5,
                },
                DeliveryRow("warm", "A", "2025-02-02", 30)
            );
        var estimate = Assert.Single(project.Statement().StockEstimates);

        var later = project.Add(DeliveryRow("rest", "A", "2025-08-01", 40)).Statement("H2");

        Assert.Equal(later.Totals.NetTco2e, estimate.NetTco2e, 3);
        Assert.Empty(later.StockEstimates);
    }
}
