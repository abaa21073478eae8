using System.Text;
using Charledger.Cli.Hosting;
using Charledger.Core.Sources;
using Charledger.Core.Statements;
using Charledger.Pipeline;
using Charledger.Pipeline.Arrivals;
using Charledger.Pipeline.Joining;
using Charledger.Pipeline.Timers;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;

namespace Charledger.Testing.Hosts;

/// <summary>The real local host on an empty account of the shared Azurite, with short waits and with timers run by hand.</summary>
internal sealed class TestPipeline(LocalHost host, LocalHostOptions options) : IAsyncDisposable
{
    public static Pacing Brisk { get; } =
        new()
        {
            Quiet = TimeSpan.FromMilliseconds(100),
            EmptyFileGrace = TimeSpan.FromSeconds(1),
            FirstPause = TimeSpan.FromMilliseconds(100),
            Attempts = 4,
        };

    public LocalHost Host => host;

    public LocalHostOptions Options => options;

    /// <param name="change">Sets a clock, turns the blob trigger on, adds services, or names another account.</param>
    public static async Task<TestPipeline> StartAsync(Func<LocalHostOptions, LocalHostOptions>? change = null)
    {
        var options = new LocalHostOptions(await SharedAzurite.NewAccountAsync())
        {
            BlobTrigger = false,
            Timers = false,
            Pacing = Brisk,
        };
        options = change?.Invoke(options) ?? options;
        return new(await LocalHost.StartAsync(options, default), options);
    }

    public T Get<T>()
        where T : notnull => host.Get<T>();

    /// <summary>Writes a file as the portal does, which starts its intake.</summary>
    public async Task<string> UploadAsync(string project, string path, byte[] content) =>
        (await Get<Uploads>().PutAsync(project, path, content, default, default))!;

    public Task<string> UploadAsync(string project, string path, string text) =>
        UploadAsync(project, path, Encoding.UTF8.GetBytes(text));

    /// <summary>Writes a file as a laboratory's own storage client does, which tells nobody.</summary>
    public async Task<string> DropAsync(string project, string path, byte[] content) =>
        (await Get<Inbox>().WriteAsync(project, path, new MemoryStream(content), default, default))!;

    /// <summary>Uploads a project's folder and waits until it has settled.</summary>
    public async Task<ProjectState> PushAsync(string folder)
    {
        var project = ProjectFiles.In(folder);
        foreach (var (path, content) in project.Files.OrderBy(file => file.Key != ProjectLayout.SettingsFile))
            await UploadAsync(project.Id, path, content);
        return await SettleAsync(project.Id);
    }

    public async Task<ProjectState> SettleAsync(string project)
    {
        using var limit = new CancellationTokenSource(Eventually.Limit);
        return await Get<Settling>().WaitAsync(project, null, limit.Token)
            ?? throw new InvalidOperationException($"{project} has no files.");
    }

    /// <summary>Stands in for the sweep's timer while storage or hosts are failing, which may fail a sweep too.</summary>
    public async Task<ProjectState> SweepUntilSettledAsync(string project)
    {
        await Eventually.TrueAsync(async () =>
        {
            try
            {
                await RunTimerAsync<InboxSweep>();
                await Task.Delay(TimeSpan.FromSeconds(1));
                return (await Get<Settling>().ProgressAsync(project, default)).IsSettled;
            }
            catch (StorageException)
            {
                return false;
            }
        });
        return await SettleAsync(project);
    }

    public Task RunTimerAsync<TJob>()
        where TJob : ITimerJob => Get<TimerRuns>().RunAsync<TJob>(default);

    public async Task<Statement> DraftAsync(ProjectState state, string period) =>
        (await Get<Drafts>().FindAsync(state.Id, state.FindPeriod(period)!.Hash, default))!;

    public ValueTask DisposeAsync() => host.DisposeAsync();
}
