using System.Text;
using Charledger.Core.Labs;
using Charledger.Core.Sources;
using Charledger.Intake.LabReports;
using Charledger.Testing;
using CsCheck;

namespace Charledger.Intake.Tests.LabReports;

public class HardInputTests
{
    private static readonly string[] Cells =
    [
        "",
        "",
        "",
        "Sample ID",
        "Sample",
        "Lab no.",
        "Client:",
        "B-1",
        "B-2",
        "Parameter",
        "Result",
        "Unit",
        "LOQ",
        "Basis",
        "Mean",
        "Count",
        "n",
        "Rep 1",
        "Blank",
        "Total",
        "Corg",
        "Carbon",
        "organic",
        "H",
        "H/Corg",
        "Moisture",
        "Ash",
        "Lead",
        "Ro (%)",
        "Ro ≥ 2 %",
        "Residual carbon",
        "Reactive carbon",
        "Dry matter",
        "Class",
        "From",
        "%",
        "% dry",
        "g/kg",
        "mg/kg",
        "as received",
        "dry",
        "78.4",
        "0",
        "100",
        "2,5",
        "1,234",
        "-3",
        "<0.1",
        ">9",
        "ND",
        "-",
        "1e308",
        "1.0-1.5",
        "2.0-2.5",
        "2.5-3.0",
        "3 ± 1",
        "Moisture: 9 %; ash = 3 (n = 2).",
        "All results are dry, except",
        "* as received",
        "(",
        ":",
        "=",
        "¹",
        "Sample: ",
        "94 % of readings ≥ 2 %",
        "Bio-oil",
        "\uD83D\uDE00",
    ];

    private static readonly Gen<string[][]> Grids = Gen.Int[0, Cells.Length - 1]
        .Select(index => Cells[index])
        .Array[1, 6]
        .Array[1, 12];

    [Fact]
    public void Each_file_that_cannot_be_read_is_refused_with_its_cause()
    {
        var whole = Pdfs.Of(Pdfs.Certificate);
        var key = new string('a', 64);
        (string Code, string Cause, byte[] Bytes)[] files =
        [
            ("empty-file", "empty", []),
            ("file-too-large", "50 MB", new byte[LabReportReader.MostBytes + 1]),
            ("too-many-pages", "500 pages", Pdfs.Of(Pdfs.Certificate, pages: 501)),
            ("damaged-pdf", "cut short", whole[..(whole.Length * 9 / 10)]),
            ("damaged-pdf", "damaged", "%PDF-1.4 nothing else %%EOF"u8.ToArray()),
            ("damaged-pdf", "damaged", Pdfs.Of(["/A Do"], forms: ["7 0 R", "6 0 R"])),
            ("damaged-pdf", "damaged", Pdfs.Of(["/A Do"], forms: [Pdfs.Form("/B Do"), Pdfs.Form("/A Do")])),
            ("damaged-pdf", "damaged", Pdfs.Of(["/A Do"], forms: [Pdfs.Form("/A Do"), Pdfs.Form("")])),
            (
                "damaged-pdf",
                "damaged",
                Pdfs.Of(
                    ["/A Do"],
                    forms:
                    [
                        Stream("/Filter /ASCIIHexDecode /Resources 8 0 R", "2f4220446f>"),
                        Stream("/Resources 8 0 R", "/A Do"),
                        "<< /XObject << /A 6 0 R /B 7 0 R >> >>",
                    ]
                )
            ),
            (
                "damaged-pdf",
                "damaged",
                Pdfs.Of(
                    ["/A Do"],
                    forms: [Stream("/Resources << /ColorSpace << /C 7 0 R >> >>", "/C cs"), "[/Indexed 7 0 R 1 <0000>]"]
                )
            ),
            (
                "password",
                "password",
                Pdfs.Of(
                    Pdfs.Certificate,
                    trailerEntries: $"/ID [<{key}> <{key}>] /Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O <{key}> /U <{key}> >>"
                )
            ),
            ("no-text", "scan", Pdfs.Of("0 0 99 99 re f")),
            (
                "pdf-too-large",
                "unpacks to more than the limit",
                Pdfs.Of(Enumerable.Repeat(new string(' ', 1 << 20), 50))
            ),
            ("unreadable-picture", "HEIC", [0, 0, 0, 24, .. "ftypheic"u8]),
            ("unreadable-picture", "damaged", [.. "II*\0"u8, 9, 9, 9, 9]),
            (
                "cell-too-long",
                "32,000 characters",
                Encoding.UTF8.GetBytes($"sample_id,c_org_pct\n{new string('x', 32_001)},80")
            ),
            ("no-values", "no result", "name,price\npencil,2.50"u8.ToArray()),
        ];

        Assert.All(files, file =>
        {
            var report = Reports.Of(file.Bytes);
            Assert.Equal((ReadStatus.Refused, 0, file.Code), (report.Status, report.Samples.Count, report.Codes()));
            Assert.Matches($"^{Reports.Path}.*{file.Cause}", Assert.Single(report.Findings).Message);
        });
    }

