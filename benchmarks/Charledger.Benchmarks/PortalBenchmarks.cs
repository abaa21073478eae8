using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Charledger.Cli.Commands;
using Charledger.Cli.Emulator;
using Charledger.Cli.Hosting;
using Charledger.Pipeline.Joining;

namespace Charledger.Benchmarks;

/// <summary>Times whole pages over HTTP, as registry staff, with both projects in one host on one Azurite.</summary>
internal static class PortalBenchmarks
{
    private const int Rounds = 15;

    public static Benchmark Pages { get; } =
        new(
            "portal",
            "Each page of the portal on the large project, beside the same page on the sample project.",
            async scale =>
            {
                using var folder = LargeProject.AtScale(scale);
                await using var azurite = await Azurite.StartAsync(new(), Console.Error.WriteLine, default);
                await using var host = await LocalHost.StartAsync(
                    new(azurite.Options.ConnectionString()) { BlobTrigger = false, Timers = false },
                    default
                );
                using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false })
                {
                    BaseAddress = host.Address,
                    Timeout = Timeout.InfiniteTimeSpan,
                };
                var (large, sample) = (ProjectSource.InFolder(folder.Folder), ProjectSource.Sample());
                await PushAsync(large, http, host);
                await PushAsync(sample, http, host);

                // What an instance does once for each version of a project, or of a file, is shown apart, and has no target.
                await MillisecondsAsync(http, "/projects");
                List<Comparison> firsts =
                [
                    await FirstAsync("overview", $"/projects/{large.Id}", $"/projects/{sample.Id}"),
                ];
                List<Comparison> laters = [];
                foreach (
                    var ((name, onLarge), (_, onSample)) in (await PagesAsync(large.Id, http)).Zip(
                        await PagesAsync(sample.Id, http)
                    )
                )
                {
                    var first = await FirstAsync(name, onLarge, onSample);
                    if (name is "a row of the source" or "receipt" or "issuance preview")
                        firsts.Add(first);
                    var seconds = await Benchmark.MedianSecondsAsync(
                        Rounds,
                        () => MillisecondsAsync(http, onLarge),
                        () => MillisecondsAsync(http, onSample)
                    );
                    laters.Add(
                        new(name, seconds[0] * 1000, "on the sample project", seconds[1] * 1000, "ms") { AtMost = 3 }
                    );
                }

                return [.. laters, .. firsts];

                async Task<Comparison> FirstAsync(string name, string onLarge, string onSample)
                {
                    var baseline = await MillisecondsAsync(http, onSample);
                    return new(
                        $"{name}, first request after a change",
                        await MillisecondsAsync(http, onLarge),
                        "on the sample project",
                        baseline,
                        "ms"
                    );
                }
            }
        );

    private static async Task PushAsync(ProjectSource project, HttpClient http, LocalHost host)
    {
        await project.UploadAsync(
            async (path, cancel) =>
            {
                using var content = new StreamContent(project.Open(path));
                (
                    await http.PutAsync($"/api/projects/{project.Id}/files/{path}", content, cancel)
                ).EnsureSuccessStatusCode();
            },
            _ => { },
            default
        );
        await host.Get<Settling>().WaitAsync(project.Id, null, default);
    }

    /// <summary>Each page, about the project's first period and a delivery from the far end of its list.</summary>
    private static async Task<(string Name, string Address)[]> PagesAsync(string project, HttpClient http)
    {
        var home = $"/projects/{project}";
        var period = $"{home}/periods/{(await http.GetFromJsonAsync<JsonNode>($"/api{home}"))!["periods"]![0]!["id"]}";
        var deliveries = (await http.GetFromJsonAsync<JsonNode>($"/api{home}/deliveries?page={int.MaxValue}"))![
            "deliveries"
        ]!;
        var (delivery, lastFull) = (deliveries["items"]![0]!, (int)deliveries["pages"]! - 1);
        var source = delivery["source"]!;
        return
        [
            ("overview", home),
            ("to do", $"{home}/todo"),
            ("period", period),
            ("charges", $"{period}/charges"),
            ("findings", $"{period}/findings"),
            ("batches", $"{home}/batches"),
            ("a search of batches", $"{home}/batches?q={delivery["batchId"]}"),
            ("batch", $"{home}/batch?id={delivery["batchId"]}"),
            ("deliveries, at the end", $"{home}/deliveries?page={lastFull}"),
            ("a search for one delivery", $"{home}/deliveries?q={delivery["id"]}"),
            ("a search that most deliveries match", $"{home}/deliveries?q=credited"),
            ("sampling", $"{home}/sampling"),
            ("files", $"{home}/files"),
            ("receipt", $"{home}/receipts/{source["file"]}"),
            ("a row of the source", $"{home}/sources/{source["file"]}?row={source["row"]}"),
            ("issuance preview", $"{period}/issuance"),
            ("ledger", $"{home}/ledger"),
            ("decisions", $"{home}/decisions"),
            ("set-up", $"{home}/settings"),
        ];
    }

    private static async Task<double> MillisecondsAsync(HttpClient http, string address)
    {
        var start = Stopwatch.GetTimestamp();
        await http.GetByteArrayAsync(address);
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }
}
