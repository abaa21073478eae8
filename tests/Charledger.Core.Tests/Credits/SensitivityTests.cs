using Charledger.Core.Tests.Requirements;

namespace Charledger.Core.Tests.Credits;

public class SensitivityTests
{
    [Theory]
    [InlineData(CompleteProjects.Biochar, "H/Corg")]
    [InlineData(CompleteProjects.Biochar, "temperature")]
    [InlineData(CompleteProjects.Bicrs, "H/Corg")]
    [InlineData(CompleteProjects.Bicrs, "temperature")]
    [InlineData(CompleteProjects.Bicrs, "moisture")]
    [InlineData(CompleteProjects.Bicrs, "operations emissions")]
    public void A_swing_is_what_changing_the_records_by_a_fifth_does_to_net(string methodology, string input)
    {
        var statement = CompleteProjects.Of(methodology).Statement();
        double[] factors = [0.8, 1.2];
        var nets = factors.Select(factor =>
            Scaled(CompleteProjects.Of(methodology), input, factor).Statement().Totals.NetTco2e
        );

        var swing = statement.Sensitivity.Single(line => line.Name == input).SwingTco2e;
        Assert.True(swing > 0);
        Assert.Equal(nets.Max(net => Math.Abs(net - statement.Totals.NetTco2e)), swing, 4);
    }

    [Fact]
    public void The_ranking_of_uncertainties_has_the_inputs_that_state_none()
    {
        var inputs = CompleteProjects.Of(CompleteProjects.Biochar).Statement().Uncertainty!.Inputs;

        Assert.Subset(
            inputs.Select(input => input.Name).ToHashSet(),
            new HashSet<string> { "durable fraction", "H/Corg", "temperature", "moisture" }
        );
        Assert.Equal(inputs.OrderByDescending(input => input.SwingTco2e), inputs);
    }

    private static ProjectSketch Scaled(ProjectSketch project, string input, double factor) =>
        input switch
        {
            "H/Corg" => Scaled(project, LabKey.HCorg, factor),
            "moisture" => Scaled(project, LabKey.MoisturePct, factor),
            "temperature" => project.Change<DeliveryRow>(load => load with { SoilTempC = load.SoilTempC * factor }),
            _ => project
                .Change<EmissionRow>(row =>
                    row.Category == Category.Operations ? row with { Quantity = row.Quantity * factor } : row
                )
                .Change<FlueRow>(row => row with { Hours = row.Hours * factor }),
        };

    private static ProjectSketch Scaled(ProjectSketch project, LabKey scaled, double factor) =>
        project.ChangeValues((_, key, value) => key == scaled ? value with { Value = value.Value * factor } : value);
}
