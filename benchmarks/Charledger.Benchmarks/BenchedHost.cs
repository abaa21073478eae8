using System.Collections.Concurrent;
using System.Diagnostics;
using Charledger.Cli.Emulator;
using Charledger.Cli.Hosting;
using Charledger.Core.Joining;
using Charledger.Pipeline.Arrivals;
using Charledger.Pipeline.Joining;
using Charledger.Pipeline.Orchestrating;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Testing.Hosts;
using Microsoft.DurableTask;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Charledger.Benchmarks;

/// <summary>
/// The local host as <c>serve</c> runs it, on an Azurite of its own. Files of the project <see cref="EmptyProject"/>
/// take the baseline's way: the same trigger, and then an orchestration of three activities that do nothing.
/// </summary>
internal sealed class BenchedHost : IAsyncDisposable
{
    public const string EmptyProject = "empty";
    private const int UploadsAtOnce = 8;

    private readonly Azurite azurite;
    private readonly JoinWatch watch = new();
    private readonly ConcurrentDictionary<string, int> closedWith = new();
    private readonly EmptyWork empty = new();
    private LocalHost host = null!;

    private BenchedHost(Azurite azurite) => this.azurite = azurite;

    /// <summary>Null unless requests are counted, which takes time of its own.</summary>
    public StorageProxy? Proxy { get; private set; }

    public int Joins => watch.Joins;

    private string Storage => Proxy?.ConnectionString ?? azurite.Options.ConnectionString();

    /// <summary>Storage alone, on which <see cref="RunAsync"/> then starts the host.</summary>
    public static async Task<BenchedHost> PrepareAsync(bool countRequests)
    {
        var benched = new BenchedHost(await Azurite.StartAsync(new(), Console.Error.WriteLine, default));
        benched.Proxy = countRequests ? await StorageProxy.StartAsync(benched.Storage) : null;
        return benched;
    }

    /// <summary>A running host that takes uploads, with no blob trigger.</summary>
    public static async Task<BenchedHost> StartAsync(bool countRequests = false)
    {
        var benched = await PrepareAsync(countRequests);
        await benched.RunAsync(blobTrigger: false);
        return benched;
    }

    public static async Task<double> SecondsAsync(Func<Task> work)
    {
        var start = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    public async Task RunAsync(bool blobTrigger)
    {
        watch.During = joined =>
            Task.FromResult(
                closedWith[joined.State.Id] = joined.State.Periods is [{ IsClosed: true }, ..]
                    ? joined.Snapshot.Current.Count
                    : 0
            );
        var options = new LocalHostOptions(Storage)
        {
            BlobTrigger = blobTrigger,
            Timers = false,
            Configure = builder => empty.AddTo(builder.Services),
        };
        host = await LocalHost.StartAsync(watch.AddTo(options), default);
    }

    /// <summary>Writes files to storage and leaves them to the blob trigger.</summary>
    public Task DropAsync(string project, IEnumerable<KeyValuePair<string, byte[]>> files)
    {
        var inbox = new Inbox(new StorageAccount(Storage));
        return EachAsync(files, file =>
            inbox.WriteAsync(project, file.Key, new MemoryStream(file.Value), default, default)
        );
    }

    /// <summary>Writes files as the portal does.</summary>
    public Task UploadAsync(string project, IEnumerable<KeyValuePair<string, byte[]>> files) =>
        EachAsync(files, file => host.Get<Uploads>().PutAsync(project, file.Key, file.Value, default, default));

    /// <summary>Takes files in with no orchestration, which is the quickest way to lay a large project down.</summary>
    public Task SeedAsync(string project, IEnumerable<KeyValuePair<string, byte[]>> files) =>
        EachAsync(files, async file =>
        {
            await host.Get<Inbox>().WriteAsync(project, file.Key, new MemoryStream(file.Value), default, default);
            await host.Get<FileIntake>().TakeInAsync(project, file.Key, isWhole: true, default);
        });

    /// <summary>The same for evidence. It wakes no join, as each one scans all of Azurite's growing table.</summary>
    public Task SeedEvidenceAsync(string project, IEnumerable<KeyValuePair<string, byte[]>> files) =>
        EachAsync(files, async file =>
        {
            await host.Get<Inbox>().WriteAsync(project, file.Key, new MemoryStream(file.Value), default, default);
            var kept = (await host.Get<Archiving>().KeepAsync(project, file.Key, _ => true, default))!.Version;
            var writer = host.Get<ReceiptWriter>();
            var reading = FileReading.OfEvidence(kept.Path, kept.Sha256);
            await writer.CommitAsync(await writer.DraftAsync(kept, kept.Modified, reading, "", default), null, default);
        });

    /// <summary>
    /// Until a join has closed the first period on this many files. It watches the host, so it costs storage nothing.
    /// </summary>
    public Task ClosedAsync(string project, int files) =>
        UntilAsync(() => Task.FromResult(closedWith.GetValueOrDefault(project) >= files));

    public Task SettledAsync(string project) => host.Get<Settling>().WaitAsync(project, null, default);

    public Task ReceiptAsync(string project, string path) =>
        UntilAsync(async () => await host.Get<Receipts>().CurrentAsync(project, path, default) is not null);

    public Task EmptyOrchestrationsAsync(int finished) => UntilAsync(() => Task.FromResult(empty.Finished >= finished));

    public async ValueTask DisposeAsync()
    {
        await host.DisposeAsync();
        if (Proxy is not null)
            await Proxy.DisposeAsync();
        await azurite.DisposeAsync();
    }

    private static Task EachAsync<T>(IEnumerable<T> items, Func<T, Task> work) =>
        Parallel.ForEachAsync(items, new ParallelOptions { MaxDegreeOfParallelism = UploadsAtOnce }, async (item, _) =>
            await work(item)
        );

    private static async Task UntilAsync(Func<Task<bool>> condition)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(30));
        while (!await condition())
            await Task.Delay(10, limit.Token);
    }

    private sealed class EmptyWork : TaskOrchestrator<IntakeRequest, int>, ITaskActivity
    {
        private const string Name = "Empty";

        private int finished;

        public int Finished => finished;

        Type ITaskActivity.InputType => typeof(int);

        Type ITaskActivity.OutputType => typeof(int);

        public void AddTo(IServiceCollection services)
        {
            services.AddSingleton<IOrchestrations>(provider => new Diverted(provider.GetRequiredService<TaskHub>()));
            services.Remove(
                services.Single(service => service.ImplementationFactory is Func<IServiceProvider, TaskHubListener>)
            );
            services.AddSingleton<IHostedService>(provider =>
            {
                var listener = TaskHubListener.OfPipeline(provider);
                listener.Add(Name, () => this);
                listener.Add(Name, this);
                return listener;
            });
        }

        public override async Task<int> RunAsync(TaskOrchestrationContext context, IntakeRequest input)
        {
            for (var step = 0; step < 3; step++)
                await context.CallActivityAsync<int>(Name, step);
            return Interlocked.Increment(ref finished);
        }

        public Task<object?> RunAsync(TaskActivityContext context, object? input) => Task.FromResult(input);

        private sealed class Diverted(TaskHub hub) : IOrchestrations
        {
            public Task StartAsync(string name, string id, object input, CancellationToken cancel) =>
                hub.StartAsync(input is IntakeRequest { Project: EmptyProject } ? Name : name, id, input, cancel);

            public Task PurgeAsync(DateTimeOffset before, CancellationToken cancel) => hub.PurgeAsync(before, cancel);
        }
    }
}
