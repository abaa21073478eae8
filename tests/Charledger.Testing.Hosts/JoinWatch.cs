using Charledger.Cli.Hosting;
using Charledger.Pipeline.Joining;
using Microsoft.Extensions.DependencyInjection;

namespace Charledger.Testing.Hosts;

/// <summary>Counts the joins of one or more hosts, and lets a test act in the middle of one.</summary>
internal sealed class JoinWatch : IJoinFollower
{
    private int joins;
    private int running;

    public string Failure => "The test's own work failed.";

    public int Joins => joins;

    public bool SawOverlap { get; private set; }

    public Func<Joined, Task> During { get; set; } = _ => Task.CompletedTask;

    public LocalHostOptions AddTo(LocalHostOptions options) =>
        options with
        {
            Configure = options.Configure + (builder => builder.Services.AddSingleton<IJoinFollower>(this)),
        };

    public async Task FollowAsync(Joined joined, CancellationToken cancel)
    {
        Interlocked.Increment(ref joins);
        if (Interlocked.Increment(ref running) > 1)
            SawOverlap = true;
        try
        {
            await During(joined);
        }
        finally
        {
            Interlocked.Decrement(ref running);
        }
    }
}
