namespace Charledger.Core.Projects;

/// <summary>A monitoring period, from the day after the previous one's end to its own.</summary>
internal sealed record Period(int Index, DateOnly Start, PeriodSettings Settings)
{
    /// <summary>
    /// What every methodology calls its first version. A period that names none has this one, for ever.
    /// </summary>
    public const string FirstProtocolVersion = "1";

    public string Id => Settings.Id;

    public DateOnly End => Settings.End;

    public int DurabilityYears => Settings.DurabilityYears;

    public string ProtocolVersion => Settings.ProtocolVersion ?? FirstProtocolVersion;

    /// <summary>The period's own setting, or else the project's.</summary>
    public RequirementMode Requirements { get; private init; }

    public bool EnforcesRequirements => Requirements == RequirementMode.Enforced;

    /// <summary>The first period also takes whatever is dated before the project's start.</summary>
    public bool Takes(DateOnly date) => date <= End && (Index == 0 || date >= Start);

    public static IReadOnlyList<Period> AllOf(ProjectSettings project) =>
        [
            .. project.Periods.Select(
                (period, index) =>
                    new Period(index, index == 0 ? project.Start : project.Periods[index - 1].End.AddDays(1), period)
                    {
                        Requirements = period.Requirements ?? project.Requirements ?? RequirementMode.Listed,
                    }
            ),
        ];
}
