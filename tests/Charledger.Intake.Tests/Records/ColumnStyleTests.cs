using System.Globalization;
using Charledger.Core.Projects;
using static Charledger.Intake.Tests.Records.Readings;

namespace Charledger.Intake.Tests.Records;

public class ColumnStyleTests
{
    [Theory]
    [InlineData(',', "12.345", "14", null, "12.345")]
    [InlineData(',', "1,234", "14", null, "")]
    [InlineData(',', "1,234", "14", "Point", "1234")]
    [InlineData(',', "1,234", "14.5", null, "1234")]
    [InlineData(',', "12.345", "14,5", null, "")]
    [InlineData(',', "12.345", "14", "Comma", "")]
    [InlineData(',', "12.345", "14,5", "Comma", "12345")]
    [InlineData(';', "1,234", "14", null, "")]
    [InlineData(';', "1.234", "14", null, "")]
    [InlineData(';', "1,234", "14", "Comma", "1.234")]
    [InlineData(';', "1,234", "14,5", null, "1.234")]
    [InlineData(';', "1.234 0,5", "14", "Point", "1234 0.5")]
    [InlineData(';', "1,234 2.5 2,5", "14", "Point", "2.5 2.5")]
    [InlineData('\t', "1,234 1,234.5", "14", null, "1234 1234.5")]
    public void An_ambiguous_number_is_settled_by_its_column_its_table_or_the_setting(
        char delimiter,
        string amounts,
        string temperature,
        string? mark,
        string read
    )
    {
        var rows = amounts
            .Split(' ')
            .Select(
                (amount, index) =>
                    string.Join(
                        delimiter,
                        $"D{index}",
                        "B1",
                        "2025-03-04",
                        $"\"{amount}\"",
                        "kg",
                        "soil",
                        $"\"{temperature}\""
                    )
            );
        var text = string.Join('\n', rows.Prepend($"{DeliveryHeader},soil_temp_c".Replace(',', delimiter)));

        var reading = Of(
            "deliveries.csv",
            text,
            new() { DecimalMark = mark is null ? null : Enum.Parse<DecimalMark>(mark) }
        );

        Assert.Equal(
            read,
            string.Join(
                ' ',
                reading.Records!.Deliveries.Select(load => load.Amount.ToString(CultureInfo.InvariantCulture))
            )
        );
        Assert.Equal(
            reading.Records.Rejected.Count,
            reading.Findings.Count(finding => finding.Message.Contains("reading.decimalMark", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void One_decimal_comma_does_not_multiply_a_comma_separated_column_in_silence() =>
        Assert.Equal(
            "Warning points-as-thousands 1",
            Of("deliveries.csv", $"{DeliveryHeader}\nD1,B1,2025-03-04,12.345,t,soil\nD2,B1,2025-03-04,\"7,5\",t,soil")
                .Faults()
        );

    [Fact]
    public void A_reading_that_is_out_of_range_is_no_rival_and_coordinates_settle_nothing()
    {
        var reading = Of(
            "deliveries.csv",
            "delivery_id;batch_id;date;amount;unit;end_use;lat;lon\nD1;B1;2025-03-04;2;t;soil;48.123;9.1234\nD2;B1;2025-03-04;1,234;t;soil;;"
        );

        Assert.Equal(
            (48.123, "Held ambiguous-number 3"),
            (reading.Records!.Deliveries.Single().Latitude, reading.Faults())
        );
    }

    [Theory]
    [InlineData("date", "03/04/2025 05/06/2025", null, "")]
    [InlineData("date", "03/04/2025", "Mdy", "03-04")]
    [InlineData("date", "03/04/2025 13/04/2025", "Mdy", "04-03 04-13")]
    [InlineData("date", "03/04/2025 04/13/2025", null, "03-04 04-13")]
    [InlineData("date", "03/04/2025 04/13/2025 13/04/2025", "Dmy", "04-13 04-13")]
    [InlineData("date", "03.04.2025", null, "04-03")]
    [InlineData("date", "03.04.2025 04.13.2025", null, "03-04 04-13")]
    [InlineData("date", "04/04/2025 45720", null, "04-04 03-04")]
    [InlineData("Date (mm/dd/yyyy)", "03/04/2025", "Dmy", "03-04")]
    public void An_ambiguous_date_is_settled_by_its_column_its_header_or_the_setting(
        string header,
        string dates,
        string? order,
        string read
    )
    {
        var text = string.Join(
            '\n',
            dates.Split(' ').Select((date, index) => $"S{index},B1,{date}").Prepend($"sample_id,batch_id,{header}")
        );

        var reading = Of(
            "samples.csv",
            text,
            new() { DateOrder = order is null ? null : Enum.Parse<DateOrder>(order) }
        );

        Assert.Equal(
            read,
            string.Join(
                ' ',
                reading.Records!.Samples.Select(sample => sample.Date.ToString("MM-dd", CultureInfo.InvariantCulture))
            )
        );
    }

    [Fact]
    public void A_setting_for_the_project_does_not_turn_dotted_dates_round()
    {
        var reading = Of(
            "samples.csv",
            "sample_id,batch_id,date\nS1,B1,03.04.2025",
            new() { DateOrder = DateOrder.Mdy }
        );

        Assert.Equal(new DateOnly(2025, 4, 3), reading.Clean().Samples.Single().Date);
    }

    [Fact]
    public void Dates_that_stay_ambiguous_get_one_finding_that_names_the_setting()
    {
        var finding = Assert.Single(
            Of("samples.csv", "sample_id,batch_id,date\nS1,B1,03/04/2025\nS2,B1,05/06/2025").Findings
        );

        Assert.Equal(
            "records/samples.csv, row 2: date is \"03/04/2025\", which may be 2025-04-03 or 2025-03-04. Write the dates as year-month-day, "
                + "or have the registry set \"How files are read: Dates\" in Set-up (project.json: reading.dateOrder). The same goes for row 3.",
            finding.Message
        );
    }
}
