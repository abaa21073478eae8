using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Azure.Storage.Queues;
using Charledger.Core.Findings;
using Charledger.Core.Sources;
using Charledger.Core.Statements;
using Charledger.Pipeline.Arrivals;
using Charledger.Pipeline.Registry;
using Charledger.Pipeline.Timers;
using Charledger.Reports;
using Charledger.Reports.Packages;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;
using Charledger.Testing.Hosts;

namespace Charledger.Pipeline.Tests;

public sealed class IntakeTests : IAsyncLifetime
{
    private const string Emissions = "records/emissions.csv";

    private readonly ProjectFiles project = RegistryDesk.TwoHalves("intake");
    private TestPipeline pipeline = null!;

    public async Task InitializeAsync() => pipeline = await TestPipeline.StartAsync();

    public async Task DisposeAsync() => await pipeline.DisposeAsync();

    [Fact]
    public async Task Files_that_come_before_the_settings_wait_for_them_and_are_read_again_by_them()
    {
        project.WithSetting("reading", JsonNode.Parse("""{ "dateOrder": "dmy" }""")!);
        project[Emissions] = "emission_id,date,category,quantity,unit,factor_kg\nE9,01/09/2025,operations,7,t,1000\n";
        foreach (var (path, content) in project.Files.Where(file => file.Key != ProjectLayout.SettingsFile))
            await pipeline.UploadAsync(project.Id, path, content);
        Assert.Equal("no-settings", Assert.Single((await pipeline.SettleAsync(project.Id)).Faults).Code);
        Assert.NotEqual(ReadStatus.Accepted, (await CurrentAsync(Emissions)).Status);

        await InboxBlobs.DeleteAsync($"{project.Id}/{Emissions}", default, default);
        await pipeline.UploadAsync(project.Id, ProjectLayout.SettingsFile, project.Files[ProjectLayout.SettingsFile]);
        var state = await pipeline.SettleAsync(project.Id);

        project.AssertCalculatedAs(state);
        Assert.Equal([0, 7, 0], state.Periods.Select(period => period.Totals.EmissionsTco2e));
        Assert.Equal(
            ReadStatus.Accepted,
            Assert.Single(await pipeline.Get<Receipts>().HistoryAsync(project.Id, Emissions, default)).Status
        );
    }

    [Fact]
    public async Task A_file_that_goes_from_A_to_B_and_back_has_three_receipts_its_first_statement_and_a_package_that_tells_of_B()
    {
        var desk = await RegistryDesk.OpenAsync(pipeline, project);
        var first = await desk.HashAsync("H2");
        var (a, b) = (project[Emissions], project[Emissions].Replace(",5,t,", ",50,t,", StringComparison.Ordinal));

        Assert.NotEqual(first, (await desk.ReplaceAsync(Emissions, b)).FindPeriod("H2")!.Hash);
        Assert.Equal(first, (await desk.ReplaceAsync(Emissions, a)).FindPeriod("H2")!.Hash);

        var history = await pipeline.Get<Receipts>().HistoryAsync(project.Id, Emissions, default);
        var archived = await Task.WhenAll(
            history.Select(receipt => pipeline.Get<Archive>().ReadAsync(project.Id, receipt.Version.Sha256, default))
        );
        Assert.Equal([a, b, a], archived.Select(Encoding.UTF8.GetString));

        using var package = new MemoryStream();
        await pipeline
            .Get<IssuedPackages>()
            .CopyAsync(project.Id, await desk.IssueAsync("H1"), OutputFile.Package, package, default);
        using var zip = new ZipArchive(package);
        Assert.Contains(
            history[1].Version.Sha256,
            BinaryData.FromStream(zip.GetEntry(PackageLayout.ChangeList)!.Open()).ToString()
        );
    }

    [Fact]
    public async Task Deleting_a_blob_withdraws_nothing()
    {
        var desk = await RegistryDesk.OpenAsync(pipeline, project);

        await InboxBlobs.DeleteAsync($"{project.Id}/{Emissions}", default, default);
        await pipeline.Get<InboxEvents>().BlobWrittenAsync($"{project.Id}/{Emissions}", default);
        await pipeline.RunTimerAsync<InboxSweep>();

        project.AssertCalculatedAs(await desk.ReplaceAsync("labs.csv", project["labs.csv"]));
    }

    [Fact]
    public async Task An_empty_first_commit_gets_no_receipt_but_a_file_that_stays_empty_blocks()
    {
        await RegistryDesk.OpenAsync(pipeline, project);
        const string Late = "records/emissions-late.csv";

        await pipeline.DropAsync(project.Id, Late, []);
        Assert.Equal(
            IntakeOutcome.Empty,
            await pipeline.Get<FileIntake>().TakeInAsync(project.Id, Late, isWhole: false, default)
        );
        Assert.Null(await pipeline.Get<Receipts>().CurrentAsync(project.Id, Late, default));

        await pipeline.Get<InboxEvents>().BlobWrittenAsync($"{project.Id}/{Late}", default);
        var state = await pipeline.SettleAsync(project.Id);

        project[Late] = "";
        project.AssertCalculatedAs(state);
        Assert.Equal(StatementStatus.Blocked, state.Periods[0].Status);
    }

