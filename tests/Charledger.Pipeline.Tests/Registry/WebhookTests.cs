using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Charledger.Core.Methodologies.Isometric;
using Charledger.Pipeline.Notifying;
using Charledger.Storage.Registry;
using Charledger.Testing.Hosts;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Options;
using Microsoft.Extensions.Time.Testing;

namespace Charledger.Pipeline.Tests.Registry;

public sealed class WebhookTests : IAsyncLifetime
{
    private const string Secret = "an invented secret for tests";

    private readonly FakeTimeProvider clock = new(new DateTimeOffset(2025, 3, 1, 0, 0, 0, TimeSpan.Zero));
    private readonly ConcurrentQueue<(string Path, string Timestamp, string Signature, string Body)> posts = new();
    private Func<Task<int>> answer = () => Task.FromResult(204);
    private WebApplication listener = null!;
    private TestPipeline pipeline = null!;

    public async Task InitializeAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        listener = builder.Build();
        listener.Run(ListenAsync);
        await listener.StartAsync();
        pipeline = await StartAsync($"{listener.Urls.Single()}/hook", Secret);
    }

    public async Task DisposeAsync()
    {
        await pipeline.DisposeAsync();
        await listener.DisposeAsync();
    }

    [Fact]
    public async Task A_notice_is_posted_once_signed_and_a_webhook_that_hangs_holds_up_no_file()
    {
        var desk = new RegistryDesk(pipeline, "hooked");
        var release = new TaskCompletionSource<int>();
        answer = () => release.Task;
        await desk.ReplaceAsync("labs/northfield/scan.pdf", "not a document");

        var posting = Task.WhenAll(pipeline.RunTimerAsync<WebhookTimer>(), pipeline.RunTimerAsync<WebhookTimer>());
        await Eventually.TrueAsync(() => Task.FromResult(!posts.IsEmpty));
        await desk.ReplaceAsync("labs/northfield/scan.pdf", "not a document");
        release.SetResult(204);
        await posting;

        var notice = Assert.Single(await desk.NoticesAsync(NoticeKind.ReportRefused));
        var (_, timestamp, signature, body) = Assert.Single(posts);
        Assert.Equal("1740787200", timestamp);
        Assert.Equal(
            "v1="
                + Convert.ToHexStringLower(
                    HMACSHA256.HashData(Encoding.UTF8.GetBytes(Secret), Encoding.UTF8.GetBytes($"{timestamp}.{body}"))
                ),
            signature
        );
        var json = JsonSerializer.Deserialize<JsonElement>(body);
        Assert.Equal(
            ["1", notice.Id, "hooked", "report-refused", "labs/northfield/scan.pdf"],
            new[] { "formatVersion", "id", "project", "kind", "file" }.Select(key => json.GetProperty(key).ToString())
        );
    }

    [Theory]
    [InlineData(503, 3)]
    [InlineData(307, WebhookTimer.MostAttempts)]
    public async Task A_post_that_fails_is_tried_again_ever_more_slowly_and_no_redirect_is_followed(
        int status,
        int attempts
    )
    {
        answer = () => Task.FromResult(status == 503 && posts.Count == attempts ? 200 : status);
        var plan = MethodBRules.Plan("measurements", (process, day) => process.MeasurementsBefore(day));
        await pipeline.Get<NoticeBoard>().RequestShownAsync("retried", new("Q1", "P1", new(2025, 3, 1)), plan, default);

        for (var attempt = 1; attempt <= attempts; attempt++)
        {
            await pipeline.RunTimerAsync<WebhookTimer>();
            clock.Advance(TimeSpan.FromMinutes(1 << (attempt - 1)) - TimeSpan.FromSeconds(1));
            await pipeline.RunTimerAsync<WebhookTimer>();
            clock.Advance(TimeSpan.FromSeconds(1));
            Assert.Equal(attempt, posts.Count);
        }

        Assert.Equal("/hook", Assert.Single(posts.DistinctBy(post => (post.Path, post.Body))).Path);
        Assert.Empty(await pipeline.Get<Notices>().UnpostedAsync(default));
        Assert.Single(await new RegistryDesk(pipeline, "retried").NoticesAsync(NoticeKind.Request));
    }

    [Fact]
    public async Task A_host_does_not_start_with_a_webhook_that_it_cannot_sign_for_or_reach_safely()
    {
        Assert.Equal(
            WebhookSettings.SecretRule,
            (
                await Assert.ThrowsAsync<OptionsValidationException>(() => StartAsync(listener.Urls.Single(), null))
            ).Message
        );
        await Assert.ThrowsAsync<OptionsValidationException>(() =>
            StartAsync(listener.Urls.Single(), "@Microsoft.KeyVault(VaultName=v;SecretName=unresolved)")
        );
        Assert.Equal(
            WebhookSettings.AddressRule,
            (await Assert.ThrowsAsync<OptionsValidationException>(() => StartAsync("not an address", Secret))).Message
        );
    }

    private Task<TestPipeline> StartAsync(string address, string? secret) =>
        TestPipeline.StartAsync(options =>
            options with
            {
                Clock = clock,
                Configure = host =>
                    host.Configuration.AddInMemoryCollection([
                        new("Notices:WebhookUrl", address),
                        new("Notices:WebhookSecret", secret),
                    ]),
            }
        );

    private async Task ListenAsync(HttpContext context)
    {
        using var body = new StreamReader(context.Request.Body);
        var headers = context.Request.Headers;
        posts.Enqueue(
            (
                context.Request.Path,
                headers[Webhook.TimestampHeader].ToString(),
                headers[Webhook.SignatureHeader].ToString(),
                await body.ReadToEndAsync()
            )
        );
        context.Response.Headers.Location = "/elsewhere";
        context.Response.StatusCode = await answer();
    }
}
