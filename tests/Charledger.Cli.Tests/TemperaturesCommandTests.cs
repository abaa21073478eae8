using Charledger.Testing;

namespace Charledger.Cli.Tests;

public sealed class TemperaturesCommandTests : IDisposable
{
    private static readonly string Sample = Repository.PathTo("samples/mapped-temperatures");

    private readonly ScratchFolder project = new ScratchFolder().CopyFrom(Sample);

    public TemperaturesCommandTests() => File.Delete(Table);

    private string Table => project.PathTo("temperatures.csv");

    public void Dispose() => project.Dispose();

    [Fact]
    public async Task The_warmer_value_counts_and_a_point_at_sea_is_held_with_its_reason()
    {
        var run = await ReadAsync("same-int16");

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("a value for 3 of the 4", run.Messages, StringComparison.Ordinal);
        Assert.Equal(
            await File.ReadAllTextAsync(Path.Combine(Sample, "temperatures.csv")),
            await File.ReadAllTextAsync(Table)
        );
        var deliveries = (await CommandRun.OfAsync("calc", project.Root, "--format", "json", "--detail"))
            .Json.GetProperty("deliveries")
            .EnumerateArray()
            .ToList();

        // The map is −3 + row + column / 4: 7.25, 14 where 7 was typed, and 2.5 where 8.1 was.
        Assert.Equal(
            [7.25, 14, 8.1],
            deliveries.Take(3).Select(delivery => delivery.GetProperty("soilTempC").GetDouble())
        );
        Assert.Contains("may be at sea", deliveries[3].GetProperty("hold").GetString(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Another_map_fills_the_gaps_and_changes_no_value()
    {
        Assert.Contains("it is projected", (await ReadAsync("projected")).Messages, StringComparison.Ordinal);
        Assert.Contains("Looked up 4 new points", (await ReadAsync("same-int16")).Messages, StringComparison.Ordinal);
        Assert.Contains("Looked up 0 new points", (await ReadAsync("same-int16")).Messages, StringComparison.Ordinal);
        var values = (await File.ReadAllLinesAsync(Table))[..^1];

        Assert.Equal(0, (await ReadAsync("globe")).ExitCode);
        Assert.Equal(values, (await File.ReadAllLinesAsync(Table))[..^1]);
    }

    [Theory]
    [InlineData("51.231", "12.734")]
    [InlineData("0.00001", "-0.0000001")]
    [InlineData("-33.123456789012345", "-0")]
    public async Task Any_coordinates_are_found_again_whatever_the_projects_decimal_mark(
        string latitude,
        string longitude
    )
    {
        var settings = await File.ReadAllTextAsync(project.PathTo("project.json"));
        project.Write(
            "project.json",
            settings.Replace(
                "\"bufferPct\"",
                "\"reading\": { \"decimalMark\": \"comma\" }, \"bufferPct\"",
                StringComparison.Ordinal
            )
        );
        project.Write(
            "records/deliveries.csv",
            $"delivery_id;batch_id;date;amount;unit;end_use;latitude;longitude\nD;L-01;2025-04-10;50;t;soil;{$"{latitude};{longitude}".Replace('.', ',')}\n"
        );

        Assert.Contains("Looked up 1 new point.", (await ReadAsync("globe")).Messages, StringComparison.Ordinal);
        Assert.Contains(
            "Looked up 0 new points. temperatures.csv has a value for 1 of the 1",
            (await ReadAsync("globe")).Messages,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_column_that_a_person_added_is_kept()
    {
        project.Write("temperatures.csv", "latitude,longitude,soil_temp_c,source,checked_by\n1,1,20,typed,Kim\n");

        await ReadAsync("same-int16");

        Assert.Contains("checked_by\n1,1,20,typed,Kim\n", await File.ReadAllTextAsync(Table), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_faulty_table_is_not_written_over()
    {
        const string Faulty = "latitude,longitude,soil_temp_c,source\n50,15,warm,typed\n";
        project.Write("temperatures.csv", Faulty);

        Assert.Equal(2, (await ReadAsync("same-int16")).ExitCode);
        Assert.Equal(Faulty, await File.ReadAllTextAsync(Table));
    }

    private Task<CommandRun> ReadAsync(string raster) =>
        CommandRun.OfAsync(
            "temperatures",
            project.Root,
            "--soil-map",
            Repository.PathTo($"tests/Fixtures/rasters/{raster}.tif")
        );
}