    [Theory]
    [InlineData("\"intake\"", "\"Intake\"", "lies in the folder \"intake\"")]
    [InlineData("\"bufferPct\"", "\"bufferPercent\"", "bufferPercent")]
    public async Task Settings_that_cannot_be_used_take_the_statements_down_until_they_are_mended(
        string right,
        string wrong,
        string said
    )
    {
        var desk = await RegistryDesk.OpenAsync(pipeline, project);
        var settings = project[ProjectLayout.SettingsFile];

        var broken = await desk.ReplaceAsync(
            ProjectLayout.SettingsFile,
            settings.Replace(right, wrong, StringComparison.Ordinal)
        );

        Assert.Empty(broken.Periods);
        Assert.Contains(broken.Faults, fault => fault.Message.Contains(said, StringComparison.Ordinal));
        project.AssertCalculatedAs(await desk.ReplaceAsync(ProjectLayout.SettingsFile, settings));
    }

    [Fact]
    public async Task A_file_past_its_limit_is_archived_and_refused_and_litter_is_passed_over()
    {
        project.Files["decisions/large.json"] = new byte[5_000_001];
        await pipeline.UploadAsync(project.Id, "records/.DS_Store", "litter");

        project.AssertCalculatedAs(await (await RegistryDesk.OpenAsync(pipeline, project)).SettleAsync());

        var receipt = await CurrentAsync("decisions/large.json");
        Assert.Contains("5 MB", Assert.Single(receipt.FirstFindings).Message);
        Assert.Equal(
            5_000_001,
            (await pipeline.Get<Archive>().ReadAsync(project.Id, receipt.Version.Sha256, default)).Length
        );
    }

    [Fact]
    public async Task A_receipt_carries_the_first_findings_and_its_reading_all_of_them()
    {
        var rows = string.Concat(
            Enumerable.Range(0, 50).Select(number => $"X{number},2025-01-01,operations,{new string('x', 20_000)},t,1\n")
        );

        await pipeline.UploadAsync(project.Id, Emissions, $"emission_id,date,category,quantity,unit,factor_kg\n{rows}");
        await pipeline.SettleAsync(project.Id);

        var receipt = await CurrentAsync(Emissions);
        Assert.Equal(Receipt.MostFindings, receipt.FirstFindings.Count);
        Assert.Equal(receipt.FindingCount, (await pipeline.Get<Readings>().LoadAsync(receipt, default)).Findings.Count);
        Assert.True(receipt.FindingCount > Receipt.MostFindings);
    }

    [Fact]
    public async Task A_file_whose_readings_have_kept_ending_the_process_is_refused_unread()
    {
        var tag = await pipeline.DropAsync(project.Id, Emissions, project.Files[Emissions]);
        await pipeline.Get<Archiving>().KeepAsync(project.Id, Emissions, _ => true, default);
        for (var death = 0; death < Attempts.MostUnfinished; death++)
        {
            await pipeline
                .Get<AttemptCounts>()
                .BeginAsync(project.Id, $"{Release.Version} read {tag} {Emissions}", default);
        }

        await pipeline.Get<FileIntake>().TakeInAsync(project.Id, Emissions, isWhole: true, default);

        var finding = Assert.Single(
            (await pipeline.Get<Receipts>().FindAsync(project.Id, Emissions, tag, default))!.FirstFindings
        );
        Assert.Equal(("reading-failed", Severity.Blocking), (finding.Code, finding.Severity));
    }

    [Fact]
    public async Task A_message_in_the_poison_queue_becomes_a_receipt()
    {
        await pipeline.DropAsync(project.Id, Emissions, project.Files[Emissions]);
        var queue = new QueueClient(
            pipeline.Options.Storage,
            InboxEvents.PoisonQueue,
            new() { MessageEncoding = QueueMessageEncoding.Base64 }
        );
        await queue.CreateAsync();
        await queue.SendMessageAsync(
            JsonSerializer.Serialize(
                new
                {
                    Type = "BlobTrigger",
                    ContainerName = "inbox",
                    BlobName = $"{project.Id}/{Emissions}",
                }
            )
        );
        var poisoned = new Measurements(Telemetry.PoisonMessages);

        await using var watching = await TestPipeline.StartAsync(_ =>
            poisoned.AddTo(pipeline.Options) with
            {
                BlobTrigger = true,
            }
        );

        await Eventually.TrueAsync(() => Task.FromResult(!poisoned.Taken.IsEmpty));
        await pipeline.SettleAsync(project.Id);
        Assert.Equal(ReadStatus.Accepted, (await CurrentAsync(Emissions)).Status);
    }

    [Fact]
    public async Task An_upload_on_a_condition_leaves_a_file_that_has_changed_meanwhile()
    {
        var seen = await pipeline.UploadAsync(project.Id, "labs.csv", "one");
        await pipeline.UploadAsync(project.Id, "labs.csv", "two");

        Assert.Null(
            await pipeline
                .Get<Uploads>()
                .PutAsync(project.Id, "labs.csv", "three"u8.ToArray(), Precondition.Unchanged(seen), default)
        );
        Assert.Equal(
            "two"u8.ToArray(),
            (await pipeline.Get<Inbox>().ReadAsync(project.Id, "labs.csv", default))!.Value
        );
        await Assert.ThrowsAsync<ArgumentException>(() =>
            pipeline.UploadAsync(project.Id, "records/../../other/labs.csv", "x")
        );
    }

    private Container InboxBlobs => pipeline.Get<StorageAccount>().Container(StorageLayout.Inbox);

    private async Task<Receipt> CurrentAsync(string path) =>
        (await pipeline.Get<Receipts>().CurrentAsync(project.Id, path, default))!.Value;
}
