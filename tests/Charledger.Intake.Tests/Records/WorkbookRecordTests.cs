using Charledger.Core.Joining;
using Charledger.Intake.Tests.Tables;
using ClosedXML.Excel;

namespace Charledger.Intake.Tests.Records;

public class WorkbookRecordTests
{
    private static readonly DateTime Day = new(2025, 3, 4);
    private static readonly XLCellValue[] DeliveryHeader =
    [
        "Delivery",
        "Batch",
        "Date",
        "Net weight (t)",
        "End use",
        "Moisture",
    ];
    private static readonly XLCellValue[][] Emissions =
    [
        ["emission_id", "date", "category", "quantity", "unit", "factor_kg"],
        ["E1", Day, "operations", 1.234, "L", 2.7],
    ];

    [Fact]
    public void Typed_cells_are_read_as_the_sheet_shows_them()
    {
        var load = Read(book =>
            {
                var sheet = book.AddRows("Sheet1", DeliveryHeader, [7, 1001, Day, 1.234, "soil", 0.125]);
                sheet.Cell("A2").Style.NumberFormat.Format = "000";
                sheet.Cell("F2").Style.NumberFormat.Format = "0%";
            })
            .Clean()
            .Deliveries.Single();

        Assert.Equal(
            ("007", "1001", 1.234, 12.5),
            (load.DeliveryId.Text, load.BatchId.Text, load.Amount, load.MoisturePct?.Value)
        );
        Assert.Equal("records/book.xlsx, sheet Sheet1, row 2", load.Source.ToString());
    }

    [Theory]
    [InlineData("F2:F3", "", 2)]
    [InlineData("D2:D3", "Held error-cell 2; Held error-cell 3", 0)]
    public void A_merged_cell_stands_for_each_of_its_rows_unless_it_is_an_amount(
        string merged,
        string faults,
        int loads
    )
    {
        var reading = Read(book =>
        {
            var sheet = book.AddRows(
                "deliveries",
                DeliveryHeader,
                ["D1", "B1", Day, 5, "soil", 30],
                [Blank.Value, "B2", Day, 6, "soil"]
            );
            sheet.Range("A2:A3").Merge();
            sheet.Range(merged).Merge();
        });

        Assert.Equal(
            (faults, loads),
            (
                reading.Faults(),
                reading.Records!.Deliveries.Count(load => load.DeliveryId == "D1" && load.MoisturePct?.Value == 30)
            )
        );
    }

    [Fact]
    public void A_failed_formula_is_no_empty_cell() =>
        Assert.Equal(
            "Held error-cell 2",
            Read(book =>
                    book.AddRows("deliveries", DeliveryHeader, ["D1", "B1", Day, 5, "soil", XLError.NoValueAvailable])
                )
                .Faults()
        );

    [Fact]
    public void A_hidden_sheet_can_charge_but_not_earn()
    {
        var reading = Read(book =>
        {
            book.AddWorksheet("empty");
            book.AddRows("deliveries", DeliveryHeader, ["D1", "B1", Day, 5, "soil"]).Hide();
            book.AddRows("emissions", Emissions).Hide();
        });

        Assert.Equal(
            ("Held hidden-sheet; Warning hidden-sheet 1", 0, 1),
            (reading.Faults(), reading.Records!.Deliveries.Count, reading.Records.Emissions.Count)
        );
    }

    [Theory]
    [InlineData("Notes", "Warning sheet-left-out")]
    [InlineData("Diesel", "Blocking unknown-table")]
    public void A_sheet_of_unknown_figures_blocks_but_one_of_notes_does_not(string name, string faults)
    {
        var reading = Read(book =>
        {
            book.AddRows(name, ["when", "litres"], [Day, 40]);
            book.AddRows("emissions", Emissions);
        });

        Assert.Equal((faults, 1.234), (reading.Faults(), reading.Records!.Emissions.Single().Quantity));
    }

    [Fact]
    public void Dates_that_a_spreadsheet_may_have_turned_round_get_a_warning() =>
        Assert.Equal(
            "Warning mixed-dates 1",
            Read(book =>
                    book.AddRows(
                        "deliveries",
                        DeliveryHeader,
                        ["D1", "B1", Day, 5, "soil"],
                        ["D2", "B1", "13/04/2025", 5, "soil"]
                    )
                )
                .Faults()
        );

    private static FileReading Read(Action<XLWorkbook> fill) =>
        SourceReader.Read("records/book.xlsx", Workbooks.Of(fill), null);
}
