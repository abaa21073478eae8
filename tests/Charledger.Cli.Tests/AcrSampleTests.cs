using Charledger.Testing;

namespace Charledger.Cli.Tests;

public class AcrSampleTests
{
    private static readonly string Sample = Repository.PathTo("samples/acr-ibi-biochar");

    [Fact]
    public async Task Its_tables_and_settings_give_each_baseline_and_charge()
    {
        var run = await CommandRun.OfAsync("calc", Sample, "--period", "2025", "--format", "json");

        var groups = run
            .Json.GetProperty("chargeGroups")
            .EnumerateArray()
            .ToDictionary(
                group => group.GetProperty("category").GetString()!,
                group => Math.Round(group.GetProperty("tco2e").GetDouble(), 3)
            );

        // The core's tests work these out. Of the forest residues' 118.8 t, 60 parts in 96 were delivered.
        Assert.Equal(
            (15.09, 249.453, 31.36, 74.25),
            (groups["landfill"], groups["lagoon"], groups["open-burning"], groups["aerobic-decay"])
        );
        Assert.Equal((50, 30.624), (groups["displaced-heat"], groups["non-biogenic"]));

        // 35,000 kWh × 0.42 kg, 5,200 L × 2.68 kg, and 31,000 m³ × 0.0004 kg × 21.
        Assert.Equal(28.896, groups["operations"]);
        Assert.Equal(0, run.ExitCode);
    }

    [Theory]
    [InlineData(
        "compositions",
        "composition_id,feedstock,date,wood_pct,non_biogenic_pct\nC,yard waste,2025-02-04,0.95,0.05",
        "add up to 1 %"
    )]
    [InlineData(
        "meters",
        "reading_id,date,grid_kwh,generated_kwh,exported_kwh\nM,2025-06-30,10,5,6",
        "more than generated_kwh"
    )]
    [InlineData("lagoons", "feedstock,month,volume_m3,cod_t_m3,temp_c\ndairy manure,2025-01,200,50,12", "cod_t_m3")]
    [InlineData("lagoons", "feedstock,month,volume_m3,cod_t_m3,temp_c\ndairy manure,2025-01,200,0.05,285", "temp_c")]
    [InlineData(
        "coproducts",
        "coproduct_id,date,kind,quantity,fuel,offset_pct,co2_kg,efficiency_pct\nH,2025-06-30,heat,7,gas,100,2,0.8",
        "efficiency_pct"
    )]
    public async Task A_row_in_the_wrong_unit_or_at_odds_with_itself_is_named(string table, string text, string fault)
    {
        using var project = new ScratchFolder().CopyFrom(Sample);
        project.Write($"records/{table}.csv", text);

        var findings = (await CommandRun.OfAsync("calc", project.Root, "--period", "2025", "--format", "json"))
            .Json.GetProperty("findings")
            .EnumerateArray();

        var finding = Assert.Single(findings, finding => finding.GetProperty("code").GetString() == "out-of-range");
        Assert.StartsWith(
            $"records/{table}.csv, row 2: ",
            finding.GetProperty("message").GetString(),
            StringComparison.Ordinal
        );
        Assert.Contains(fault, finding.GetProperty("message").GetString(), StringComparison.Ordinal);
    }
}
