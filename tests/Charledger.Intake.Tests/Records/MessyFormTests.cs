using System.Globalization;
using System.Text;
using Charledger.Core.Credits;
using Charledger.Core.Joining;
using Charledger.Core.Sources;
using Charledger.Core.Statements;
using Charledger.Intake.Tests.Tables;
using Charledger.Testing;
using ClosedXML.Excel;

namespace Charledger.Intake.Tests.Records;

/// <summary>A project's records, saved again as people save them, give the clean files' statements.</summary>
public class MessyFormTests
{
    private static readonly Dictionary<string, string> Synonyms = new()
    {
        ["batch_id"] = "Batch No.",
        ["delivery_id"] = "Shipment #",
        ["amount"] = "Net weight",
        ["end_use"] = "Application",
        ["moisture_pct"] = "Moisture content (%)",
        ["soil_temp_c"] = "Soil temperature [°C]",
        ["bulk_density_t_m3"] = "Schüttdichte in t/m³",
        ["factor_kg"] = "Emission factor (kg CO₂e / unit)",
        ["start"] = "Start date",
        ["flow_kg_h"] = "Flow rate, kg/h",
        ["dry_t"] = "Dry mass (t)",
        ["ch4_g_per_kg"] = "Methane (g/kg)",
    };

    private static readonly Dictionary<string, Form> Forms = new()
    {
        ["UTF-16 with tabs"] = new() { Delimiter = '\t', Encoding = Encoding.Unicode },
        ["Excel in Germany"] = new()
        {
            Delimiter = ';',
            Marks = ",.",
            Dates = "dd.MM.yyyy",
            Encoding = CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        },
        ["Excel in the United States"] = new() { Marks = ".,", Dates = "M/d/yyyy h:mm tt" },
        ["Excel in France, with a sep line"] = new()
        {
            Delimiter = ';',
            Marks = ",\u202F",
            Dates = "dd/MM/yy",
            Above = "sep=;\r\n",
        },
        ["quoted decimal commas"] = new() { Marks = "," },
        ["month names"] = new() { Dates = "MMMM d, yyyy" },
        ["serials"] = new() { Dates = null },
        ["titles, gaps and a total"] = new()
        {
            Above = "Riverbend, all records\r\nPrinted:,2026-01-05\r\n\r\n",
            Between = "\r\n,,,\r\n",
            Below = "\r\nTotal,,,,\r\n",
        },
        ["capitals and spaces"] = new() { Header = name => $" {name.ToUpperInvariant().Replace('_', ' ')} " },
        ["synonyms with units"] = new() { Header = name => Synonyms.GetValueOrDefault(name, name) },
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void As_text(string name) =>
        AssertSameStatements(tables =>
            tables.Select(
                (table, index) => SourceReader.Read($"records/export {index}.csv", Forms[name].Write(table.Rows), null)
            )
        );

    [Fact]
    public void As_one_workbook_with_a_sheet_for_each_kind() =>
        AssertSameStatements(tables =>
            [
                SourceReader.Read(
                    "records/all.xlsx",
                    Workbooks.Of(book =>
                        tables.ForEach(table =>
                            book.AddRows(table.Name, [.. table.Rows.Select(row => row.Select(Typed).ToArray())])
                        )
                    ),
                    null
                ),
            ]
        );

    private static void AssertSameStatements(
        Func<List<(string Name, string[][] Rows)>, IEnumerable<FileReading>> saveAgain
    )
    {
        foreach (
            var folder in new[] { "isometric-biochar-mixed", "rainbow-distributed-biochar-mixed" }.Select(Cases.Project)
        )
        {
            var clean = ProjectFolder.Read(folder);
            var tables = Directory
                .GetFiles(Path.Combine(folder, "records"))
                .Select(file =>
                    (
                        Path.GetFileNameWithoutExtension(file),
                        File.ReadLines(file).Select(line => line.Split(',')).ToArray()
                    )
                )
                .ToList();

            var messy = saveAgain(tables).ToList();

            Assert.Empty(messy.SelectMany(reading => reading.Findings));
            var expected = Totals(clean.Readings);
            Assert.Equal(
                expected,
                Totals([
                    .. messy,
                    .. clean.Readings.Where(reading => ProjectLayout.KindOf(reading.Path) != SourceKind.Records),
                ])
            );
            Assert.Contains(expected, totals => totals.Credits > 0);

            List<Totals> Totals(IReadOnlyList<FileReading> readings) =>
                [
                    .. ProjectCalculation
                        .Of(clean.Settings!, readings)
                        .Statements()
                        .Select(statement => statement.Totals),
                ];
        }
    }

    private static XLCellValue Typed(string text) =>
        DateTime.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day) ? day
        : double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number
        : text;

    private sealed record Form
    {
        public char Delimiter { get; init; } = ',';

        /// <summary>The decimal mark, and then any separator of thousands.</summary>
        public string Marks { get; init; } = ".";

        /// <summary>Null writes serials.</summary>
        public string? Dates { get; init; } = "yyyy-MM-dd";

        public Encoding Encoding { get; init; } = Encoding.UTF8;

        public Func<string, string> Header { get; init; } = name => name;

        public string Above { get; init; } = "";

        public string Between { get; init; } = "\r\n";

        public string Below { get; init; } = "";

        public byte[] Write(string[][] rows)
        {
            var lines = rows.Select(
                (row, index) =>
                    string.Join(
                        Delimiter,
                        row.Select(index == 0 ? Header : Written)
                            .Select(cell => cell.Contains(Delimiter) ? $"\"{cell}\"" : cell)
                    )
            );
            return [.. Encoding.GetPreamble(), .. Encoding.GetBytes(Above + string.Join(Between, lines) + Below)];
        }

        private string Written(string text) =>
            Typed(text) switch
            {
                { IsDateTime: true } day when Dates is null => day.GetDateTime()
                    .ToOADate()
                    .ToString(CultureInfo.InvariantCulture),
                { IsDateTime: true } day => day.GetDateTime().ToString(Dates, CultureInfo.InvariantCulture),
                { IsNumber: true } number => number
                    .GetNumber()
                    .ToString(
                        "#,0.#########",
                        new NumberFormatInfo { NumberDecimalSeparator = Marks[..1], NumberGroupSeparator = Marks[1..] }
                    ),
                _ => text,
            };
    }
}
