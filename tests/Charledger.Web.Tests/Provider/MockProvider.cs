using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Charledger.Cli.Emulator;

namespace Charledger.Web.Tests.Provider;

/// <summary>oauth2-mock-server, installed from npm once for each user. It ends with the process.</summary>
internal sealed class MockProvider(Process process, Uri address)
{
    public const string Audience = "api://charledger";
    private const string Script = "provider.mjs";

    private static readonly HttpClient Http = new(
        new SocketsHttpHandler { UseProxy = false, PooledConnectionIdleTimeout = TimeSpan.FromSeconds(1) }
    );

    private static readonly Lazy<Task<MockProvider>> Running = new(StartAsync);

    public static Task<MockProvider> Shared => Running.Value;

    /// <summary>Kept, because the provider ends when its standard input is collected.</summary>
    public Process Process => process;

    public Uri Address => address;

    private static async Task<MockProvider> StartAsync()
    {
        var package = new NpmPackage("provider", "oauth2-mock-server", typeof(MockProvider).Assembly, Script);
        var process = NpmPackage.Start(
            new(NpmPackage.Node, [Script])
            {
                WorkingDirectory = await package.EnsureAsync(Console.Error.WriteLine, default),
            }
        );
        return new(
            process,
            new Uri(
                await process.StandardOutput.ReadLineAsync()
                    ?? throw new InvalidOperationException(await process.StandardError.ReadToEndAsync())
            )
        );
    }

    public static JsonObject Person(string email, bool isRegistry = false) =>
        new()
        {
            ["sub"] = $"id-of-{email}",
            ["email"] = email,
            ["email_verified"] = true,
            ["roles"] = isRegistry ? new JsonArray("reader", "registry") : new JsonArray("reader"),
        };

    /// <summary>What makes the provider sign a browser in as this person.</summary>
    public Cookie Session(JsonObject claims) =>
        new("provider-session", Uri.EscapeDataString(claims.ToJsonString()), "/authorize", address.Host);

    public async Task<string> TokenAsync(JsonObject claims)
    {
        using var form = new FormUrlEncodedContent([
            new("grant_type", "client_credentials"),
            new("aud", Audience),
            new("claims", claims.ToJsonString()),
        ]);
        using var answer = await Http.PostAsync(new Uri(address, "token"), form);
        return (string)(await answer.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>())!["access_token"]!;
    }
}
