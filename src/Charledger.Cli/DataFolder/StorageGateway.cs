using System.Net;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Charledger.Cli.Emulator;
using Charledger.Cli.Hosting;
using Charledger.Storage.Accounts;
using Charledger.Storage.Backups;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using static System.FormattableString;

namespace Charledger.Cli.DataFolder;

/// <summary>
/// Stands on loopback before Azurite's blobs and tables, and answers a write only once the <see cref="Keeper"/> has it
/// on the disk. So that holds for every writer: the host, a command in another process, and a laboratory's own storage
/// client.
/// </summary>
/// <param name="hasRoomFor">Whether the disk can take a file of so many bytes.</param>
/// <param name="failed">
/// Is cancelled when storage can no longer be trusted. From then on every request is refused.
/// </param>
internal sealed partial class StorageGateway(
    AzuritePorts azurite,
    Keeper keeper,
    Func<long, bool> hasRoomFor,
    CancellationToken failed
) : IAsyncDisposable
{
    private static readonly string[] OfOneConnection =
    [
        "Host",
        "Expect",
        "Connection",
        "Keep-Alive",
        "Transfer-Encoding",
    ];

    private readonly HttpMessageInvoker http = new(
        new SocketsHttpHandler
        {
            UseProxy = false,
            UseCookies = false,
            AllowAutoRedirect = false,
        }
    );

    // Azurite shows an entry as soon as it has it. Nobody may see its serials, or build on it, before it is on the
    // disk.
    private readonly SemaphoreSlim ledger = new(1);
    private readonly List<WebApplication> listeners = [];

    /// <returns>The ports to use in place of Azurite's own.</returns>
    public async Task<AzuritePorts> StartAsync() =>
        azurite with
        {
            Blob = await ListenAsync(BlobAsync),
            Table = await ListenAsync(TableAsync),
        };

    public async ValueTask DisposeAsync()
    {
        foreach (var listener in listeners)
        {
            await listener.StopAsync();
            await listener.DisposeAsync();
        }
        http.Dispose();
        ledger.Dispose();
    }

    private static string Target(HttpContext context) => context.Features.Get<IHttpRequestFeature>()!.RawTarget;

    private static bool IsWrite(HttpRequest request) =>
        !HttpMethods.IsGet(request.Method) && !HttpMethods.IsHead(request.Method);

    private async Task<int> ListenAsync(RequestDelegate handle)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.Services.AddSingleton<IHostLifetime, CallerLifetime>();
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Listen(IPAddress.Loopback, 0);
                kestrel.Limits.MaxRequestBodySize = null;
                kestrel.Limits.MaxRequestLineSize = kestrel.Limits.MaxRequestHeadersTotalSize;
                kestrel.Limits.MinRequestBodyDataRate = kestrel.Limits.MinResponseDataRate = null;
            });
        var listener = builder.Build();
        listeners.Add(listener);
        listener.Run(context => failed.IsCancellationRequested ? AnswerAsync(context, null) : handle(context));
        await listener.StartAsync();
        return new Uri(listener.Urls.First()).Port;
    }

    private async Task BlobAsync(HttpContext context)
    {
        var request = context.Request;
        var parts = Uri.UnescapeDataString(Target(context).Split('?')[0]).Split('/', 4);
        var (container, name) = (parts.ElementAtOrDefault(2), parts.ElementAtOrDefault(3) ?? "");
        var isOfLedger =
            container == StorageLayout.Archive && (name + request.Query["prefix"]).Split('/') is [_, "ledger", ..];
        var isUpload = IsWrite(request) && container == StorageLayout.Inbox;
        if (isUpload && request.ContentLength > 0 && !hasRoomFor(request.ContentLength.Value))
        {
            await RefuseAsync(context, DiskFullException.ErrorCode, DiskFullException.Advice);
            return;
        }

        // A block is no part of its blob until it is committed.
        var changesABlob = IsWrite(request) && name.Length > 0 && request.Query["comp"] != "block";
        var isKept = changesABlob && BackupScope.OfHost.Containers.Contains(container);
        using var answer = isKept && isOfLedger ? await InTurnAsync(SendAsync) : await SendAsync();
        if (isOfLedger && !isKept)
            await InTurnAsync(() => Task.FromResult(answer));
        await AnswerAsync(context, answer);

        // A write that is refused may be the repeat of one whose answer was lost, so it waits for the disk as well.
        async Task<HttpResponseMessage?> SendAsync()
        {
            var sent = await ForwardAsync(context, request.Body, azurite.Blob);
            if (isKept)
                await keeper.BlobAsync(container!, name);
            return sent;
        }
    }

    private async Task<HttpResponseMessage?> InTurnAsync(Func<Task<HttpResponseMessage?>> onLedger)
    {
        await ledger.WaitAsync();
        try
        {
            return await onLedger();
        }
        finally
        {
            ledger.Release();
        }
    }

    private async Task TableAsync(HttpContext context)
    {
        var body = await BinaryData.FromStreamAsync(context.Request.Body);
        using var answer = await ForwardAsync(context, body.ToStream(), azurite.Table);
        if (IsWrite(context.Request))
        {
            // A transaction names its table only in the requests within it.
            var table = WrittenTable().Match($"{context.Request.Method} {Target(context)} \n{body}").Groups[1].Value;
            if (BackupScope.OfHost.Tables.Contains(table))
                await keeper.TableAsync(table);
        }
        await AnswerAsync(context, answer);
    }

    /// <summary>It is never called off: a write that Azurite has must be kept, even if its sender has gone.</summary>
    /// <returns>Null if Azurite gave no answer.</returns>
    private async Task<HttpResponseMessage?> ForwardAsync(HttpContext context, Stream body, int port)
    {
        // The signature covers the address as it was sent.
        var address = new Uri(
            Invariant($"http://127.0.0.1:{port}{Target(context)}"),
            new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true }
        );
        var request = new HttpRequestMessage(new(context.Request.Method), address);
        context.Response.RegisterForDispose(request);
        if (context.Request.ContentLength is not null || context.Request.Headers.TransferEncoding.Count > 0)
            request.Content = new StreamContent(body);
        foreach (
            var (name, values) in context.Request.Headers.ExceptBy(
                OfOneConnection,
                header => header.Key,
                StringComparer.OrdinalIgnoreCase
            )
        )
        {
            if (!request.Headers.TryAddWithoutValidation(name, values.ToString()))
                request.Content?.Headers.TryAddWithoutValidation(name, values.ToString());
        }
        try
        {
            return await http.SendAsync(request, CancellationToken.None);
        }
        catch (Exception fault) when (fault is HttpRequestException or IOException or OperationCanceledException)
        {
            return null;
        }
    }

    private async Task AnswerAsync(HttpContext context, HttpResponseMessage? answer)
    {
        if (failed.IsCancellationRequested)
        {
            var isFull = !hasRoomFor(0);
            await RefuseAsync(
                context,
                isFull ? DiskFullException.ErrorCode : "StorageStopped",
                "The local storage has stopped. \"charledger serve\" says why."
            );
        }
        else if (answer is null)
        {
            context.Abort();
        }
        else
        {
            context.Response.StatusCode = (int)answer.StatusCode;
            var headers = answer.Headers.NonValidated.Concat(answer.Content.Headers.NonValidated);
            foreach (
                var (name, values) in headers.ExceptBy(
                    OfOneConnection,
                    header => header.Key,
                    StringComparer.OrdinalIgnoreCase
                )
            )
            {
                context.Response.Headers[name] = values.ToString();
            }

            await answer.Content.CopyToAsync(context.Response.Body, context.RequestAborted);
        }
    }

    // No client tries this status again.
    private static Task RefuseAsync(HttpContext context, string code, string message)
    {
        context.Response.StatusCode = StatusCodes.Status507InsufficientStorage;
        context.Response.ContentType = "application/xml";
        context.Response.Headers["x-ms-error-code"] = code;
        return context.Response.WriteAsync(
            new XElement("Error", new XElement("Code", code), new XElement("Message", message)).ToString()
        );
    }

    [GeneratedRegex(@"^(?:POST|PUT|DELETE|MERGE|PATCH) (?:http://[^/]+)?/\w+/(\w+)", RegexOptions.Multiline)]
    private static partial Regex WrittenTable();
}
