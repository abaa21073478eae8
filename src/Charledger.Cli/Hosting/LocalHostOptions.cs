using Charledger.Pipeline;
using Microsoft.AspNetCore.Builder;

namespace Charledger.Cli.Hosting;

/// <param name="Storage">A <see cref="StorageAddress"/>. The triggers need it to be a connection string.</param>
internal sealed record LocalHostOptions(string Storage)
{
    public const int UsualRecoverySeconds = 30;

    /// <summary>The loopback port to answer on. 0 takes a free one.</summary>
    public int Port { get; init; }

    /// <summary>Whether it watches the inbox and the poison queue.</summary>
    public bool BlobTrigger { get; init; } = true;

    /// <summary>Whether the timer jobs run on their schedules.</summary>
    public bool Timers { get; init; } = true;

    /// <summary>How long the work of a host that died stays hidden from the others.</summary>
    public TimeSpan Recovery { get; init; } = TimeSpan.FromSeconds(UsualRecoverySeconds);

    /// <summary>
    /// Whether settings such as <c>Notices__WebhookUrl</c> are read from environment variables, as the Functions app
    /// reads them.
    /// </summary>
    public bool ReadsEnvironment { get; init; }

    /// <summary>A raster of soil temperature, which outranks one that the environment names.</summary>
    public FileInfo? SoilMap { get; init; }

    public Pacing Pacing { get; init; } = new();

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Adds logging, settings or services, after the host's own.</summary>
    public Action<WebApplicationBuilder>? Configure { get; init; }
}
