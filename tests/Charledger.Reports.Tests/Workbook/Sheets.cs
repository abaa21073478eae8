using System.Globalization;
using Charledger.Core.Credits;
using ClosedXML.Excel;
using CsvHelper;

namespace Charledger.Reports.Tests.Workbook;

/// <summary>A workbook's values as text, by sheet.</summary>
internal sealed class Sheets(IReadOnlyDictionary<string, List<string[]>> byName)
{
    public IEnumerable<string> Names => byName.Keys;

    public IEnumerable<string> Cells => byName.Values.SelectMany(rows => rows).SelectMany(row => row);

    public List<string[]> this[string name] => byName[name];

    /// <summary>The results that the file holds. Nothing is calculated.</summary>
    public static Sheets StoredIn(byte[] bytes)
    {
        using var workbook = new XLWorkbook(new MemoryStream(bytes));
        return new(
            workbook.Worksheets.ToDictionary(
                sheet => sheet.Name,
                sheet =>
                    sheet
                        .RangeUsed()!
                        .Rows()
                        .Select(row =>
                            row.Cells()
                                .Select(cell => cell.CachedValue.ToString(CultureInfo.InvariantCulture))
                                .ToArray()
                        )
                        .ToList()
            )
        );
    }

    public static Sheets ExportedTo(string folder, string name) =>
        new(
            Directory
                .GetFiles(folder, $"{name}-*.csv")
                .ToDictionary(file => Path.GetFileNameWithoutExtension(file)[(name.Length + 1)..], Read)
        );

    public string Recalculated(string figure) => byName["Summary"].Single(row => row[0] == figure)[2];

    public void AssertTotals(Totals expected)
    {
        Assert.DoesNotContain(Cells, cell => cell.StartsWith('#') || cell.StartsWith("Err:", StringComparison.Ordinal));
        (string Figure, double Value)[] figures =
        [
            ("Stored", expected.StoredTco2e),
            ("Baseline", expected.BaselineTco2e),
            ("Counterfactual", expected.CounterfactualTco2e),
            ("Emissions", expected.EmissionsTco2e),
            ("Net", expected.NetTco2e),
            ("Deduction", expected.DeductionTco2e),
            ("Deficit brought in", expected.DeficitInTco2e),
            ("Deficit carried out", expected.DeficitOutTco2e),
            ("Credits", expected.Credits),
            ("Buffer credits", expected.BufferCredits),
            ("Supplier credits", expected.SupplierCredits),
            ("Avoidance credits", expected.AvoidanceCredits),
            ("Of the credits, avoided emissions", expected.BaselineCredits),
            ("Of the buffer, avoided emissions", expected.BaselineBufferCredits),
        ];

        // A figure that the methodology does not have is not listed, and must be 0.
        Assert.All(figures, figure =>
            Assert.Equal(
                figure.Value,
                double.Parse(
                    byName["Summary"].SingleOrDefault(row => row[0] == figure.Figure)?[2] ?? "0",
                    CultureInfo.InvariantCulture
                ),
                tolerance: 1e-5
            )
        );
    }

    private static List<string[]> Read(string file)
    {
        using var reader = CsvReader.Create(File.OpenRead(file), new CsvReaderOptions { HasHeader = false });
        List<string[]> rows = [];
        while (reader.Read())
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(field => reader.GetString(field))]);
        return rows;
    }
}
