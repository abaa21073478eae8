using Charledger.Core.Charges;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Loads;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Sources;

namespace Charledger.Core.Methodologies.Acr.Inputs;

/// <summary>What all of the protocol's equations work from.</summary>
internal sealed class AcrProject
{
    private readonly Dictionary<Id, BaselineSettings> byFeedstock;

    public AcrProject(Deliveries deliveries, WarmingPotentials gwp)
    {
        Gwp = gwp;
        Joined = deliveries.Project;
        Settings = Joined.Settings.Acr ?? new();
        byFeedstock = Settings.Feedstocks?.ToDictionary(entry => new Id(entry.Key), entry => entry.Value) ?? [];
        Diversions = new Diversions(Joined, Findings).Of(deliveries.Stocks);
    }

    public JoinedProject Joined { get; }

    public AcrSettings Settings { get; }

    public WarmingPotentials Gwp { get; }

    public AcrFindings Findings { get; } = new();

    public IReadOnlyList<Diversion> Diversions { get; }

    public RecordSet Records => Joined.Records;

    public ChargeFactor MethaneGwp => new("GWP of CH4", Gwp.Methane);

    public ChargeFactor NitrousOxideGwp => new("GWP of N2O", Gwp.NitrousOxide);

    public ProjectYear YearOf(DateOnly day) => ProjectYear.Of(day, Joined.Settings.Start);

    public ChargeDraft Draft(AcrEquation equation, DateOnly day, Id feedstock = default)
    {
        List<(string, BaselineSettings)> settings = [("acr", Settings)];
        if (byFeedstock.TryGetValue(feedstock, out var own))
            settings.Insert(0, ($"acr.feedstocks.{feedstock}", own));
        return new ChargeDraft(equation, feedstock, day, settings, Findings);
    }

    /// <summary>A misspelt name would leave its feedstock with the project's parameters, unnoticed.</summary>
    public IEnumerable<Finding> UnusedSettings() =>
        byFeedstock
            .Keys.Except(Diversions.Select(diversion => diversion.Row.Feedstock))
            .Select(name => new Finding(
                "feedstock-unknown",
                Severity.Warning,
                $"{ProjectLayout.SettingsFile}: acr.feedstocks names {name}, which no row of feedstocks has. "
                    + $"Registry staff can check its spelling under {SettingLabels.Place("acr")}."
            )
            {
                File = ProjectLayout.SettingsFile,
            });
}
