namespace Charledger.Core.Methodologies.Acr.Inputs;

/// <summary>The protocol's year y. Year 1 begins on the project's start, whatever its periods are.</summary>
internal readonly record struct ProjectYear(int Number, DateOnly ProjectStart)
{
    public DateOnly First => ProjectStart.AddYears(Number - 1);

    public DateOnly Last => ProjectStart.AddYears(Number).AddDays(-1);

    public ProjectYear Next => this with { Number = Number + 1 };

    public static ProjectYear Of(DateOnly day, DateOnly projectStart)
    {
        var year = new ProjectYear(day.Year - projectStart.Year, projectStart);
        return day > year.Last ? year.Next : year;
    }
}
