using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Charledger.Cli.Messages;
using Charledger.Core.Findings;
using Charledger.Pipeline.Joining;

namespace Charledger.Cli.Commands;

internal sealed record PushedProject(
    IReadOnlyList<Finding>? Faults,
    IReadOnlyList<PeriodSummary> Periods,
    IReadOnlyList<Finding>? Troubles
);

/// <summary>The few routes of the portal's API that <c>push</c> needs, for one project.</summary>
internal sealed class PortalClient : IDisposable
{
    private const int Attempts = 4;
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);

    // A redirect leads to a sign-in page, and following it would pass for success.
    private readonly HttpClient http = new(new SocketsHttpHandler { AllowAutoRedirect = false })
    {
        Timeout = TimeSpan.FromMinutes(10),
    };
    private readonly Uri portal;
    private readonly string route;

    public PortalClient(Uri portal, string project, string? token)
    {
        if (token is not null && portal.Scheme != Uri.UriSchemeHttps && !portal.IsLoopback)
            throw new CommandException("A token is sent only over https. Give an https address with --url.");

        this.portal = portal;
        route = $"{portal.GetLeftPart(UriPartial.Path).TrimEnd('/')}/api/projects/{Uri.EscapeDataString(project)}";
        if (
            token is not null
            && !http.DefaultRequestHeaders.TryAddWithoutValidation("Authorization", $"Bearer {token.Trim()}")
        )
        {
            throw new CommandException("That is not a bearer token.");
        }
    }

    /// <returns>Why the portal would not take the file, or null if it did.</returns>
    public async Task<string?> PutAsync(string path, Func<Stream> open, CancellationToken cancel)
    {
        var address = $"{route}/files/{string.Join('/', path.Split('/').Select(Uri.EscapeDataString))}";

        // Asking first lets a refusal come back before a large body is sent in vain.
        using var answer = await SendAsync(
            () =>
                new(HttpMethod.Put, address)
                {
                    Content = new StreamContent(open()),
                    Headers = { ExpectContinue = true },
                },
            cancel
        );
        return answer.IsSuccessStatusCode ? null : await ReasonAsync(answer, cancel);
    }

    public async Task<ProjectProgress> ProgressAsync(CancellationToken cancel) =>
        await GetAsync<ProjectProgress>($"{route}/progress", cancel)
        ?? throw new CommandException("The files were uploaded, but your role may not follow this project.");

    /// <returns>Null for a role that may not see the statements, such as a laboratory.</returns>
    public Task<PushedProject?> ProjectAsync(CancellationToken cancel) => GetAsync<PushedProject>(route, cancel);

    public void Dispose() => http.Dispose();

    private async Task<T?> GetAsync<T>(string address, CancellationToken cancel)
        where T : class
    {
        using var answer = await SendAsync(() => new(HttpMethod.Get, address), cancel);
        if (answer.StatusCode == HttpStatusCode.Forbidden)
            return null;
        if (!answer.IsSuccessStatusCode)
            throw new CommandException(await ReasonAsync(answer, cancel));
        return await answer.Content.ReadFromJsonAsync<T>(cancel);
    }

    private async Task<HttpResponseMessage> SendAsync(Func<HttpRequestMessage> create, CancellationToken cancel)
    {
        for (var attempt = 1; ; attempt++)
        {
            using var request = create();
            try
            {
                var answer = await http.SendAsync(request, cancel);
                if (answer.StatusCode == HttpStatusCode.Unauthorized)
                {
                    throw new CommandException(
                        $"{portal} wants a valid bearer token. Give one in {PushCommand.TokenVariable} or with --token."
                    );
                }

                if (
                    attempt == Attempts
                    || answer.StatusCode
                        is not (>= HttpStatusCode.InternalServerError or HttpStatusCode.TooManyRequests)
                )
                {
                    return answer;
                }

                answer.Dispose();
            }
            catch (Exception fault)
                when (fault is HttpRequestException or TaskCanceledException && !cancel.IsCancellationRequested)
            {
                if (attempt == Attempts)
                {
                    throw new CommandException(
                        $"{portal} does not answer: {fault.Message} Check the address. Pushing again does no harm."
                    );
                }
            }

            await Task.Delay(Pause * attempt, cancel);
        }
    }

    private async Task<string> ReasonAsync(HttpResponseMessage answer, CancellationToken cancel)
    {
        var plain = $"{portal} answered {(int)answer.StatusCode} {answer.ReasonPhrase}.";
        try
        {
            return (await answer.Content.ReadFromJsonAsync<Problem>(cancel))?.Detail ?? plain;
        }
        catch (JsonException)
        {
            return plain;
        }
    }

    private sealed record Problem(string? Detail);
}
