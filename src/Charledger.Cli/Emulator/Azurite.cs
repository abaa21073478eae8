using System.Diagnostics;
using System.Globalization;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Charledger.Cli.Messages;

namespace Charledger.Cli.Emulator;

/// <summary>The loopback ports of Azurite's three services. 0 asks for a free one.</summary>
internal sealed record AzuritePorts(int Blob = 0, int Queue = 0, int Table = 0);

internal sealed record AzuriteOptions
{
    /// <summary>
    /// The name by which the blob trigger knows an emulator, and then polls it every 2 seconds in place of every 10.
    /// </summary>
    public const string DevelopmentAccount = "devstoreaccount1";

    /// <summary>Null keeps everything in memory.</summary>
    public string? DataFolder { get; init; }

    public IReadOnlyList<string> Accounts { get; init; } = [DevelopmentAccount];

    public string Key { get; init; } = Convert.ToBase64String(RandomNumberGenerator.GetBytes(32));

    public AzuritePorts Ports { get; init; } = new();

    public string ConnectionString(string account = DevelopmentAccount) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"DefaultEndpointsProtocol=http;AccountName={account};AccountKey={Key};BlobEndpoint=http://127.0.0.1:{Ports.Blob}/{account};QueueEndpoint=http://127.0.0.1:{Ports.Queue}/{account};TableEndpoint=http://127.0.0.1:{Ports.Table}/{account}"
        );
}

/// <summary>A running storage emulator, which ends when it is disposed or when this process ends.</summary>
internal sealed partial class Azurite : IAsyncDisposable
{
    private const string Supervisor = "supervise.js";

    private static readonly NpmPackage Package = new(
        "azurite",
        "Azurite (the Azure Storage emulator)",
        typeof(Azurite).Assembly,
        Supervisor
    );

    private readonly Process process;

    private Azurite(Process process, AzuriteOptions options, Task<string> errors) =>
        (this.process, Options, Ended) = (process, options, errors);

    /// <summary>Completes when its process ends, for whatever reason, with what it wrote to standard error.</summary>
    public Task<string> Ended { get; }

    /// <summary>Whether it has been asked to end.</summary>
    public bool IsStopping { get; private set; }

    /// <summary>
    /// What it was started with, and the ports that it took. Starting from these again gives the same addresses.
    /// </summary>
    public AzuriteOptions Options { get; }

    public static async Task<Azurite> StartAsync(AzuriteOptions options, Action<string> tell, CancellationToken cancel)
    {
        var node = NpmPackage.Node;
        var folder = await Package.EnsureAsync(tell, cancel);
        var start = new ProcessStartInfo(node, [Supervisor, .. Arguments(options)]) { WorkingDirectory = folder };
        start.Environment["AZURITE_ACCOUNTS"] = string.Join(
            ';',
            options.Accounts.Select(account => $"{account}:{options.Key}")
        );
        var process = NpmPackage.Start(start);
        var errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
        try
        {
            return new Azurite(process, options with { Ports = await ListeningAsync(process, errors, cancel) }, errors);
        }
        catch
        {
            await new Azurite(process, options, errors).DisposeAsync();
            throw;
        }
    }

    /// <returns>Whether it saved all its data first.</returns>
    public async Task<bool> StopAsync()
    {
        IsStopping = true;
        try
        {
            await process.StandardInput.WriteLineAsync();
            process.StandardInput.Close();
        }
        catch (Exception fault) when (fault is IOException or ObjectDisposedException)
        {
            // It has ended, or has been asked to, already.
        }
        await process.WaitForExitAsync();
        return process.ExitCode == 0;
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        process.Dispose();
    }

    private static IEnumerable<string> Arguments(AzuriteOptions options) =>
        [
            "--silent",
            "--disableTelemetry",
            "--skipApiVersionCheck",
            .. options.DataFolder is { } data
                ? ["--location", Path.GetFullPath(data)]
                : (string[])["--inMemoryPersistence"],
            .. Endpoint("blob", options.Ports.Blob),
            .. Endpoint("queue", options.Ports.Queue),
            .. Endpoint("table", options.Ports.Table),
        ];

    // Node closes an idle connection after 5 s by default, sooner than .NET does, and a request sent just then fails.
    private static string[] Endpoint(string service, int port) =>
        [
            $"--{service}Host",
            "127.0.0.1",
            $"--{service}Port",
            port.ToString(CultureInfo.InvariantCulture),
            $"--{service}KeepAliveTimeout",
            "300",
        ];

    private static async Task<AzuritePorts> ListeningAsync(
        Process process,
        Task<string> errors,
        CancellationToken cancel
    )
    {
        Dictionary<string, int> ports = [];
        while (await process.StandardOutput.ReadLineAsync(cancel) is { } line)
        {
            if (Listening().Match(line) is { Success: true } found)
                ports[found.Groups[1].Value] = int.Parse(found.Groups[2].Value, CultureInfo.InvariantCulture);
            if (line != "ready")
                continue;

            // A pipe that nobody reads fills up and stalls its writer.
            _ = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null, CancellationToken.None);
            return new(ports["Blob"], ports["Queue"], ports["Table"]);
        }

        throw new CommandException(
            $"Azurite, the storage emulator, did not start. It needs Node.js 20 or later. It said:{Environment.NewLine}{(await errors).Trim()}"
        );
    }

    [GeneratedRegex(@"Azurite (\w+) service is successfully listening at http://127\.0\.0\.1:(\d+)")]
    private static partial Regex Listening();
}
