using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Charledger.Testing.Hosts;

namespace Charledger.Web.Tests;

internal sealed record Answer(int Status, string Text, HttpResponseMessage Message)
{
    public JsonNode Json => JsonNode.Parse(Text)!;

    public string? Location => Message.Headers.Location?.OriginalString;

    public string? ContentType => Message.Content.Headers.ContentType?.MediaType;

    public string Header(string name) => string.Join(", ", Message.Headers.GetValues(name));

    public Answer Expect(int status)
    {
        Assert.True(
            Status == status,
            $"{Message.RequestMessage?.Method} {Message.RequestMessage?.RequestUri} gave {Status}, not {status}: {Text}"
        );
        return this;
    }
}

/// <summary>Speaks to a portal as a program does under /api, and elsewhere as a browser without script does. It follows no redirect unless told to.</summary>
internal sealed partial class User : IDisposable
{
    private readonly HttpClient http;

    public User(Uri address) =>
        http = new(
            new SocketsHttpHandler
            {
                CookieContainer = Cookies,
                AllowAutoRedirect = false,
                UseProxy = false,
            }
        )
        {
            BaseAddress = address,
            Timeout = Eventually.Limit,
        };

    public CookieContainer Cookies { get; } = new();

    public string? Token { get; set; }

    public Task<Answer> GetAsync(string address) => SendAsync(HttpMethod.Get, address);

    public async Task<byte[]> BytesAsync(string address) =>
        await (await GetAsync(address)).Expect(200).Message.Content.ReadAsByteArrayAsync();

    public async Task<JsonNode> JsonAsync(string address) => (await GetAsync(address)).Expect(200).Json;

    public Task<Answer> PostAsync(string address, object body) =>
        SendAsync(HttpMethod.Post, address, JsonContent.Create(body));

    public Task<Answer> PutAsync(string address, string text) =>
        SendAsync(HttpMethod.Put, address, new StringContent(text));

    /// <summary>Sends a form with the antiforgery token that a page gave.</summary>
    public async Task<Answer> SubmitAsync(string address, params (string Name, string Value)[] fields) =>
        await SendAsync(
            HttpMethod.Post,
            address,
            new FormUrlEncodedContent([
                .. fields.Select(field => KeyValuePair.Create(field.Name, field.Value)),
                new("__RequestVerificationToken", await FormTokenAsync()),
            ])
        );

    /// <summary>Sends a form that has files.</summary>
    public async Task<Answer> UploadAsync(string address, string folder, params (string Name, byte[] Content)[] files)
    {
        using var form = new MultipartFormDataContent
        {
            { new StringContent(await FormTokenAsync()), "__RequestVerificationToken" },
            { new StringContent(folder), "folder" },
        };
        foreach (var (name, content) in files)
            form.Add(new ByteArrayContent(content), "files", name);
        return await SendAsync(HttpMethod.Post, address, form);
    }

    /// <summary>Presses the button of a page that has asked whether to go on.</summary>
    public Task<Answer> ConfirmAsync(Answer question)
    {
        var fields = HiddenField()
            .Matches(question.Text)
            .Select(field => (Name: field.Groups[1].Value, Value: WebUtility.HtmlDecode(field.Groups[2].Value)));
        return SubmitAsync(
            question.Message.RequestMessage!.RequestUri!.AbsolutePath,
            [.. fields.Where(field => !field.Name.StartsWith('_'))]
        );
    }

    public async Task<string> FormTokenAsync(string page = "/projects") =>
        TokenField().Match((await GetAsync(page)).Text).Groups[1].Value;

    public async Task<Answer> FollowAsync(string address) =>
        await GetAsync(address) is var answer && answer.Location is { } next ? await FollowAsync(next) : answer;

    public async Task<Answer> SendAsync(
        HttpMethod method,
        string address,
        HttpContent? content = null,
        Action<HttpRequestHeaders>? headers = null
    )
    {
        using var request = new HttpRequestMessage(method, new Uri(address, UriKind.RelativeOrAbsolute))
        {
            Content = content,
        };
        if (Token is not null && address.StartsWith("/api/", StringComparison.Ordinal))
            request.Headers.Authorization = new("Bearer", Token);
        headers?.Invoke(request.Headers);
        var response = await http.SendAsync(request);
        return new((int)response.StatusCode, await response.Content.ReadAsStringAsync(), response);
    }

    public void Dispose() => http.Dispose();

    [GeneratedRegex("name=\"__RequestVerificationToken\" value=\"([^\"]+)\"")]
    private static partial Regex TokenField();

    [GeneratedRegex("type=\"hidden\" name=\"([^\"]+)\" value=\"([^\"]*)\"")]
    private static partial Regex HiddenField();
}
