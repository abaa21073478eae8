using Charledger.Cli.Emulator;

namespace Charledger.Testing.Hosts;

/// <summary>One Azurite for all the tests of a process, with an empty account for each. It ends with the process.</summary>
internal static class SharedAzurite
{
    private const int Accounts = 400;

    private static readonly Lazy<Task<Azurite>> Running = new(() =>
        Azurite.StartAsync(
            new AzuriteOptions { Accounts = [.. Enumerable.Range(1, Accounts).Select(Name)] },
            Console.Error.WriteLine,
            CancellationToken.None
        )
    );

    private static int taken;

    /// <returns>Its connection string.</returns>
    public static async Task<string> NewAccountAsync() =>
        (await Running.Value).Options.ConnectionString(Name(Interlocked.Increment(ref taken)));

    private static string Name(int number) => FormattableString.Invariant($"test{number}");
}
