using System.IO.Compression;
using System.Text.Json;
using Charledger.Core.Methodologies;
using Charledger.Testing;
using ClosedXML.Excel;

namespace Charledger.Cli.Tests;

/// <summary>A methodology that lives in the tests works through every output, so nothing in the product asks which it has.</summary>
public sealed class ToyMethodologyTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public ToyMethodologyTests()
    {
        folder.Write(
            "project/project.json",
            """
            { "id": "toy", "methodology": "toy-biochar", "start": "2025-01-01", "bufferPct": 10, "periods": [
              { "id": "H1", "end": "2025-06-30", "durabilityYears": 50 },
              { "id": "H2", "end": "2025-12-31", "durabilityYears": 50, "protocolVersion": "2" } ] }
            """
        );
        folder.Write("project/labs.csv", "lab_id,name,accreditation,valid_from\nnorth,North,ISO 17025,2020-01-01");
        folder.Write("project/labs/north/results.csv", "sample_id,moisture_pct,c_org_pct,h_corg\nS1,20,80,0.4");
        folder.Write("project/records/samples.csv", "sample_id,batch_id,date\nS1,B1,2025-03-02");
        folder.Write(
            "project/records/batches.csv",
            "batch_id,process_id,start,end,amount,unit\nB1,P1,2025-03-01,2025-03-02,250,t"
        );
        folder.Write(
            "project/records/deliveries.csv",
            """
            delivery_id,batch_id,date,amount,unit,end_use,soil_temp_c
            D1,B1,2025-04-01,125,t,soil,15
            D2,B1,2025-08-01,125,t,soil,15
            """
        );
    }

    private string Package => folder.PathTo("package.zip");

    public void Dispose() => folder.Dispose();

    // Each period stores 100 dry t × 0.8 × e^(−k × 1.5 × 0.4) × 3.5, and bears half of 200 dry t × 0.02 of dust.
    [Theory]
    [InlineData("H1", "1", 0.5, 207.429102, 205)]
    [InlineData("H2", "2", 1, 153.667258, 151)]
    public async Task It_works_through_calc_the_page_the_workbook_and_verify(
        string period,
        string version,
        double decayRate,
        double stored,
        int credits
    )
    {
        KnownMethodologies.AddForThisCaller(new ToyMethodology(), new RevisedToyMethodology());

        var statement = await CalculateAsync(period);

        var totals = statement.GetProperty("totals");
        Assert.Equal(stored, totals.GetProperty("storedTco2e").GetDouble(), 6);
        Assert.Equal(2, totals.GetProperty("emissionsTco2e").GetDouble(), 6);
        Assert.Equal(credits, totals.GetProperty("credits").GetInt32());
        Assert.Equal(version, statement.GetProperty("protocolVersion").GetString());
        Assert.Equal(decayRate, Parameter(statement, "Decay_rate"));
        Assert.Equal(0.02, Parameter(statement, "Dust_rate"));
        Assert.Equal(0.6, Parameter(statement, "H_Corg_limit"));

        var page = new StreamReader(Entry("statement.html")).ReadToEnd();
        Assert.Contains($"{ToyMethodology.Name}, Eq. 1", page, StringComparison.Ordinal);
        Assert.Contains("× 1.5 × 0.4), where W = max(1, 15 / 10)", page, StringComparison.Ordinal);
        var manifest = JsonSerializer.Deserialize<JsonElement>(Entry("manifest.json"));
        Assert.Equal(version, manifest.GetProperty("protocolVersion").GetString());

        Assert.Equal(0, (await CommandRun.OfAsync("verify", Package)).ExitCode);
    }

    [Fact]
    public async Task Its_workbook_is_live_in_its_own_parameters()
    {
        KnownMethodologies.AddForThisCaller(new ToyMethodology(), new RevisedToyMethodology());
        await CalculateAsync("H1");
        using var workbook = new XLWorkbook(Entry("statement.xlsx"));

        Assert.Equal("yes", Recalculated(workbook, "Agrees with the statement").GetText());
        Assert.Equal(205, Recalculated(workbook, "Credits").GetNumber());

        workbook.DefinedName("Decay_rate")!.Ranges.Single().FirstCell().Value = 1;
        workbook.DefinedName("Dust_rate")!.Ranges.Single().FirstCell().Value = 0.1;

        Assert.Equal(153.667258, Recalculated(workbook, "Stored").GetNumber(), 6);
        Assert.Equal(10, Recalculated(workbook, "Emissions").GetNumber(), 6);
    }

    [Fact]
    public async Task The_product_alone_does_not_know_it()
    {
        var run = await CommandRun.OfAsync("calc", folder.PathTo("project"), "--period", "H1");

        Assert.NotEqual(0, run.ExitCode);
        Assert.Contains("methodology \"toy-biochar\" is not known", run.Messages, StringComparison.Ordinal);
    }

    private static double Parameter(JsonElement statement, string name) =>
        statement
            .GetProperty("parameters")
            .EnumerateArray()
            .Single(parameter => parameter.GetProperty("name").GetString() == name)
            .GetProperty("value")
            .GetDouble();

    private static XLCellValue Recalculated(XLWorkbook workbook, string figure)
    {
        workbook.RecalculateAllFormulas();
        return workbook.Worksheet("Summary").RowsUsed().Single(row => row.Cell(1).GetText() == figure).Cell(3).Value;
    }

    private async Task<JsonElement> CalculateAsync(string period)
    {
        var project = folder.PathTo("project");
        var run = await CommandRun.OfAsync("calc", project, "--period", period, "--format", "json", "--out", Package);
        Assert.True(run.ExitCode == 0, run.Messages);
        return run.Json;
    }

    private MemoryStream Entry(string name)
    {
        using var zip = ZipFile.OpenRead(Package);
        using var entry = zip.GetEntry(name)!.Open();
        var bytes = new MemoryStream();
        entry.CopyTo(bytes);
        bytes.Position = 0;
        return bytes;
    }
}
