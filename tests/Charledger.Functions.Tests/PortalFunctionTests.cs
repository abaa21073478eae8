using System.Net;
using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Charledger.Functions.Tests;

public sealed class PortalFunctionTests
{
    [Fact]
    public void One_function_takes_every_address_and_method_without_a_key()
    {
        var trigger = Assert.Single(FunctionsApp.Of("httpTrigger")).Trigger;

        Assert.Equal(("{*path}", "Anonymous"), (trigger.Text("route"), trigger.Text("authLevel")));
        Assert.False(trigger.TryGetProperty("methods", out var methods) && methods.GetArrayLength() > 0);
    }

    [Fact]
    public async Task Without_an_identity_provider_it_serves_nobody_not_even_on_loopback()
    {
        await using var app = await CalledFunctions.StartAsync();

        var (status, text) = await GetAsync(app, "/api/projects");

        Assert.Equal(503, status);
        Assert.Contains("Portal__Authority", text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task With_one_it_routes_a_request_anew_and_asks_for_a_token()
    {
        // No token is sent, so the provider is never asked for its keys.
        await using var app = await CalledFunctions.StartAsync(
            ("Portal:Authority", "https://id.invalid"),
            ("Portal:ClientId", "portal"),
            ("Portal:Audience", "api"),
            ("Portal:PublicAddress", "https://portal.invalid")
        );

        Assert.Equal((200, """{"status":"healthy"}"""), await GetAsync(app, "/health"));
        Assert.Equal(401, (await GetAsync(app, "/api/projects")).Status);
    }

    /// <summary>The request is as the worker leaves it: routed already, to the function.</summary>
    private static async Task<(int Status, string Text)> GetAsync(CalledFunctions app, string path)
    {
        using var body = new MemoryStream();
        await using var scope = app.Services.CreateAsyncScope();
        var context = new DefaultHttpContext
        {
            RequestServices = scope.ServiceProvider,
            Response = { Body = body },
            Connection = { RemoteIpAddress = IPAddress.Loopback },
        };
        (context.Request.Method, context.Request.Host, context.Request.Path, context.Request.RouteValues) = (
            "GET",
            new("localhost"),
            path,
            new() { ["path"] = path }
        );
        context.SetEndpoint(
            new Endpoint(_ => throw new InvalidOperationException("The function was called again."), null, "Portal")
        );

        await app.CallAsync("Portal", context.Request);
        return (context.Response.StatusCode, Encoding.UTF8.GetString(body.ToArray()));
    }
}
