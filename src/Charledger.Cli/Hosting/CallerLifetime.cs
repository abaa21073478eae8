using Microsoft.Extensions.Hosting;

namespace Charledger.Cli.Hosting;

/// <summary>Leaves Ctrl-C to the command, which has an emulator to stop after the host.</summary>
internal sealed class CallerLifetime : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
