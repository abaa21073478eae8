using Charledger.Testing.Hosts;

namespace Charledger.Pipeline.Tests.Registry;

/// <summary>One host for the tests of a class, each of which has a project of its own.</summary>
public sealed class SharedPipeline : IAsyncLifetime
{
    internal TestPipeline Pipeline { get; private set; } = null!;

    public async Task InitializeAsync() => Pipeline = await TestPipeline.StartAsync();

    public async Task DisposeAsync() => await Pipeline.DisposeAsync();
}
