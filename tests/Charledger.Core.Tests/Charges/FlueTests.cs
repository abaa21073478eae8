using Charledger.Core.Quantities;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Charges;

public class FlueTests
{
    private static readonly FlueRow Methane = new("CH4", Day("2025-01-10"), 0)
    {
        FlowKgH = 1000,
        Ch4Pct = new Percent(0.5),
    };

    [Fact]
    public void A_test_of_one_gas_leaves_the_others_as_it_was()
    {
        var statement = Bicrs()
            .Add(
                Methane,
                new FlueRow("N2O", Day("2025-02-01"), 0) { FlowKgH = 1000, N2oPct = new Percent(0.001) },
                new FlueRow("run", Day("2025-03-01"), 1000)
            )
            .Statement();

        Assert.Equal(135 + 2.73, statement.Totals.EmissionsTco2e, 6);
        Assert.Matches(
            "Flue test N2O .*; Flue test CH4 ",
            statement.Charges!.Single(charge => charge.Id == "run").Citation
        );
    }

    [Fact]
    public void Each_figure_is_the_highest_of_its_day()
    {
        var project = Bicrs()
            .Add(
                Methane,
                Methane with
                {
                    FlueId = "other",
                    FlowKgH = 2000,
                    Ch4Pct = new Percent(0.1),
                },
                new FlueRow("run", Methane.Date, 1000)
            );

        Assert.Equal(2000 * 0.005 * 27, project.Statement().Totals.EmissionsTco2e, 6);
    }

    [Fact]
    public void A_row_blocks_once_its_methane_is_over_a_year_old()
    {
        var project = Bicrs()
            .Add(Methane, new FlueRow("N2O", Day("2026-01-11"), 10) { FlowKgH = 1000, N2oPct = new Percent(0.001) });

        Assert.Equal(["flue-incomplete"], project.Statement().Codes(Severity.Blocking));
    }
}
