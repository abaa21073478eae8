using System.CommandLine;
using Charledger.Cli.Messages;
using Charledger.Core.Joining;
using Charledger.Core.Methodologies;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Stock;
using Charledger.Intake;
using Charledger.Intake.Rasters;

namespace Charledger.Cli.Commands;

internal static class TemperaturesCommand
{
    private const int MostGapsShown = 20;

    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = "The project's folder." };
        var raster = SoilMapOption();
        raster.Required = true;
        var command = new Command(
            "temperatures",
            "Reads the soil temperature at each delivery's coordinates into temperatures.csv."
        )
        {
            folder,
            raster,
        };
        command.SetAction(
            async (call, cancellation) =>
            {
                var (needed, read, rows) = await terminal.WithProgressAsync("Reading the project", report =>
                    Task.Run(() =>
                            Fill(call.GetRequiredValue(folder), call.GetRequiredValue(raster), report, cancellation)
                        )
                        .WaitAsync(cancellation)
                );
                return Report(terminal, needed, read, rows);
            }
        );
        return command;
    }

    public static Option<FileInfo> SoilMapOption() =>
        new Option<FileInfo>("--soil-map")
        {
            Description = "A GeoTIFF of mean annual soil temperature in °C, by latitude and longitude.",
            HelpName = "FILE",
        }.AcceptExistingOnly();

    private static (List<MapPoint> Needed, int Read, IReadOnlyList<TemperatureRow> Rows) Fill(
        string folder,
        FileInfo raster,
        Action<string> report,
        CancellationToken cancellation
    )
    {
        var files = ProjectFolder.Read(folder, cancellation: cancellation);
        var settings = files.Settings ?? throw new CommandException(files.Faults.Select(fault => fault.Message));
        var project = new JoinedProject(settings, KnownMethodologies.Find(settings.Methodology)!, files.Readings);

        var table = new TemperatureTable(project);
        if (table.Faults.Count > 0)
            throw new CommandException(table.Faults.Select(fault => fault.Message));

        report($"Reading {raster.Name}");
        using var file = raster.OpenRead();
        var filled = table.Lacking.Count > 0 ? table.FilledFrom(SoilMap.InFile(file, SoilMap.HashOf(file))) : null;
        var path = Path.Combine(folder, table.Path);
        if (filled is not null)
            File.WriteAllBytes(path, filled.Over(table.Sha256 is null ? null : File.ReadAllBytes(path)));
        return (NeededTemperatures.Of(project), filled?.Read.Count ?? 0, filled?.Rows ?? project.Records.Temperatures);
    }

    private static int Report(Terminal terminal, List<MapPoint> needed, int read, IReadOnlyList<TemperatureRow> rows)
    {
        if (needed.Count == 0)
        {
            terminal.Line(
                "No delivery has both coordinates and a durable fraction that depends on soil temperature, "
                    + "so nothing was written."
            );
            return ExitCode.Success;
        }

        var lacking = needed
            .Except(TemperatureTable.PointsOf(rows.Where(row => row.SoilTempC is not null)))
            .ToHashSet();
        terminal.Line(
            $"Looked up {read.Counted("new point")}. "
                + $"temperatures.csv has a value for {needed.Count - lacking.Count} of the {needed.Count} that "
                + "deliveries need."
        );
        if (lacking.Count == 0)
            return ExitCode.Success;

        terminal.Heading("Deliveries to these points are held, unless a site takes them in");
        foreach (
            var row in rows.Where(row => MapPoint.Of(row) is { } point && lacking.Contains(point)).Take(MostGapsShown)
        )
        {
            terminal.Line($"{TemperatureRecords.PlaceOf(row)}: {row.Citation}");
        }

        if (lacking.Count > MostGapsShown)
            terminal.Line($"temperatures.csv lists {lacking.Count - MostGapsShown} more.");
        return ExitCode.NeedsAttention;
    }
}
