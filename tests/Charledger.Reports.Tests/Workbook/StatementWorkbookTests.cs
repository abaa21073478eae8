using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using Charledger.Reports.Workbook;
using Charledger.Reports.Workbook.Grid;
using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;

namespace Charledger.Reports.Tests.Workbook;

public sealed partial class StatementWorkbookTests
{
    /// <summary>All are in ECMA-376's first edition and in OpenFormula, and none needs to be entered as an array.</summary>
    private static readonly string[] CommonFunctions =
    [
        "AVERAGE",
        "COUNT",
        "COUNTIFS",
        "EDATE",
        "IF",
        "IFERROR",
        "INDEX",
        "INT",
        "ISNUMBER",
        "LN",
        "MATCH",
        "MAX",
        "MIN",
        "ROUND",
        "ROUNDUP",
        "ROW",
        "SQRT",
        "STDEV",
        "SUM",
        "SUMPRODUCT",
        "SUMSQ",
    ];

    [Fact]
    public void The_same_inputs_give_the_same_bytes_in_any_culture()
    {
        var before = CultureInfo.CurrentCulture;
        var calculation = Variants.WithAwkwardIds().Calculate();
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo("tr-TR") { NumberFormat = { NegativeSign = "−" } };
            var bytes = StatementWorkbook.Of(calculation, calculation.Statements().First());

            Assert.Equal(Trials.Of("awkward-ids").First().Bytes, bytes);
            Assert.All(new ZipArchive(new MemoryStream(bytes)).Entries, part =>
                Assert.Equal(2000, part.LastWriteTime.Year)
            );
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void The_file_is_valid_Office_Open_XML()
    {
        using var document = SpreadsheetDocument.Open(
            new MemoryStream(Trials.Of("awkward-ids").First().Bytes),
            isEditable: false
        );

        Assert.Empty(
            new OpenXmlValidator().Validate(document).Select(fault => $"{fault.Part?.Uri}: {fault.Description}")
        );
    }

    [Theory]
    [InlineData("own-sample-in-reflectance-pool")]
    [InlineData("isometric-method-b")]
    [InlineData("rainbow-kilns")]
    [InlineData("acr-stability")]
    public void Formulas_use_only_functions_that_every_spreadsheet_has(string project)
    {
        using var workbook = new XLWorkbook(new MemoryStream(Trials.Of(project).First().Bytes));
        var used = workbook
            .Worksheets.SelectMany(sheet => sheet.CellsUsed(cell => cell.HasFormula))
            .SelectMany(cell => Function().Matches(cell.FormulaA1))
            .Select(call => call.Value)
            .ToHashSet();

        Assert.Contains("SUM", used);
        Assert.Empty(used.Except(CommonFunctions));
    }

    [Fact]
    public void It_opens_on_the_summary_and_an_input_looks_unlike_a_formula()
    {
        using var workbook = new XLWorkbook(new MemoryStream(Trials.Of("rainbow-one-batch").Single().Bytes));
        var deliveries = workbook.Worksheet("Deliveries");
        var load = deliveries.Row(deliveries.SheetView.SplitRow + 1).CellsUsed().ToList();
        var amount = load.First(cell => !cell.HasFormula && cell.Value.IsNumber);

        Assert.Equal(("Summary", true), (workbook.Worksheet(1).Name, workbook.Worksheet(1).TabActive));
        Assert.Equal(100, amount.GetDouble());
        Assert.All(load.Where(cell => cell.HasFormula), cell =>
            Assert.NotEqual(amount.Style.Fill.BackgroundColor, cell.Style.Fill.BackgroundColor)
        );
        Assert.Equal("records/deliveries.csv, row 2", load[^1].GetText());
    }

    [Theory]
    [InlineData(
        "deliveries and charges summed",
        "The deliveries pass a sheet's limit of 2 rows",
        "Samples",
        "Deliveries"
    )]
    [InlineData("deliveries and charges summed", "The charges pass a sheet's limit of 2 rows", "Charges", "Deliveries")]
    [InlineData("clamped deliveries summed", "The deliveries pass", "Samples", "Clamping")]
    [InlineData("batches summed", "The batches or samples pass", "Stored", "Samples")]
    public void Past_the_row_limit_it_sums_and_says_so(string trial, string sentence, string kept, string dropped)
    {
        var summed = Trials
            .Of(trial)
            .Select(each => Sheets.StoredIn(each.Bytes))
            .First(sheets => sheets["Summary"].Any(row => row[0].StartsWith(sentence, StringComparison.Ordinal)));

        Assert.Contains(kept, summed.Names);
        Assert.DoesNotContain(dropped, summed.Names);
        Assert.InRange(
            summed["Stored"].SkipWhile(row => row[0] != "Batch").Count() - 1,
            1,
            Trials.Limited[trial].RowLimit
        );
    }

    [Fact]
    public void A_sheet_that_just_meets_the_limit_is_listed()
    {
        var calculation = EditedProject.OfCase("rainbow-one-batch").Calculate();
        var sheets = Sheets.StoredIn(StatementWorkbook.Of(calculation, calculation.Statements().Single(), rowLimit: 1));

        Assert.Contains("Deliveries", sheets.Names);
        Assert.DoesNotContain(sheets.Cells, cell => cell.Contains("sheet's limit", StringComparison.Ordinal));
    }

    [Fact]
    public void A_large_workbook_is_left_to_be_calculated_as_it_opens_and_says_so()
    {
        var loads = Enumerable
            .Range(0, 2000)
            .Select(load => $"D{load},B1,2025-04-10,0.01,t,soil,15")
            .Prepend("delivery_id,batch_id,date,amount,unit,end_use,soil_temp_c");
        var calculation = EditedProject
            .OfCase("rainbow-one-batch")
            .With("records/deliveries.csv", string.Join('\n', loads))
            .Calculate();
        var sheets = Sheets.StoredIn(StatementWorkbook.Of(calculation, calculation.Statements().Single()));

        Assert.Equal("", sheets.Recalculated("Credits"));
        Assert.Contains(sheets["Summary"], row => row[0].Contains("calculated as it opens", StringComparison.Ordinal));
    }

    [Fact]
    public void Text_that_a_cell_cannot_hold_is_mended()
    {
        Assert.Equal("a␀\uFFFD\uFFFD🌱", CellText.Of("a\0\ud800\uffff🌱"));
        Assert.InRange(CellText.Of(new string('x', 100_000)).Length, 32_000, 32_767);
    }

    [GeneratedRegex(@"[A-Za-z_.0-9]+(?=\()")]
    private static partial Regex Function();
}