    [Fact]
    public void The_format_is_told_from_the_bytes_and_not_from_the_name()
    {
        Assert.Equal(78.4, LabReportReader.Read("report.csv", Pdfs.Of(Pdfs.Certificate), null).ValueOf(LabKey.COrgPct));
        Assert.Equal(
            78.4,
            LabReportReader
                .Read("report.pdf", "sample_id,c_org_pct\nB-1,78.4"u8.ToArray(), null)
                .ValueOf(LabKey.COrgPct)
        );
    }

    [Fact]
    public void No_table_makes_the_reader_fail_or_accept_what_cannot_be() =>
        Grids.Sample(
            rows => AssertSound(Reports.Of(string.Join('\n', rows.Select(row => string.Join('|', row))))),
            seed: "0000000000a1",
            iter: 1000,
            threads: 1
        );

    [Fact]
    public void No_page_makes_the_reader_fail_or_accept_what_cannot_be() =>
        Gen.Select(Grids, Gen.Int[20, 90], Gen.Int[4, 16])
            .Sample(
                (rows, across, down) =>
                    AssertSound(
                        Reports.Of(
                            Pdfs.Of(
                                rows.SelectMany(
                                    (row, y) =>
                                        row.Select(
                                            (cell, x) =>
                                                Pdfs.Text(
                                                    20 + x * across,
                                                    700 - y * down,
                                                    cell.Replace("(", "\\(").Replace(")", "\\)")
                                                )
                                        )
                                )
                            )
                        )
                    ),
                seed: "0000000000a2",
                iter: 300,
                threads: 1
            );

    [Fact]
    public void No_damaged_byte_makes_the_reader_fail()
    {
        var whole = File.ReadAllBytes(
            Repository.PathTo("tests/Fixtures/lab-reports/examples/monospaced-as-received-only.pdf")
        );

        Gen.Select(Gen.Int[0, whole.Length - 1], Gen.Byte)
            .Sample(
                (at, value) => AssertSound(Reports.Of([.. whole[..at], value, .. whole[(at + 1)..]])),
                seed: "0000000000a3",
                iter: 200,
                threads: 1
            );
    }

    private static string Stream(string entries, string drawing) =>
        $"<< /Subtype /Form /BBox [0 0 9 9] {entries} /Length {drawing.Length} >>\nstream\n{drawing}\nendstream";

    private static void AssertSound(LabReport report)
    {
        Assert.All(report.Findings, finding =>
            Assert.False(finding.Code is "reader-fault" or "too-slow", finding.Message)
        );
        Assert.True(report.Status == ReadStatus.Accepted || report.Findings.Count > 0);
        foreach (var sample in report.Samples.Where(sample => sample.Status == ReadStatus.Accepted))
        {
            Assert.False(string.IsNullOrWhiteSpace(sample.SampleId));
            Assert.NotEmpty(sample.Values);
            Assert.All(sample.Values, pair => Assert.InRange(pair.Value.Value, 0, LabQuantity.Of(pair.Key).Maximum));
        }
    }
}
