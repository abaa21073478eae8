using System.Collections.Concurrent;
using System.Diagnostics;
using Charledger.Pipeline.Registry;
using Charledger.Pipeline.SoilMaps;
using Charledger.Pipeline.Timers;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;
using Charledger.Testing;
using Charledger.Testing.Hosts;
using Microsoft.Extensions.Configuration;

namespace Charledger.Pipeline.Tests;

public class SoilMapTests
{
    private const string Table = "temperatures.csv";

    private readonly ProjectFiles project = ProjectFiles.In(Repository.PathTo("samples/mapped-temperatures"));

    [Fact]
    public async Task A_join_writes_the_table_once_and_closes_nothing_on_typed_temperatures()
    {
        await using var pipeline = await TestPipeline.StartAsync(options =>
            options with
            {
                SoilMap = new(Raster("same-int16")),
            }
        );

        var state = await PushWithoutTableAsync(pipeline);
        await pipeline.RunTimerAsync<InboxSweep>();

        project.AssertCalculatedAs(await pipeline.SettleAsync(project.Id));
        var outputs = await pipeline.Get<StorageAccount>().Container(StorageLayout.Outputs).ListAsync("", default);
        Assert.True(state.Periods[0].IsClosed);
        Assert.All(outputs, output => Assert.Contains(state.Periods[0].Hash, output.Name, StringComparison.Ordinal));
        Assert.Single((await pipeline.Get<Snapshots>().LoadAsync(project.Id, default)).Snapshot.Versions, receipt =>
            receipt.Version.Path == Table
        );
    }

    [Fact]
    public async Task A_missing_or_new_blob_stops_issuing_until_the_sweep_has_had_it_read()
    {
        await using var pipeline = await TestPipeline.StartAsync(options =>
            options with
            {
                Configure = host =>
                    host.Configuration.AddInMemoryCollection([new(SoilMapSource.BlobSetting, "same-int16.tif")]),
            }
        );
        var account = pipeline.Get<StorageAccount>();

        var missing = await PushWithoutTableAsync(pipeline);
        Assert.Contains(
            "maps/same-int16.tif, is not there",
            Assert.Single(missing.Faults).Message,
            StringComparison.Ordinal
        );
        Assert.Empty(missing.Periods);
        Assert.Equal("temperatures-unread", await RefusalAsync());

        await ReplaceMapAsync("projected");
        await Eventually.TrueAsync(async () =>
            await pipeline.Get<Inbox>().FindAsync(project.Id, Table, default) is not null && await IsSettledAsync()
        );
        var held = await pipeline.DraftAsync(await pipeline.SettleAsync(project.Id), "2025");
        Assert.Equal(0, held.Totals.StoredTco2e);
        Assert.Contains(held.Findings, finding =>
            finding.Message.Contains("it is projected", StringComparison.Ordinal)
        );

        await ReplaceMapAsync("same-int16");
        project.AssertCalculatedAs(await pipeline.SettleAsync(project.Id));
        Assert.Null(await RefusalAsync());

        async Task<string?> RefusalAsync() =>
            (await pipeline.Get<Issuing>().PreviewAsync(project.Id, "2025", default)).Refusal?.Code;

        async Task<bool> IsSettledAsync() =>
            (await pipeline.Get<Joining.Settling>().ProgressAsync(project.Id, default)).IsSettled;

        async Task ReplaceMapAsync(string raster)
        {
            await PutMapAsync(account, "same-int16.tif", raster);
            Assert.Equal("temperatures-unread", await RefusalAsync());
            await pipeline.RunTimerAsync<InboxSweep>();
        }
    }

    [Fact]
    public async Task A_blob_is_hashed_once_for_all_hosts_and_then_read_in_ranges()
    {
        var account = new StorageAccount(await SharedAzurite.NewAccountAsync());
        var name = $"{Guid.NewGuid():N}.tif";
        var size = await PutMapAsync(account, name, "globe");
        var hash = await new SoilMapBlob(account, name, name).UseAsync(map => map.Sha256, default);

        using var downloads = new Downloads(name);
        var (again, readings) = await new SoilMapBlob(account, name, name).UseAsync(
            map => (map.Sha256, Intake.Rasters.TemperatureRaster.Read(map.Length, map.Read, [new(48.5, 12.5)])),
            default
        );

        Assert.Equal((hash, 9.2), (again, readings.Single().Value.Celsius));
        Assert.InRange(downloads.Bytes, 32 * 32 - 64, size / 8);
    }

    private static string Raster(string name) => Repository.PathTo($"tests/Fixtures/rasters/{name}.tif");

    private static async Task<int> PutMapAsync(StorageAccount account, string name, string raster)
    {
        var bytes = await File.ReadAllBytesAsync(Raster(raster));
        await account.Container(StorageLayout.Maps).WriteAsync(name, new BinaryData(bytes), default, default);
        return bytes.Length;
    }

    /// <summary>The settings come last, so that no statement is worked out from part of the files.</summary>
    private async Task<ProjectState> PushWithoutTableAsync(TestPipeline pipeline)
    {
        foreach (var (path, content) in project.Files.Where(file => file.Key is not (Table or "project.json")))
            await pipeline.UploadAsync(project.Id, path, content);
        await pipeline.SettleAsync(project.Id);
        await pipeline.UploadAsync(project.Id, "project.json", project.Files["project.json"]);
        return await pipeline.SettleAsync(project.Id);
    }

    /// <summary>Adds up what this process downloads of one blob, as its HTTP client sees it.</summary>
    private sealed class Downloads
        : IObserver<DiagnosticListener>,
            IObserver<KeyValuePair<string, object?>>,
            IDisposable
    {
        private readonly string blob;
        private readonly ConcurrentBag<IDisposable> subscriptions = [];
        private long bytes;

        public Downloads(string blob)
        {
            this.blob = blob;
            subscriptions.Add(DiagnosticListener.AllListeners.Subscribe(this));
        }

        public long Bytes => Interlocked.Read(ref bytes);

        public void OnNext(DiagnosticListener value)
        {
            if (value.Name == "HttpHandlerDiagnosticListener")
                subscriptions.Add(value.Subscribe(this, name => name == "System.Net.Http.Response"));
        }

        public void OnNext(KeyValuePair<string, object?> value)
        {
            if (
                value.Value?.GetType().GetProperty("Response")?.GetValue(value.Value)
                    is HttpResponseMessage { RequestMessage: { } request } response
                && request.Method == HttpMethod.Get
                && request.RequestUri!.AbsolutePath.EndsWith(blob, StringComparison.Ordinal)
            )
            {
                Interlocked.Add(ref bytes, response.Content.Headers.ContentLength!.Value);
            }
        }

        public void OnCompleted() { }

        public void OnError(Exception error) { }

        public void Dispose()
        {
            foreach (var subscription in subscriptions)
                subscription.Dispose();
        }
    }
}
