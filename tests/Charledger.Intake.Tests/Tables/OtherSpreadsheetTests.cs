using System.IO.Compression;
using Charledger.Core.Sources;

namespace Charledger.Intake.Tests.Tables;

public class OtherSpreadsheetTests
{
    [Theory]
    [InlineData("ods", "content.xml", "File, Save As")]
    [InlineData("xlsb", "xl/workbook.bin", "File, Save As")]
    [InlineData("numbers", "Index/Document.iwa", "File, Export To, Excel")]
    public void A_zipped_format_is_refused_with_the_steps_to_save_it_as_XLSX(
        string extension,
        string part,
        string steps
    )
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
            zip.CreateEntry(part);

        AssertRefused(extension, bytes.ToArray(), steps);
    }

    [Fact]
    public void So_is_an_old_workbook_and_a_web_page_that_is_named_as_one()
    {
        AssertRefused("xls", [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1], "Excel Workbook (*.xlsx)");
        AssertRefused("xls", "<html><table><tr><td>1</td></tr></table></html>"u8.ToArray(), "Excel Workbook (*.xlsx)");
    }

    private static void AssertRefused(string extension, byte[] bytes, string steps) =>
        Assert.All(["records/deliveries", "labs/north/results"], name =>
        {
            var reading = SourceReader.Read($"{name}.{extension}", bytes, null);

            Assert.Equal(ReadStatus.Refused, reading.Status);
            Assert.Contains(steps, Assert.Single(reading.Findings).Message);
        });
}
