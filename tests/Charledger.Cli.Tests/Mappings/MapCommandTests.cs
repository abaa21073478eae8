using Charledger.Cli.Commands;
using Charledger.Cli.Messages;
using Charledger.Core.Findings;
using Charledger.Core.Statements;
using Charledger.Testing;
using ClosedXML.Excel;

namespace Charledger.Cli.Tests.Mappings;

/// <summary>The two operators among the samples, from their own files to their credits.</summary>
public sealed class MapCommandTests
{
    private static readonly string[] PlantAnswers = ["shares[BOL-7705]=50/50", "1.factor_id=United States"];

    [Theory]
    [InlineData("plant", 447.4, 0.01)]
    [InlineData("kilns", 19.7, 0.05)]
    public async Task An_operator_stores_what_its_reshaped_records_did(string name, double tonnes, double share)
    {
        var run = await CommandRun.OfAsync(
            "calc",
            Repository.PathTo($"samples/operators/{name}"),
            "--period",
            "2026-Q3",
            "--format",
            "json"
        );

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(tonnes, run.Json.GetProperty("totals").GetProperty("storedTco2e").GetDouble(), tonnes * share);
    }

    [Fact]
    public async Task The_proposals_and_two_answers_give_the_plant_the_mappings_of_its_sample()
    {
        using var project = OperatorProject.CopyOf(Operators.Plant).WithoutMappings();
        Assert.Equal(StatementStatus.Blocked, project.Statement().Status);

        Assert.Equal(0, (await project.MapAsync(Operators.Workbook, PlantAnswers)).ExitCode);

        Assert.Equal(MappingsIn(Operators.Plant), MappingsIn(project.Root));
    }

    [Fact]
    public async Task The_proposals_alone_give_the_kilns_the_mappings_of_their_sample()
    {
        using var project = OperatorProject.CopyOf(Operators.Kilns).WithoutMappings();

        await project.MapAsync(Operators.KilnRuns);
        await project.MapAsync(Operators.Applications);

        Assert.Equal(MappingsIn(Operators.Kilns), MappingsIn(project.Root));

        // Without the rejected run and the repeated one, and with the 9400 L that the warning names.
        Assert.Equal(
            [14_520, 34_720 - 940 + 9400],
            project.Calculate().Project.Records.Batches.Select(batch => batch.Amount).Order()
        );
        Assert.Contains(project.Statement().Findings, finding => finding is { Code: "run-unusual", Row: 19 });
    }

    [Fact]
    public async Task Without_the_answers_nothing_is_guessed()
    {
        using var project = OperatorProject.CopyOf(Operators.Plant).WithoutMappings();

        var run = await project.MapAsync(Operators.Workbook);

        Assert.Equal(ExitCode.NeedsAttention, run.ExitCode);
        Assert.Equal(StatementStatus.Blocked, project.Statement().Status);
        Assert.InRange(project.Statement().Totals.StoredTco2e, 400, 415);
    }

    [Fact]
    public async Task A_person_is_asked_only_for_what_is_missing_and_is_asked_again_after_a_slip()
    {
        using var project = OperatorProject.CopyOf(Operators.Plant).WithoutMappings();
        using var messages = new StringWriter();
        using var typed = new StringReader(
            string.Join('\n', "yes", "50/40", "50/50", "yes", "United States", "yes", "yes")
        );

        var exit = await Program.RunAsync(
            ["map", project.PathTo(Operators.Workbook), "--into", project.Root],
            new Terminal(Stream.Null, messages, isInteractive: false) { Input = typed }
        );

        Assert.Equal(0, exit);
        Assert.Contains("add up to 100", messages.ToString(), StringComparison.Ordinal);
        Assert.Equal(MappingsIn(Operators.Plant), MappingsIn(project.Root));
    }

    [Fact]
    public void A_next_month_with_a_column_added_and_one_moved_needs_no_new_work()
    {
        using var project = OperatorProject.CopyOf(Operators.Plant);
        var before = project.Calculate().Statements().ToList();
        using (var book = new XLWorkbook(project.PathTo(Operators.Workbook)))
        {
            var loads = book.Worksheet("Weighbridge");
            loads.Column(4).CopyTo(loads.Column(14));
            loads.Column(4).Delete();
            loads.Column(2).InsertColumnsBefore(1);
            loads.Cell(1, 2).Value = "Driver";
            XLCellValue[] october =
            [
                50999,
                "Sam",
                new DateTime(2026, 10, 20),
                "BOL-7799",
                "north field",
                "TRK 400",
                19_440,
                14_440,
                5000,
                "kg",
                "Biochar, fine",
                "TR-2609",
                "OUT",
                "Alder Bend Farms",
            ];
            var row = loads.Column(5).CellsUsed().Last().WorksheetRow().InsertRowsBelow(1).Single();
            foreach (var (index, value) in october.Index())
                row.Cell(index + 1).Value = value;
            book.SaveAs(project.PathTo("records/Tamarack MRV Q4 2026.xlsx"));
        }

        var after = project.Calculate().Statements().ToList();

        // The earlier months are in both workbooks now, and count once.
        Assert.Equal((StatementStatus.Ready, before[0].Totals), (after[0].Status, after[0].Totals));
        Assert.Equal(StatementStatus.Ready, after[1].Status);
        Assert.InRange(after[1].Totals.StoredTco2e - before[1].Totals.StoredTco2e, 9.5, 11);
    }

    [Theory]
    [InlineData("\"split\"", "\"guess\"")]
    [InlineData("\"soil\"", "\"moon\"")]
    [InlineData("\"formatVersion\": 1", "\"formatVersion\": 99")]
    [InlineData("\"records\": [", "\"records\": [[")]
    public async Task A_faulty_mapping_is_named_and_blocks_until_it_is_made_again(string sound, string faulty)
    {
        const string Path = "mappings/weighbridge.json";
        using var project = OperatorProject.CopyOf(Operators.Plant);
        project.Write(
            Path,
            (await File.ReadAllTextAsync(project.PathTo(Path))).Replace(sound, faulty, StringComparison.Ordinal)
        );

        var blocking = project.Statement().Findings.Where(finding => finding.Severity == Severity.Blocking).ToList();
        await project.MapAsync(Operators.Workbook, PlantAnswers[0]);

        Assert.Contains(blocking, finding => finding is { Code: "unreadable-mapping", File: Path });
        Assert.Contains(blocking, finding => finding is { File: Operators.Workbook, Sheet: "Weighbridge" });
        Assert.Equal((StatementStatus.Ready, 383), (project.Statement().Status, project.Statement().Totals.Credits));
    }

    private static IEnumerable<string> MappingsIn(string project) =>
        Directory
            .GetFiles(Path.Combine(project, "mappings"))
            .Order(StringComparer.Ordinal)
            .Select(File.ReadAllText)
            .ToList();
}
