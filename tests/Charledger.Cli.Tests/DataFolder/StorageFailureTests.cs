using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using Charledger.Cli.DataFolder;
using Charledger.Cli.Emulator;
using Charledger.Storage.Accounts;
using Charledger.Storage.Backups;
using Charledger.Storage.Files;
using Charledger.Testing;
using Charledger.Testing.Hosts;

namespace Charledger.Cli.Tests.DataFolder;

public sealed class StorageFailureTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [LinuxFact]
    public async Task Serve_stops_with_the_cause_when_its_emulator_dies_cannot_save_or_a_file_cannot_be_kept()
    {
        var settings = RegistryDesk.TwoHalves("mill")["project.json"];
        using (var serve = await ServeProcess.StartAsync(scratch.Root))
        {
            Assert.True(await PutAsync(serve, "project.json", settings));
            using var emulator = Process.GetProcessById(serve.EmulatorId());
            emulator.Kill();
            await AssertStopsAsync(serve, "Azurite, the storage emulator, has ended.");
        }

        using (var serve = await ServeProcess.StartAsync(scratch.Root))
        {
            var unfinished = scratch.PathTo(".charledger/kept/unfinished");
            await Eventually.TrueAsync(() => Task.FromResult(TryDelete(unfinished)));
            Assert.False(await PutAsync(serve, "records/emissions.csv", "not kept"));
            await AssertStopsAsync(serve, "could not be written to the disk");
        }

        using var again = await ServeProcess.StartAsync(scratch.Root);
        Assert.Equal(
            ["project.json"],
            (await new Inbox(new StorageAccount(again.Note.Storage!)).ListAsync("mill", default)).Select(file =>
                file.Path
            )
        );
        await Eventually.TrueAsync(() =>
            Task.FromResult(TryBlock(scratch.PathTo($".charledger/{AzuriteFiles.TableIndex}~")))
        );
        await PutAsync(again, "labs.csv", "lab_id");
        await AssertStopsAsync(again, "An index could not be saved");
    }

    [Fact]
    public async Task A_full_disk_turns_a_file_away_in_plain_words_and_takes_it_once_there_is_room()
    {
        var (isFull, direct) = (false, await SharedAzurite.NewAccountAsync());
        var ports = Regex
            .Matches(direct, @"127\.0\.0\.1:(\d+)")
            .Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))
            .ToArray();
        using var kept = BackupFolder.OpenToWrite(scratch.PathTo("kept"));
        await using var keeper = new Keeper(new BackingUp(new StorageAccount(direct), kept), Assert.Fail);
        await using var gateway = new StorageGateway(new(ports[0], ports[1], ports[2]), keeper, _ => !isFull, default);
        var gated = await gateway.StartAsync();
        var storage = direct
            .Replace($":{ports[0]}/", $":{gated.Blob}/", StringComparison.Ordinal)
            .Replace($":{ports[2]}/", $":{gated.Table}/", StringComparison.Ordinal);
        await using var pipeline = await TestPipeline.StartAsync(options => options with { Storage = storage });
        using var portal = new HttpClient { BaseAddress = pipeline.Host.Address };
        await pipeline.UploadAsync("mill", "project.json", RegistryDesk.TwoHalves("mill")["project.json"]);
        const string Path = "records/M\u00fchle 50% + #1.csv";
        Task<HttpResponseMessage> SendAsync() =>
            portal.PutAsync(
                $"/api/projects/mill/files/records/{Uri.EscapeDataString(Path[8..])}",
                new StringContent("a,b")
            );

        isFull = true;
        using var refused = await SendAsync();
        Assert.Equal(HttpStatusCode.InsufficientStorage, refused.StatusCode);
        Assert.Contains("is full, so this was not stored", await refused.Content.ReadAsStringAsync());
        Assert.Null(await pipeline.Get<Inbox>().FindAsync("mill", Path, default));

        isFull = false;
        (await SendAsync()).EnsureSuccessStatusCode();
        Assert.Equal("a,b", await File.ReadAllTextAsync(kept.PathOf(kept.Latest("inbox", $"mill/{Path}")!.Sha256!)));
    }

    // The host's own writes pass through these places now and then.
    private static bool TryDelete(string folder) => Succeeds(() => Directory.Delete(folder));

    private static bool TryBlock(string file) => Succeeds(() => Directory.CreateDirectory(file));

    private static bool Succeeds(Action change)
    {
        try
        {
            change();
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    private static async Task<bool> PutAsync(ServeProcess serve, string path, string text)
    {
        using var portal = new HttpClient { BaseAddress = serve.Note.Address };
        try
        {
            return (
                await portal.PutAsync($"/api/projects/mill/files/{path}", new StringContent(text))
            ).IsSuccessStatusCode;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }

    private static async Task AssertStopsAsync(ServeProcess serve, string cause)
    {
        Assert.Equal(2, await serve.EndedAsync());
        Assert.Contains(cause, serve.Messages);
    }
}
