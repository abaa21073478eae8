using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Storage.Access;

namespace Charledger.Web.SetUp;

/// <param name="Version">
/// The version of <c>project.json</c>, which a change can name so as not to undo another's.
/// </param>
/// <param name="Text">That file as it is.</param>
/// <param name="Settings">Null while it is missing or unusable.</param>
internal sealed record ProjectSetUp(
    string? Version,
    string Text,
    ProjectSettings? Settings,
    IReadOnlyList<Accreditation> Labs,
    IReadOnlyList<Grant> Members
)
{
    /// <summary>The periods whose id, dates and durability an issuance has fixed.</summary>
    public IReadOnlyList<string> IssuedPeriods { get; init; } = [];

    /// <summary>
    /// The laboratories that have members and no accreditation. Those members have no access meanwhile.
    /// </summary>
    public IReadOnlyList<string> UnlistedLabs { get; init; } = [];
}

/// <summary>
/// The keys of <c>project.json</c> that the form sets. One that is left out takes its default, unless it says
/// otherwise.
/// </summary>
internal sealed record ProjectTerms(
    string Methodology,
    DateOnly Start,
    IReadOnlyList<PeriodSettings> Periods,
    double BufferPct
)
{
    public string? Version { get; init; }

    public string? Name { get; init; }

    public double? DiscountPct { get; init; }

    public bool MethodB { get; init; }

    public int DrawsPerMonth { get; init; } = 1;

    public UncertaintyMethod Uncertainty { get; init; }

    public IReadOnlyDictionary<EndUse, double>? DurableFractions { get; init; }

    public DateOrder? DateOrder { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    /// <summary>Left out, it stays as it is, and so does a period's own unless this is given.</summary>
    public RequirementMode? Requirements { get; init; }

    /// <summary>Parted by semicolons. Left out, they stay as they are unless <see cref="Requirements"/> is given.</summary>
    public string? CarbonMethods { get; init; }

    /// <summary>Left out, it stays as it is unless <see cref="IsWhole"/> is set, and so do the next three.</summary>
    public RiskAnswers? Risk { get; init; }

    public AcrSettings? Acr { get; init; }

    public CertifySettings? Certify { get; init; }

    /// <summary>The key <c>reading.labs</c>.</summary>
    public IReadOnlyDictionary<string, LabReadingSettings>? Labs { get; init; }

    /// <summary>Whether those of these four that are left out are removed.</summary>
    public bool IsWhole { get; init; }

    /// <param name="issued">How many of the periods are issued.</param>
    public ProjectSettings Over(ProjectSettings settings, int issued) =>
        settings with
        {
            Requirements = Requirements ?? settings.Requirements,
            CarbonMethods =
                Requirements is null && CarbonMethods is null
                    ? settings.CarbonMethods
                    : CarbonMethods?.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
            Name = Name,
            Methodology = Methodology,
            Start = Start,
            Periods = [.. Periods.Select((period, index) => WithOwnMode(period, settings, index < issued))],
            BufferPct = BufferPct,
            DiscountPct = DiscountPct,
            MethodB = MethodB,
            DrawsPerMonth = DrawsPerMonth,
            Uncertainty = Uncertainty,
            DurableFractions = DurableFractions,
            Risk = Risk ?? Kept(settings.Risk),
            Acr = Acr ?? Kept(settings.Acr),
            Certify = Certify ?? Kept(settings.Certify),
            Reading = ReadingOver(settings.Reading),
        };

    private T? Kept<T>(T? part)
        where T : class => IsWhole ? null : part;

    private ReadingSettings? ReadingOver(ReadingSettings? before)
    {
        var reading = new ReadingSettings
        {
            DateOrder = DateOrder,
            DecimalMark = DecimalMark,
            Labs = Labs ?? Kept(before?.Labs),
        };
        return reading == new ReadingSettings() ? null : reading;
    }

    /// <summary>An issued period keeps the mode that it had when the project's changes, so new rules restate nothing.</summary>
    private PeriodSettings WithOwnMode(PeriodSettings period, ProjectSettings before, bool isIssued)
    {
        var was = Period.AllOf(before).FirstOrDefault(each => new Core.Id(each.Id) == period.Id);
        if (period.Requirements is not null || was is null)
            return period;
        if (Requirements is null)
            return period with { Requirements = was.Settings.Requirements };
        return isIssued && was.Requirements != Requirements ? period with { Requirements = was.Requirements } : period;
    }
}

/// <summary>The whole of <c>project.json</c>.</summary>
internal sealed record SettingsText(string Text, string? Version = null);
