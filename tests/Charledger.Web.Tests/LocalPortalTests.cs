using System.Net;
using Charledger.Testing.Hosts;
using Charledger.Web.Access;
using Microsoft.AspNetCore.Http;

namespace Charledger.Web.Tests;

public sealed class LocalPortalTests
{
    [Fact]
    public async Task Without_a_provider_it_answers_only_this_machine_by_a_loopback_name_and_its_own_pages()
    {
        await using var pipeline = await TestPipeline.StartAsync();
        using var user = new User(pipeline.Host.Address);
        foreach (
            var (host, status) in new[]
            {
                ("localhost", 200),
                ("127.0.0.1:80", 200),
                ("[::1]:80", 200),
                ("portal.example.org", 421),
                ("localhost.example.org", 421),
            }
        )
        {
            (await user.SendAsync(HttpMethod.Get, "/api/projects", headers: headers => headers.Host = host)).Expect(
                status
            );
        }

        var fromAfar = new DefaultHttpContext
        {
            RequestServices = pipeline.Host.Services,
            Connection = { RemoteIpAddress = IPAddress.Parse("192.0.2.1") },
        };
        (fromAfar.Request.Method, fromAfar.Request.Host, fromAfar.Request.Path) = (
            "GET",
            new("localhost"),
            "/api/projects"
        );
        await pipeline.Get<Portal>().HandleAsync(fromAfar);
        Assert.Equal(421, fromAfar.Response.StatusCode);

        (
            await user.SendAsync(HttpMethod.Put, "/api/projects/p/files/labs.csv", new StringContent("x"), headers =>
                headers.Add("Origin", "https://other.example.org")
            )
        ).Expect(403);
        (await user.SendAsync(HttpMethod.Post, "/api/projects", new StringContent("{}"))).Expect(415);
        Assert.Equal("healthy", (string?)(await user.JsonAsync("/health"))["status"]);
        Assert.Equal("application/problem+json", (await user.GetAsync("/api/nothing")).Expect(404).ContentType);
        Assert.Contains("No projects yet", (await user.FollowAsync("/")).Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_form_is_shown_to_a_browser_that_has_the_cookie_of_another_portal()
    {
        await using var other = await TestPipeline.StartAsync();
        await using var pipeline = await TestPipeline.StartAsync();
        using var browser = new HttpClient { Timeout = TimeSpan.FromSeconds(45) };

        // Cookies ignore ports. This one names a key that the second portal looks for in storage as it renders a form.
        using var first = await browser.GetAsync(new Uri(other.Host.Address, "/role"));
        var page = await browser.GetStringAsync(new Uri(pipeline.Host.Address, "/role"));

        Assert.Contains("Set-Cookie", first.Headers.Select(header => header.Key));
        Assert.Contains("__RequestVerificationToken", page);
    }

    [Fact]
    public async Task Its_user_starts_as_registry_staff_and_can_pick_another_role()
    {
        await using var pipeline = await TestPipeline.StartAsync();
        await RegistryDesk.OpenAsync(pipeline, RegistryDesk.TwoHalves("local"));
        using var user = new User(pipeline.Host.Address);
        Assert.Equal("/projects/local", (await user.GetAsync("/")).Location);

        async Task<Answer> PickAsync(string role, string project)
        {
            using var form = new FormUrlEncodedContent([
                new("role", role),
                new("project", project),
                new("lab", Site.Lab),
                new("__RequestVerificationToken", await user.FormTokenAsync("/role")),
            ]);
            return await user.SendAsync(HttpMethod.Post, "/role", form);
        }

        Assert.Equal("/projects/local/files", (await PickAsync("lab", "local")).Location);
        (await user.GetAsync("/projects/local/batches")).Expect(403);
        (await PickAsync("developer", "//other.example.org")).Expect(400);
        (await PickAsync("developer", "local")).Expect(302);
        (await user.GetAsync("/projects/local/batches")).Expect(200);
        (await user.GetAsync("/projects/local/settings")).Expect(403);
        (await PickAsync("registry", "")).Expect(302);
        (await user.GetAsync("/projects/local/settings")).Expect(200);
    }

    [Theory]
    [InlineData(null, "id", "aud", "https://portal.example.org", "without an identity provider")]
    [InlineData("http://id.example.org", "id", "aud", "https://portal.example.org", "Portal__Authority")]
    [InlineData("https://id.example.org", "", "aud", "https://portal.example.org", "Portal__ClientId")]
    [InlineData("https://id.example.org", "id", null, "https://portal.example.org", "Portal__Audience")]
    [InlineData("https://id.example.org", "id", "aud", null, "Portal__PublicAddress")]
    [InlineData("https://id.example.org", "id", "aud", "https://example.org/portal", "Portal__PublicAddress")]
    public void A_deployment_with_unsound_settings_names_the_one_to_mend(
        string? authority,
        string? client,
        string? audience,
        string? address,
        string named
    ) =>
        Assert.Contains(
            named,
            new PortalSettings
            {
                Authority = authority,
                ClientId = client,
                Audience = audience,
                PublicAddress = address,
            }.Fault,
            StringComparison.Ordinal
        );
}
