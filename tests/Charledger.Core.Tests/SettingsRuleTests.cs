using Charledger.Core.Methodologies;
using Charledger.Core.Projects;
using static Charledger.Core.Tests.ProjectSketch;

namespace Charledger.Core.Tests;

public class SettingsRuleTests
{
    [Fact]
    public void Periods_have_a_limit()
    {
        Assert.Empty(SettingsRules.Faults(Monthly(480)));
        Assert.Contains("over the limit of 480", Assert.Single(SettingsRules.Faults(Monthly(481))));
    }

    private static ProjectSettings Monthly(int periods) =>
        Bicrs().Settings with
        {
            Periods =
            [
                .. Enumerable
                    .Range(1, periods)
                    .Select(month => new PeriodSettings($"M{month}", NewYear.AddMonths(month), 100)),
            ],
        };
}
