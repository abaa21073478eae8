using Charledger.Core.Methodologies.Acr.Baselines;
using static Charledger.Core.Tests.Methodologies.Acr.AcrSketch;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests.Methodologies.Acr;

public class LagoonTests
{
    /// <summary>GWP × fd × 0.89 × Bo × ρ: the t CO2e for each t of COD that degrades.</summary>
    private const double PerTonneDegraded = 21 * 0.7 * 0.89 * 0.25 * 0.89;

    private static readonly double[] Celsius = [2, 4, 8, 12, 17, 22, 30, 28, 20, 14, 8, 3];

    [Fact]
    public void Twelve_months_balance_their_COD()
    {
        // Each month 200 m³ × 0.05 t/m³ = 10 t of COD come (Eq. 14), of which a fifth would have left as effluent: 8 t (Eq. 12).
        // month       1      2       3       4       5       6       7       8       9       10      11      12
        // fT          0.104  0.104   0.1391  0.2037  0.3233  0.5050  0.95    0.8459  0.4232  0.2455  0.1391  0.104
        // available   8      15.168  21.591  26.587  29.171  27.741  21.732  9.087   9.401   13.422  18.127  23.605
        // degraded    0.832  1.578   3.004   5.416   9.430   14.009  20.645  7.686   3.979   3.295   2.522   2.455   = 74.8502
        // Eq. 11: fT = 74.8502 / 96 = 0.779690. Eq. 9: MCF = 0.7 × 0.779690 × 0.89 = 0.485747. Eq. 13: COD = 0.89 × 96 = 85.44.
        // Eq. 8: 21 × 0.485747 × 0.25 × 85.44 = 217.8866.
        // Nitrogen is 12 × 200 × 0.003 = 7.2 t. Eq. 16: 7.2 × 0.005 = 0.036. Eq. 17: 7.2 × 0.4 × 0.01 = 0.0288.
        // Eq. 15: 310 × 44/28 × 0.0648 = 31.5669. Eq. 7: 217.8866 + 31.5669 = 249.4535.
        var statement = Farm(Enumerable.Range(0, 12).Select(month => Month(month) with { NitrogenTM3 = 0.003 }))
            .Yearly()
            .Statement("2025");

        Assert.Equal(249.4535, statement.Totals.BaselineTco2e, 0.0002);
        Assert.DoesNotContain(statement.Findings, finding =>
            finding.Code.StartsWith("lagoon", StringComparison.Ordinal) || finding.Code == "parameter-missing"
        );
    }

    [Fact]
    public void COD_is_carried_from_period_to_period_but_not_into_the_next_year()
    {
        var baselines = Farm(Enumerable.Range(0, 13).Select(Month))
            .Calculate()
            .Statements()
            .Select(statement => statement.Totals.BaselineTco2e / PerTonneDegraded);

        Assert.Equal([34.2683, 74.8502 - 34.2683, 0.832], baselines, (expected, found) =>
            Math.Abs(expected - found) < 1e-4
        );
    }

    [Fact]
    public void Nothing_is_carried_past_an_emptying_or_a_month_without_a_row()
    {
        var statement = Farm([Month(0) with { Emptied = true }, Month(1), Month(3)]).Statement();

        Assert.Equal(8 * (0.104 + 0.104 + 0.20371) * PerTonneDegraded, statement.Totals.BaselineTco2e, 0.001);
        Assert.Contains(
            "between 2025-02 and 2025-04",
            statement.Finding("lagoon-months-missing").Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void COD_earns_only_as_the_batch_that_took_it_is_credited()
    {
        // January's batch is credited, February's is still in stock, and in March none was made. January's 8 t degrade on by themselves.
        var statement = Farm([Month(0)])
            .Made("kept", "2025-02-10", Fate.Lagoon, 30, kept: true)
            .Add(Month(1), Month(2))
            .Statement();

        Assert.Equal(
            8 * (0.104 + 0.896 * 0.104 + 0.896 * 0.896 * 0.13913) * PerTonneDegraded,
            statement.Totals.BaselineTco2e,
            0.001
        );
        Assert.Contains("2025-03", statement.Finding("lagoon-month-unused").Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Without_its_parameters_a_lagoon_earns_nothing()
    {
        var statement = Project()
            .Made("B", "2025-01-10", Fate.Lagoon, 30)
            .Add(Month(0), Month(1) with { VolumeM3 = 0 })
            .Statement();

        Assert.Equal((StatementStatus.Ready, 0), (statement.Status, statement.Totals.BaselineTco2e));
        Assert.Contains(
            "parameters.lagoonDepthM (m), parameters.lagoonEffluent",
            statement.Finding("parameter-missing").Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(0.99, 0)]
    [InlineData(1, 0.5)]
    [InlineData(2, 0.5)]
    [InlineData(2.01, 0.7)]
    public void Depth_has_three_bands(double metres, double factor) =>
        Assert.Equal(factor, LagoonEquations.DepthFactor(metres).Value);

    private static LagoonRow Month(int index) =>
        new("waste", NewYear.AddMonths(index), VolumeM3: 200, CodTM3: 0.05, Celsius[index % 12]);

    /// <summary>A lagoon 3 m deep, and one batch in each of these months.</summary>
    private static ProjectSketch Farm(IEnumerable<LagoonRow> months)
    {
        var project = Project(
            null,
            ("lagoonDepthM", 3),
            ("lagoonEffluent", 0.2),
            ("lagoonDirectN2o", 0.005),
            ("lagoonIndirectN2o", 0.01),
            ("lagoonVolatilised", 0.4)
        );
        foreach (var (index, month) in months.Index())
            project.Add(month).Made($"B{index}", Quantities.Figures.Iso(month.Month.AddDays(9)), Fate.Lagoon, 30);
        return project;
    }
}
