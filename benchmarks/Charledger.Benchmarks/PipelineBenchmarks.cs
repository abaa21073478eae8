using Charledger.Testing.Hosts;
using static System.FormattableString;

namespace Charledger.Benchmarks;

/// <summary>
/// The pipeline on the local host and Azurite. Azurite slows as it fills, so each side of a comparison has a fresh one.
/// A run that is not timed comes first, or the baseline would pay for compiling the host.
/// </summary>
internal static class PipelineBenchmarks
{
    private const int WarmUpReports = 200;

    public static Benchmark Burst { get; } =
        new(
            "burst",
            "500 reports dropped at once, until the statement is closed, beside an empty orchestration for each.",
            BurstAsync
        );

    public static Benchmark OneMore { get; } =
        new(
            "one-more",
            "The storage requests for one more report among 5,000 files, beside those among 50.",
            OneMoreAsync
        );

    public static Benchmark Latency { get; } =
        new("latency", "One uploaded report until its receipt shows, beside an empty orchestration.", LatencyAsync);

    public static Benchmark SideBySide { get; } =
        new(
            "side-by-side",
            "50 small projects at once, with and without a large one at work beside them.",
            SideBySideAsync
        );

    public static Benchmark Requests { get; } =
        new(
            "requests",
            "The storage requests for each of 200 dropped reports, by service, beside an empty orchestration's.",
            RequestsAsync
        );

    private static async Task<IReadOnlyList<Comparison>> BurstAsync(double scale)
    {
        var reports = Scaled(500, scale);
        await DropAsync(Scaled(WarmUpReports, scale), isEmpty: false, count: false);
        var (empty, full) = (
            await DropAsync(reports, isEmpty: true, count: false),
            await DropAsync(reports, isEmpty: false, count: false)
        );
        return
        [
            new(
                Invariant($"{reports} reports, in {full.Joins} joins"),
                full.Files / full.Seconds,
                "empty orchestrations",
                empty.Files / empty.Seconds,
                "files/s"
            )
            {
                AtLeast = 0.7,
            },
        ];
    }

    private static async Task<IReadOnlyList<Comparison>> RequestsAsync(double scale)
    {
        var reports = Scaled(200, scale);
        var (empty, full) = (
            await DropAsync(reports, isEmpty: true, count: true),
            await DropAsync(reports, isEmpty: false, count: true)
        );
        return
        [
            .. from service in (string[])["Blob", "Queue", "Table"]
            select new Comparison(
                $"{service} requests for each report",
                Each(full, service),
                "empty orchestration",
                Each(empty, service),
                "requests"
            ),
        ];

        static double Each(Drop drop, string service) =>
            drop.Requests.Count(request => request.Service == service) / (double)drop.Files;
    }

    // The host starts after the drop. The local trigger lists the inbox every ten seconds, and leaves to the sweep a blob that it overtakes.
    private static async Task<Drop> DropAsync(int reports, bool isEmpty, bool count)
    {
        var project = ManyReports.Project("burst", reports);
        await using var host = await BenchedHost.PrepareAsync(count);
        var seconds = await BenchedHost.SecondsAsync(async () =>
        {
            await host.DropAsync(isEmpty ? BenchedHost.EmptyProject : project.Id, project.Files);
            await host.RunAsync(blobTrigger: true);
            await (
                isEmpty
                    ? host.EmptyOrchestrationsAsync(project.Files.Count)
                    : host.ClosedAsync(project.Id, project.Files.Count)
            );
        });
        return new(project.Files.Count, seconds, host.Joins, [.. host.Proxy?.Requests ?? []]);
    }

    private static async Task<IReadOnlyList<Comparison>> OneMoreAsync(double scale)
    {
        var files = Scaled(5000, scale);
        var (few, many) = (await RequestsForOneMoreAsync(50), await RequestsForOneMoreAsync(files));
        return
        [
            new(Invariant($"Requests among {files} files"), many.Count, "among 50", few.Count, "requests")
            {
                AtMost = 1.1,
            },
            new(
                Invariant($"Sources fetched among {files} files"),
                many.Count(IsSource),
                "among 50",
                few.Count(IsSource),
                "files"
            )
            {
                AtMost = 1,
            },
        ];

        static bool IsSource(StorageRequest request) =>
            request.Reads("inbox/") || request.Reads("archive/grown/files/");
    }

