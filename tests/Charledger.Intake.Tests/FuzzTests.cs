using System.Globalization;
using System.IO.Compression;
using System.Text;
using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Sources;
using Charledger.Intake.Tests.Tables;
using Charledger.Intake.Values;
using Charledger.Testing;
using CsCheck;

namespace Charledger.Intake.Tests;

/// <summary>Seeded runs of hostile input through our own parsers. None may throw, and what they do give must be right.</summary>
public class FuzzTests
{
    private const int PatienceMs = 300_000;

    private static readonly string[] Pieces =
    [
        "0",
        "1",
        "9",
        "00",
        "12",
        "31",
        "000",
        "2025",
        "99999999999",
        ".",
        ",",
        ";",
        "\t",
        "\"",
        "'",
        " ",
        "\u00A0",
        "\n",
        "\r",
        "\0",
        "-",
        "−",
        "+",
        "/",
        ":",
        "%",
        "<",
        "=",
        "e",
        "E+",
        "T",
        "Z",
        "Mar",
        "mai",
        "de",
        "Total",
        "(",
        ")",
        "kg",
        "°F",
        "#N/A",
        "٣",
        "\uD83D",
        "{",
        "}",
        "[",
        "]",
        "null",
        "\\u",
    ];

    private readonly Random random = new(4);

    [Fact(Timeout = PatienceMs)]
    public Task Numbers_and_dates_never_throw_and_their_quick_paths_agree() =>
        Task.Run(() =>
        {
            var quick = 0;
            for (var round = 0; round < 60_000; round++)
            {
                var text = round % 2 == 0 ? Junk(8) : Mangled(round % 4 == 1 ? "2024-02-29" : "120.345");
                var (number, date, utf8) = (
                    PrintedNumber.Parse(text),
                    PrintedDate.Parse(text),
                    Encoding.UTF8.GetBytes(text)
                );
                Assert.True(double.IsFinite(number?.WithPoint ?? 0) && double.IsFinite(number?.WithComma ?? 0), text);
                Assert.Equal(number, PrintedNumber.ParsePlain(utf8) ?? number);
                Assert.Equal(date?.Value(null), PrintedDate.ParseIso(utf8) ?? date?.Value(null));
                quick += PrintedNumber.ParsePlain(utf8) is null && PrintedDate.ParseIso(utf8) is null ? 0 : 1;
            }

            Assert.InRange(quick, 1000, 60_000);
        });

    [Fact]
    public void A_number_in_any_style_reads_back_under_its_own_mark() =>
        Gen.Select(
                Gen.Long[-99_999_999_999, 99_999_999_999],
                Gen.Int[0, 5],
                OneOf(".", ".,", ". ", ".'", ",", ",.", ",\u202F")
            )
            .Sample(
                (digits, decimals, marks) =>
                {
                    var value = digits / (decimal)Math.Pow(10, decimals);
                    var text = value.ToString(
                        $"N{decimals}",
                        new NumberFormatInfo { NumberDecimalSeparator = marks[..1], NumberGroupSeparator = marks[1..] }
                    );
                    Assert.Equal(
                        digits / Math.Pow(10, decimals),
                        PrintedNumber.Parse(text)?.Value(marks[0] == '.' ? DecimalMark.Point : DecimalMark.Comma)
                    );
                },
                seed: "000000000001",
                iter: 5000,
                threads: 1
            );

    [Fact]
    public void A_date_in_any_style_reads_back_under_its_own_order() =>
        Gen.Select(
                Gen.Int[0, 20_000],
                OneOf(
                    "d/M/yy",
                    "dd.MM.yyyy",
                    "MM/dd/yyyy h:mm tt",
                    "M-d-yy",
                    "ddd d MMM yyyy",
                    "MMMM d, yyyy",
                    "yyyyMMdd",
                    "s"
                )
            )
            .Sample(
                (days, format) =>
                {
                    var moment = new DateTime(2000, 1, 1, 23, 30, 0).AddDays(days);
                    var text = moment.ToString(format, CultureInfo.InvariantCulture);
                    Assert.Equal(
                        DateOnly.FromDateTime(moment),
                        PrintedDate.Parse(text)?.Value(format[0] == 'M' ? DateOrder.Mdy : DateOrder.Dmy)
                    );
                },
                seed: "000000000001",
                iter: 5000,
                threads: 1
            );

