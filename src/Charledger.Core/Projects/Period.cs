namespace Charledger.Core.Projects;

/// <summary>A monitoring period, from the day after the previous one's end to its own.</summary>
internal sealed record Period(int Index, DateOnly Start, PeriodSettings Settings)
{
    public string Id => Settings.Id;

    public DateOnly End => Settings.End;

    public int DurabilityYears => Settings.DurabilityYears;

    /// <summary>The first period also takes whatever is dated before the project's start.</summary>
    public bool Takes(DateOnly date) => date <= End && (Index == 0 || date >= Start);

    public static IReadOnlyList<Period> AllOf(ProjectSettings project) =>
        [
            .. project.Periods.Select(
                (period, index) =>
                    new Period(index, index == 0 ? project.Start : project.Periods[index - 1].End.AddDays(1), period)
            ),
        ];
}