    // The engine's own tables and queues are left out: it polls them by the clock, whatever there is to do.
    private static async Task<List<StorageRequest>> RequestsForOneMoreAsync(int reports)
    {
        var project = ManyReports.Project("grown", reports);
        var files = project.Files.ToLookup(file => file.Key == ManyReports.PathOf(0));
        await using var host = await BenchedHost.StartAsync(countRequests: true);
        await host.SeedAsync(project.Id, files[false]);
        await host.SettledAsync(project.Id);
        await Task.Delay(TimeSpan.FromSeconds(5));
        host.Proxy!.Requests.Clear();

        await host.UploadAsync(project.Id, files[true]);
        await host.ClosedAsync(project.Id, project.Files.Count);
        await Task.Delay(TimeSpan.FromSeconds(5));
        return
        [
            .. host.Proxy.Requests.Where(request =>
                !request.Path.StartsWith("charledgerlocal", StringComparison.OrdinalIgnoreCase)
            ),
        ];
    }

    private static async Task<IReadOnlyList<Comparison>> LatencyAsync(double scale)
    {
        var rounds = Scaled(21, scale);
        var sample = Cli.Commands.ProjectSource.Sample();
        var pdf = BinaryData
            .FromStream(sample.Open(sample.Paths.First(path => path.EndsWith(".pdf", StringComparison.Ordinal))))
            .ToArray();
        await using var host = await BenchedHost.StartAsync();
        List<double> empty = [],
            report = [];
        for (var round = 1; round <= rounds; round++)
        {
            KeyValuePair<string, byte[]>[] file =
            [
                new(Invariant($"labs/northfield/{round}.pdf"), [.. pdf, .. Enumerable.Repeat((byte)'\n', round)]),
            ];
            empty.Add(
                await BenchedHost.SecondsAsync(() =>
                    Task.WhenAll(host.UploadAsync(BenchedHost.EmptyProject, file), host.EmptyOrchestrationsAsync(round))
                )
            );
            report.Add(
                await BenchedHost.SecondsAsync(() =>
                    Task.WhenAll(host.UploadAsync("latency", file), host.ReceiptAsync("latency", file[0].Key))
                )
            );
            await host.SettledAsync("latency");
        }

        return
        [
            new("A PDF report until its receipt, median", Median(report), "empty orchestration", Median(empty), "s")
            {
                AtMost = 2,
            },
        ];
    }

    private static async Task<IReadOnlyList<Comparison>> SideBySideAsync(double scale)
    {
        using var folder = LargeProject.AtScale(scale / 4);
        var large = ProjectFiles.In(folder.Folder);
        var projects = Scaled(50, scale);
        await SmallProjectsAsync(projects, null);
        var (alone, beside) = (await SmallProjectsAsync(projects, null), await SmallProjectsAsync(projects, large));
        return
        [
            new(
                Invariant($"The slowest of {projects} small projects, beside a large one"),
                beside,
                "without it",
                alone,
                "s"
            )
            {
                AtMost = 3,
            },
        ];
    }

    // The large project has one file replaced after another, so that it always has a reading or a join under way.
    private static async Task<double> SmallProjectsAsync(int projects, ProjectFiles? large)
    {
        await using var host = await BenchedHost.StartAsync();
        using var done = new CancellationTokenSource();
        await host.UploadAsync(large?.Id ?? "", large?.Files ?? []);
        var pressure = Task.Run(async () =>
        {
            for (var round = 0; large is not null && !done.IsCancellationRequested; round++)
            {
                await host.UploadAsync(
                    large.Id,
                    [new("labs.csv", [.. large.Files["labs.csv"], .. Enumerable.Repeat((byte)'\n', round)])]
                );
                await Task.Delay(TimeSpan.FromSeconds(3));
            }
        });

        var seconds = await BenchedHost.SecondsAsync(() =>
            Task.WhenAll(
                Enumerable
                    .Range(0, projects)
                    .Select(async number =>
                    {
                        var small = RegistryDesk.TwoHalves(Invariant($"small-{number}"));
                        await host.UploadAsync(small.Id, small.Files);
                        await host.ClosedAsync(small.Id, small.Files.Count);
                    })
            )
        );
        await done.CancelAsync();
        await pressure;
        return seconds;
    }

    private static int Scaled(int full, double scale) => Math.Max(3, (int)Math.Round(full * scale));

    private static double Median(List<double> values) => values.Order().ElementAt(values.Count / 2);

    private sealed record Drop(int Files, double Seconds, int Joins, IReadOnlyList<StorageRequest> Requests);
}
