namespace Charledger.Reports.Charts;

/// <summary>
/// Axes of dates and percentages. Across is a percentage of the width and down is in pixels, so marks and text keep
/// their size on any screen.
/// </summary>
internal sealed class Plot
{
    public const int Height = 220;
    private const int MostMonthLabels = 5;

    private readonly DateOnly first;
    private readonly DateOnly last;
    private readonly double step;
    private readonly double bottom;
    private readonly double top;

    public Plot(IReadOnlyCollection<DateOnly> dates, IReadOnlyCollection<double> values)
    {
        first = FirstOfMonth(dates.Min());
        last = FirstOfMonth(dates.Max()).AddMonths(1);
        var rough = Math.Max(values.Max() - values.Min(), 1) / 5;
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        step =
            power
            * (rough / power) switch
            {
                <= 1 => 1,
                <= 2 => 2,
                <= 5 => 5,
                _ => 10,
            };
        bottom = Math.Floor((values.Min() / step) - 0.1) * step;
        top = Math.Ceiling((values.Max() / step) + 0.1) * step;
    }

    public int LevelDecimals => step < 1 ? 1 : 0;

    public double Across(DateOnly date) =>
        Math.Round(100.0 * (date.DayNumber - first.DayNumber) / (last.DayNumber - first.DayNumber), 2);

    public double Down(double value) => Math.Round(Height * (top - value) / (top - bottom), 1);

    /// <summary>The values at which a line crosses the plot.</summary>
    public IEnumerable<double> Levels() =>
        Enumerable.Range(0, (int)Math.Round((top - bottom) / step) + 1).Select(index => bottom + (index * step));

    public IEnumerable<DateOnly> LabelledMonths()
    {
        var months = ((last.Year - first.Year) * 12) + last.Month - first.Month;
        return Enumerable
            .Range(0, months)
            .Chunk((months + MostMonthLabels - 1) / MostMonthLabels)
            .Select(chunk => first.AddMonths(chunk[0]));
    }

    private static DateOnly FirstOfMonth(DateOnly date) => new(date.Year, date.Month, 1);
}
