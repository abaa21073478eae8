using System.IO.Compression;
using System.Text;
using Charledger.Testing;

namespace Charledger.Cli.Tests;

/// <summary>Each limit on a table, tried in a process whose memory and time are capped.</summary>
public class TableLimitTests
{
    private const string Header = "emission_id,date,category,quantity,unit,factor_kg\n";
    private const string HeapOf256Megabytes = "10000000";
    private const int Megabyte = 1_000_000;

    [Fact]
    public async Task A_file_past_a_limit_is_refused_by_its_name_within_256_MB()
    {
        using var project = new ScratchFolder().CopyFrom(Cases.Project("rainbow-one-batch"));
        using (var huge = File.Create(project.PathTo("records/huge.csv")))
            huge.SetLength((500 * Megabyte) + 1);
        project.Write("records/rows.csv", Header + string.Concat(Enumerable.Repeat("E,1\n", 5_000_001)));
        project.Write("records/cell.csv", Header + new string('x', 32_001));
        project.Write("records/quote.csv", $"{Header}\"{new string('x', 20 * Megabyte)}");
        project.Write("records/columns.csv", Header + new string(',', 100_000));
        project.Write("records/bomb.xlsx", Workbook(Enumerable.Repeat("<row/>".PadRight(Megabyte), 1001)));
        project.Write(
            "records/text.xlsx",
            Workbook(Enumerable.Repeat(new string('x', Megabyte), 200).Prepend("<row><c t=\"inlineStr\"><is><t>"))
        );
        project.Write(
            "records/wide.xlsx",
            Workbook(Enumerable.Repeat(string.Concat(Enumerable.Repeat("<c/>", Megabyte)), 25).Prepend("<row>"))
        );
        var longText = $"<row><c t=\"inlineStr\"><is><t>{new string('x', 30_000)}</t></is></c></row>";
        project.Write("records/inline.xlsx", Workbook(Enumerable.Repeat(longText, 7_000)));
        project.Write(
            "records/emissions-shared.xlsx",
            Workbook(SharingOneText(rows: 7_000), sharedText: new string('x', 30_000))
        );
        project.Write("records/corner.xlsx", Workbook(["<row r=\"1048576\"><c r=\"XFD1048576\"><v>1</v></c></row>"]));
        project.Write(
            "records/locked.xlsx",
            [0xD0, 0xCF, 0x11, 0xE0, .. Encoding.Unicode.GetBytes("EncryptedPackage")]
        );
        var start = CommandRun.StartInfo("calc", project.Root, "--format", "json");
        start.Environment["DOTNET_GCHeapHardLimit"] = HeapOf256Megabytes;

        var run = await CommandRun.OfAsync(start, TimeSpan.FromMinutes(2));

        Assert.Equal((1, ""), (run.ExitCode, run.Messages));
        var messages = run
            .Json.GetProperty("findings")
            .EnumerateArray()
            .Select(finding => finding.GetProperty("message").GetString())
            .ToList();
        (string File, string Limit)[] refusals =
        [
            ("huge.csv", "500 MB"),
            ("rows.csv", "5 million rows"),
            ("cell.csv", "32,000 characters"),
            ("quote.csv", "32,000 characters"),
            ("columns.csv", "16,384 columns"),
            ("bomb.xlsx", "1 GB"),
            ("text.xlsx", "32,000 characters"),
            ("wide.xlsx", "20 MB"),
            ("inline.xlsx", "200 MB of texts"),
            ("emissions-shared.xlsx", "200 million characters"),
            ("corner.xlsx", "250 million cells"),
            ("locked.xlsx", "password"),
        ];
        Assert.All(refusals, refusal =>
            Assert.Contains(
                refusal.Limit,
                Assert.Single(messages, message =>
                    message!.StartsWith($"records/{refusal.File}", StringComparison.Ordinal)
                )
            )
        );
    }

    private static IEnumerable<string> SharingOneText(int rows)
    {
        static string Row(string cells, string last) =>
            $"<row>{string.Concat(cells.Split(',').Select(cell => $"<c t=\"inlineStr\"><is><t>{cell}</t></is></c>"))}{last}</row>";

        return Enumerable
            .Range(0, rows)
            .Select(row =>
                Row(FormattableString.Invariant($"X{row},2025-03-01,operations,1,t,1"), "<c t=\"s\"><v>0</v></c>")
            )
            .Prepend(Row($"{Header.Trim()},source", ""));
    }

    private static byte[] Workbook(IEnumerable<string> sheetData, string sharedText = "")
    {
        const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
        const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            Add(
                "xl/workbook.xml",
                [
                    $"<workbook {Main} xmlns:r=\"{Relations}\"><sheets><sheet name=\"emissions\" sheetId=\"1\" r:id=\"a\"/></sheets></workbook>",
                ]
            );
            Add(
                "xl/_rels/workbook.xml.rels",
                [
                    "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">",
                    $"<Relationship Id=\"s\" Type=\"{Relations}/sharedStrings\" Target=\"sharedStrings.xml\"/>",
                    $"<Relationship Id=\"a\" Type=\"{Relations}/worksheet\" Target=\"worksheets/a.xml\"/></Relationships>",
                ]
            );
            Add(
                "xl/worksheets/a.xml",
                sheetData.Prepend($"<worksheet {Main}><sheetData>").Append("</sheetData></worksheet>")
            );

            Add("xl/sharedStrings.xml", [$"<sst {Main}><si><t>{sharedText}</t></si></sst>"]);

            void Add(string name, IEnumerable<string> pieces)
            {
                using var part = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
                foreach (var piece in pieces)
                    part.Write(Encoding.UTF8.GetBytes(piece));
            }
        }

        return stream.ToArray();
    }
}
