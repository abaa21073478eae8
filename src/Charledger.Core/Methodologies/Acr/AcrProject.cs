using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Methodologies.Acr.Parameters;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Core.Statements;
using Charledger.Core.Stock;

namespace Charledger.Core.Methodologies.Acr;

/// <summary>What all of the protocol's equations work from.</summary>
internal sealed class AcrProject
{
    private readonly Dictionary<Id, BaselineSettings> byFeedstock;

    public AcrProject(Deliveries deliveries)
    {
        Joined = deliveries.Project;
        Settings = Joined.Settings.Acr ?? new();
        byFeedstock = Settings.Feedstocks?.ToDictionary(entry => new Id(entry.Key), entry => entry.Value) ?? [];
        Diversions = Diversion.All(deliveries, Findings);
    }

    public JoinedProject Joined { get; }

    public AcrSettings Settings { get; }

    public AcrFindings Findings { get; } = new();

    public IReadOnlyList<Diversion> Diversions { get; }

    public RecordSet Records => Joined.Records;

    public Factor MethaneGwp => new("GWP of CH4", Joined.Methodology.Gwp.Methane);

    public Factor NitrousOxideGwp => new("GWP of N2O", Joined.Methodology.Gwp.NitrousOxide);

    public ProjectYear YearOf(DateOnly day) => ProjectYear.Of(day, Joined.Settings.Start);

    public Term Term(Equation equation, DateOnly day, Id feedstock = default) =>
        new(
            equation,
            feedstock,
            day,
            byFeedstock.TryGetValue(feedstock, out var own) ? [own, Settings] : [Settings],
            Findings
        );

    /// <summary>A misspelt name would leave its feedstock with the project's parameters, unnoticed.</summary>
    public IEnumerable<Finding> UnusedSettings() =>
        byFeedstock
            .Keys.Except(Diversions.Select(diversion => diversion.Row.Feedstock))
            .Select(name => new Finding(
                "feedstock-unknown",
                Severity.Warning,
                $"{ProjectLayout.SettingsFile}: acr.feedstocks names {name}, which no row of feedstocks has. Check its spelling."
            )
            {
                File = ProjectLayout.SettingsFile,
            });
}
