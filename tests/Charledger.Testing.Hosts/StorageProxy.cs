using System.Collections.Concurrent;
using System.Net;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Charledger.Testing.Hosts;

/// <param name="Service">Blob, Queue or Table.</param>
/// <param name="Path">What follows the account's name, unescaped, such as <c>inbox/riverbend/labs.csv</c>.</param>
internal sealed record StorageRequest(string Service, string Method, string Path)
{
    public bool IsWrite => Method is not ("GET" or "HEAD");

    public bool Reads(string prefix) => Method == "GET" && Path.StartsWith(prefix, StringComparison.Ordinal);
}

internal enum StorageFault
{
    None,
    InternalError,
    Busy,

    /// <summary>The request is carried out, and answered as having timed out.</summary>
    TimeOutAfterwards,

    /// <summary>The request is carried out, and the connection breaks before the answer.</summary>
    BreakAfterwards,
}

/// <summary>Stands on loopback between a host and Azurite, to count requests, hold up answers and cause faults.</summary>
internal sealed partial class StorageProxy : IAsyncDisposable
{
    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly List<WebApplication> listeners = [];

    private StorageProxy(string connectionString) => ConnectionString = connectionString;

    /// <summary>The same account, through the proxy.</summary>
    public string ConnectionString { get; private set; }

    public ConcurrentQueue<StorageRequest> Requests { get; } = [];

    public Func<StorageRequest, StorageFault> Fault { get; set; } = _ => StorageFault.None;

    /// <summary>Runs once Azurite has answered, and before the host hears of it.</summary>
    public Func<StorageRequest, Task> BeforeAnswer { get; set; } = _ => Task.CompletedTask;

    public static async Task<StorageProxy> StartAsync(string connectionString)
    {
        var proxy = new StorageProxy(connectionString);
        foreach (Match endpoint in Endpoint().Matches(connectionString))
        {
            var (service, azurite) = (endpoint.Groups[1].Value, endpoint.Groups[2].Value);
            var builder = WebApplication.CreateEmptyBuilder(new());
            builder
                .WebHost.UseKestrelCore()
                .ConfigureKestrel(kestrel =>
                {
                    kestrel.Listen(IPAddress.Loopback, 0);
                    kestrel.Limits.MaxRequestBodySize = null;
                });
            var listener = builder.Build();
            listener.Run(context => proxy.HandleAsync(context, service, azurite));
            await listener.StartAsync();
            proxy.listeners.Add(listener);
            proxy.ConnectionString = proxy.ConnectionString.Replace(
                endpoint.Value,
                $"{service}Endpoint={listener.Urls.First()}/",
                StringComparison.Ordinal
            );
        }

        return proxy;
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var listener in listeners)
            await listener.DisposeAsync();
        http.Dispose();
    }

    private async Task HandleAsync(HttpContext context, string service, string azurite)
    {
        var target = context.Features.Get<IHttpRequestFeature>()!.RawTarget;
        var request = new StorageRequest(
            service,
            context.Request.Method,
            Uri.UnescapeDataString(target.Split('?')[0].Split('/', 3).ElementAtOrDefault(2) ?? "")
        );
        Requests.Enqueue(request);
        var fault = Fault(request);
        using var answer = fault is StorageFault.InternalError or StorageFault.Busy
            ? null
            : await ForwardAsync(context.Request, azurite + target);
        await BeforeAnswer(request);
        if (fault == StorageFault.None)
            await CopyAsync(answer!, context.Response);
        else if (fault == StorageFault.BreakAfterwards)
            context.Abort();
        else
            Refuse(context.Response, fault);
    }

    private async Task<HttpResponseMessage> ForwardAsync(HttpRequest incoming, string address)
    {
        using var request = new HttpRequestMessage(
            new(incoming.Method),
            new Uri(address, new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true })
        );
        if (incoming.ContentLength is not null)
            request.Content = new ByteArrayContent((await BinaryData.FromStreamAsync(incoming.Body)).ToArray());
        foreach (var (name, values) in incoming.Headers.Where(header => header.Key is not ("Host" or "Expect")))
        {
            if (!request.Headers.TryAddWithoutValidation(name, values.ToString()))
                request.Content?.Headers.TryAddWithoutValidation(name, values.ToString());
        }

        return await http.SendAsync(request);
    }

    private static async Task CopyAsync(HttpResponseMessage answer, HttpResponse response)
    {
        response.StatusCode = (int)answer.StatusCode;
        foreach (var (name, values) in answer.Headers.NonValidated.Concat(answer.Content.Headers.NonValidated))
        {
            if (name.ToUpperInvariant() is not ("TRANSFER-ENCODING" or "CONNECTION" or "KEEP-ALIVE"))
                response.Headers[name] = values.ToString();
        }

        if (await answer.Content.ReadAsByteArrayAsync() is { Length: > 0 } body)
            await response.Body.WriteAsync(body);
    }

    private static void Refuse(HttpResponse response, StorageFault fault) =>
        (response.StatusCode, response.Headers["x-ms-error-code"]) = fault switch
        {
            StorageFault.Busy => (StatusCodes.Status503ServiceUnavailable, "ServerBusy"),
            StorageFault.TimeOutAfterwards => (StatusCodes.Status500InternalServerError, "OperationTimedOut"),
            _ => (StatusCodes.Status500InternalServerError, "InternalError"),
        };

    [GeneratedRegex(@"(Blob|Queue|Table)Endpoint=(http://127\.0\.0\.1:\d+)/")]
    private static partial Regex Endpoint();
}
