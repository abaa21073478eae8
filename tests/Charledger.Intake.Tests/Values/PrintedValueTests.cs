using System.Globalization;
using Charledger.Core.Projects;
using Charledger.Intake.Values;

namespace Charledger.Intake.Tests.Values;

public class PrintedValueTests
{
    [Theory]
    [InlineData("12", 12.0, 12.0)]
    [InlineData("0,435", null, 0.435)]
    [InlineData("0.312", 0.312, null)]
    [InlineData("1,234", 1234.0, 1.234)]
    [InlineData("12.345", 12.345, 12345.0)]
    [InlineData("1234,567", null, 1234.567)]
    [InlineData("1,234.5", 1234.5, null)]
    [InlineData("1.234.567", null, 1234567.0)]
    [InlineData("1\u202F234,5", null, 1234.5)]
    [InlineData("1'234'567.5", 1234567.5, null)]
    [InlineData("12,34,567", 1234567.0, null)]
    [InlineData("−,5", null, -0.5)]
    [InlineData("1.234E-3", 0.001234, null)]
    public void A_number_has_a_value_under_each_mark_that_can_read_it(
        string text,
        double? withPoint,
        double? withComma
    ) => Assert.Equal(new PrintedNumber(withPoint, withComma), PrintedNumber.Parse(text));

    [Theory]
    [InlineData("")]
    [InlineData("-")]
    [InlineData(".")]
    [InlineData("1,2,3")]
    [InlineData("12 5")]
    [InlineData("1.234,5.6")]
    [InlineData("10-12")]
    [InlineData("NaN")]
    [InlineData("1e999")]
    [InlineData("E5")]
    public void Other_text_is_no_number(string text) => Assert.Null(PrintedNumber.Parse(text));

    [Fact]
    public void A_bound_and_a_percent_sign_are_kept() =>
        Assert.Equal(
            new PrintedNumber(null, 0.1) { Bound = Bound.Below, IsPercent = true },
            PrintedNumber.Parse("< 0,1 %")
        );

    [Theory]
    [InlineData("1,234", null)]
    [InlineData("1,234 2,5", 1.234)]
    [InlineData("1,234 2.5", 1234.0)]
    [InlineData("1,234 2.5 2,5", null)]
    public void The_column_settles_an_ambiguous_number(string column, double? first)
    {
        var numbers = column.Split(' ').Select(text => PrintedNumber.Parse(text)!.Value).ToList();
        var evidence = new Evidence<DecimalMark>();
        numbers.ForEach(number => evidence.Add(number.Proves));

        Assert.Equal(first, numbers[0].Value(evidence.Style));
    }

    [Theory]
    [InlineData("2025-03-04")]
    [InlineData("2025/3/4")]
    [InlineData("20250304")]
    [InlineData("2025-03-04T23:30:00.000-05:00")]
    [InlineData("2025-03-04 1:05 PM")]
    [InlineData("4.3.25")]
    [InlineData("Di., 04.03.2025 10:15 Uhr")]
    [InlineData("Tuesday, March 4th, 2025")]
    [InlineData("04-Mar-25")]
    [InlineData("4. März 2025")]
    [InlineData("mar. 4 mars 2025 à 10h30")]
    [InlineData("4 de marzo de 2025")]
    public void These_are_all_the_fourth_of_March(string text) =>
        Assert.Equal(new DateOnly(2025, 3, 4), PrintedDate.Parse(text)?.Value(null));

    [Theory]
    [InlineData("03/04/2025", "2025-04-03", "2025-03-04")]
    [InlineData("13/04/2025", "2025-04-13", null)]
    [InlineData("4/13/25 9:00", null, "2025-04-13")]
    [InlineData("31/02/2025", null, null)]
    [InlineData("March 2025", null, null)]
    [InlineData("4 jui 2025", null, null)]
    [InlineData("Lot 03/04/2025", null, null)]
    public void A_date_has_a_day_in_each_order_that_can_read_it(string text, string? dayFirst, string? monthFirst) =>
        Assert.Equal(
            (dayFirst, monthFirst),
            (Iso(PrintedDate.Parse(text)?.DayFirst), Iso(PrintedDate.Parse(text)?.MonthFirst))
        );

    [Theory]
    [InlineData(45720.75, "2025-03-04")]
    [InlineData(2025, null)]
    public void A_serial_is_a_day_only_in_our_time(double serial, string? day) =>
        Assert.Equal(day, Iso(PrintedDate.FromSerial(serial)));

    private static string? Iso(DateOnly? day) => day?.ToString("O", CultureInfo.InvariantCulture);
}