    [Theory(Timeout = PatienceMs)]
    [InlineData("records/batches.csv")]
    [InlineData("records/deliveries.csv")]
    [InlineData("records/emissions.csv")]
    [InlineData("records/feedstocks.csv")]
    [InlineData("records/flue.csv")]
    [InlineData("labs.csv")]
    [InlineData("project.json")]
    public Task A_mangled_file_is_read_or_has_a_finding(string path) =>
        Task.Run(() =>
        {
            var lines = File.ReadLines(Path.Combine(Cases.Project("isometric-biochar-mixed"), path));
            var clean = string.Join('\n', lines.Take(path.EndsWith(".csv", StringComparison.Ordinal) ? 5 : 99));
            for (var round = 0; round < 400; round++)
            {
                AssertExplained(
                    SourceReader.Read(
                        path,
                        (round % 5 == 0 ? Encoding.Unicode : Encoding.UTF8).GetBytes(Mangled(clean)),
                        null
                    )
                );
            }
        });

    [Fact(Timeout = PatienceMs)]
    public Task A_mangled_workbook_is_read_or_has_a_finding() =>
        Task.Run(() =>
        {
            var clean = Workbooks.Of(book =>
                book.AddRows("samples", ["sample_id", "batch_id", "date"], ["S1", 7, new DateTime(2025, 3, 4)], ["S2"])
                    .Range("B2:B3")
                    .Merge()
            );
            for (var round = 0; round < 300; round++)
            {
                AssertExplained(
                    SourceReader.Read(
                        "records/book.xlsx",
                        round % 3 == 0 ? WithBytesChanged(clean) : WithPartMangled(clean),
                        null
                    )
                );
            }
        });

    private static Gen<string> OneOf(params string[] choices) =>
        Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    private static void AssertExplained(FileReading reading)
    {
        var isWhole =
            reading.Status == ReadStatus.Accepted
            && (reading.Settings is not null || reading.Records is { Rejected.Count: 0 });
        Assert.True(isWhole || reading.Findings.Count > 0);
        Assert.All(reading.Findings, finding => Assert.StartsWith(reading.Path, finding.Message));
    }

    private string Junk(int most) => string.Concat(random.GetItems(Pieces, random.Next(most + 1)));

    private string Mangled(string text)
    {
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var at = random.Next(text.Length + 1);
            text = text[..at] + Junk(2) + text[Math.Min(text.Length, at + random.Next(3))..];
        }

        return text;
    }

    private byte[] WithBytesChanged(byte[] clean)
    {
        var bytes = clean[..(clean.Length - (random.Next(4) == 0 ? random.Next(100) : 0))];
        random.NextBytes(bytes.AsSpan(random.Next(bytes.Length - 2), 2));
        return bytes;
    }

    private byte[] WithPartMangled(byte[] clean)
    {
        using var stream = new MemoryStream();
        stream.Write(clean);
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Update, leaveOpen: true))
        {
            using var part = zip.GetEntry(
                        random.GetItems(["xl/worksheets/sheet1.xml", "xl/workbook.xml", "xl/styles.xml"], 1)[0]
                    )!
                .Open();

            // Changing values and attributes alone leaves the XML well formed, so that the damage gets past its parser.
            var xml = System.Text.RegularExpressions.Regex.Replace(
                new StreamReader(part).ReadToEnd(),
                "(?<=[\">])[A-Z0-9:]+(?=[\"<])",
                match => random.Next(12) == 0 ? Junk(2) : match.Value
            );
            part.SetLength(0);
            part.Write(Encoding.UTF8.GetBytes(xml));
        }

        return stream.ToArray();
    }
}
