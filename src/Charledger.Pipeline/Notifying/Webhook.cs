using System.Globalization;
using System.Net.Http.Headers;
using System.Security.Cryptography;
using System.Text;
using Charledger.Storage.Accounts;
using Charledger.Storage.Registry;
using Microsoft.Extensions.Options;

namespace Charledger.Pipeline.Notifying;

/// <summary>
/// Posts a notice to the deployment's webhook, signed with the time so that a copy cannot be played back later.
/// </summary>
internal sealed class Webhook(IOptions<WebhookSettings> settings, TimeProvider clock) : IDisposable
{
    public const string TimestampHeader = "Charledger-Timestamp";
    public const string SignatureHeader = "Charledger-Signature";

    // Following a redirect would hand a notice to an address that the operator never named.
    private readonly HttpClient http = new(
        new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
        }
    )
    {
        Timeout = TimeSpan.FromSeconds(10),
    };

    public bool IsSet => settings.Value.IsSet;

    /// <returns>Why it was not taken, without the address, which may hold a token. Null if it was.</returns>
    public async Task<string?> PostAsync(Notice notice, CancellationToken cancel)
    {
        var body = StoredFormat.ToJson(notice);
        var timestamp = clock.GetUtcNow().ToUnixTimeSeconds().ToString(CultureInfo.InvariantCulture);
        var signature = HMACSHA256.HashData(
            Encoding.UTF8.GetBytes(settings.Value.WebhookSecret!),
            Encoding.UTF8.GetBytes($"{timestamp}.{body}")
        );
        using var request = new HttpRequestMessage(HttpMethod.Post, settings.Value.WebhookUrl)
        {
            Content = new StringContent(body, new MediaTypeHeaderValue("application/json")),
            Headers =
            {
                { TimestampHeader, timestamp },
                { SignatureHeader, $"v1={Convert.ToHexStringLower(signature)}" },
            },
        };
        try
        {
            using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancel);
            return response.IsSuccessStatusCode ? null : $"It answered {(int)response.StatusCode}.";
        }
        catch (HttpRequestException fault)
        {
            return $"It could not be reached ({fault.HttpRequestError}).";
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            return "It did not answer in time.";
        }
    }

    public void Dispose() => http.Dispose();
}
