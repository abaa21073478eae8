using System.Buffers.Text;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using Charledger.Testing.Hosts;
using Charledger.Web.Tests.Provider;
using Microsoft.Extensions.Configuration;

namespace Charledger.Web.Tests;

public sealed class SignInTests
{
    [Theory]
    [InlineData("sound", 200)]
    [InlineData("expired", 401)]
    [InlineData("for another audience", 401)]
    [InlineData("from another issuer", 401)]
    [InlineData("unsigned", 401)]
    [InlineData("changed after signing", 401)]
    [InlineData("without a subject", 401)]
    public async Task A_bearer_token_counts_only_if_it_is_sound(string kind, int status)
    {
        var site = await Site.Shared;
        var (claims, past) = (Site.Staff, DateTimeOffset.UtcNow.AddHours(-1).ToUnixTimeSeconds());
        if (kind == "expired")
            (claims["nbf"], claims["iat"], claims["exp"]) = (past - 60, past - 60, past);
        if (kind == "for another audience")
            claims["aud"] = "api://another";
        if (kind == "from another issuer")
            claims["iss"] = "https://issuer.example.org";
        var parts = (
            await site.Provider.TokenAsync(kind == "without a subject" ? new() { ["roles"] = "registry" } : claims)
        ).Split('.');
        var other = (await site.Provider.TokenAsync(MockProvider.Person("stranger@example.org"))).Split('.');

        using var program = new User(site.Address);
        program.Token = kind switch
        {
            "unsigned" => $"{Base64Url.EncodeToString("""{"alg":"none","typ":"JWT"}"""u8)}.{parts[1]}.",
            "changed after signing" => $"{other[0]}.{parts[1]}.{other[2]}",
            _ => string.Join('.', parts),
        };
        var answer = (await program.GetAsync("/api/projects")).Expect(status);
        Assert.Equal(
            status == 401,
            answer.Message.Headers.WwwAuthenticate.Any(challenge => challenge.Scheme == "Bearer")
        );
    }

    [Fact]
    public async Task A_grant_goes_by_a_verified_address_or_a_subject_and_ends_as_soon_as_it_is_revoked()
    {
        var site = await Site.Shared;
        await site.OpenAsync(RegistryDesk.TwoHalves("grants"));
        using var staff = await site.SignInAsync(Site.Staff);
        (
            await staff.PostAsync(
                "/api/projects/grants/members",
                new { user = " New.Developer@Example.org ", role = "developer" }
            )
        ).Expect(200);
        (
            await staff.PostAsync(
                "/api/projects/grants/members",
                new
                {
                    user = "Robot-7",
                    role = "lab",
                    lab = "NORTHFIELD",
                }
            )
        ).Expect(200);
        (
            await staff.PostAsync(
                "/api/projects/grants/members",
                new
                {
                    user = "Robot-8",
                    role = "lab",
                    lab = "unknown",
                }
            )
        ).Expect(400);
        (await staff.PostAsync("/api/projects/grants/members", new { user = "Robot-9", role = "registry" })).Expect(
            400
        );

        using var developer = await site.SignInAsync(MockProvider.Person("new.developer@example.org"));
        using var unverified = await site.SignInAsync(
            new JsonObject
            {
                ["sub"] = "someone",
                ["email"] = "new.developer@example.org",
                ["email_verified"] = false,
            }
        );
        using var robot = await site.SignInAsync(new JsonObject { ["sub"] = "Robot-7" });
        (await developer.GetAsync("/projects/grants")).Expect(200);
        (await unverified.GetAsync("/projects/grants")).Expect(403);
        Assert.Equal(
            """[{"id":"grants","name":"grants","role":"lab"}]""",
            (await robot.JsonAsync("/api/projects"))["items"]!.ToJsonString()
        );

        (
            await staff.PostAsync("/api/projects/grants/members/remove", new { user = "new.developer@example.org" })
        ).Expect(200);
        (await developer.GetAsync("/projects/grants")).Expect(403);
        Assert.DoesNotContain(
            "new.developer",
            (await staff.JsonAsync("/api/projects/grants/settings"))["members"]!.ToJsonString(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_person_comes_back_from_the_provider_to_the_page_asked_for_and_can_sign_out()
    {
        var site = await Site.Shared;
        using var person = new User(site.Address);
        person.Cookies.Add(site.Provider.Session(Site.Staff));

        var page = (await person.FollowAsync("/projects?q=a%26b")).Expect(200);
        Assert.Equal("/projects?q=a%26b", page.Message.RequestMessage!.RequestUri!.PathAndQuery);
        Assert.Contains("default-src 'none'", page.Header("Content-Security-Policy"), StringComparison.Ordinal);

        Assert.Equal("/signed-out", (await person.SubmitAsync("/sign-out")).Location);
        (await person.GetAsync("/projects")).Expect(302);
        (await person.GetAsync("/signin-oidc?code=stale&state=stale")).Expect(401);
    }

    [Fact]
    public async Task A_session_changes_nothing_without_its_own_form_token()
    {
        var site = await Site.Shared;
        using var staff = await site.SignInAsync(Site.Staff);
        using var other = await site.SignInAsync(MockProvider.Person("stranger@example.org"));
        staff.Token = null;

        foreach (var token in new[] { "", await other.FormTokenAsync() })
        {
            using var form = new FormUrlEncodedContent([
                new("id", "forged"),
                new("methodology", "isometric-biochar"),
                new("start", "2025-01-01"),
                new("__RequestVerificationToken", token),
            ]);
            (await staff.SendAsync(HttpMethod.Post, "/projects", form)).Expect(400);
        }

        (
            await staff.PostAsync(
                "/api/projects",
                new
                {
                    id = "forged",
                    methodology = "isometric-biochar",
                    start = "2025-01-01",
                }
            )
        ).Expect(401);
        (await staff.GetAsync("/api/projects/forged")).Expect(404);
    }

    [Fact]
    public async Task A_second_instance_honours_the_first_ones_session_and_form()
    {
        var first = await Site.StartAsync();
        await using var firstHost = first.Pipeline;
        using var staff = await first.SignInAsync(Site.Staff);
        using var form = new FormUrlEncodedContent([new("__RequestVerificationToken", await staff.FormTokenAsync())]);

        using var onAnotherAccount = WithCookiesOf(staff, await Site.Shared);
        (await onAnotherAccount.GetAsync("/projects")).Expect(302);

        var second = await Site.StartAsync(firstHost.Options.Storage);
        await using var secondHost = second.Pipeline;
        using var onSameAccount = WithCookiesOf(staff, second);
        Assert.Equal("/signed-out", (await onSameAccount.SendAsync(HttpMethod.Post, "/sign-out", form)).Location);
    }

    [Fact]
    public async Task The_way_back_from_the_provider_is_the_public_address_whatever_the_request_says()
    {
        var site = await Site.StartAsync(null, ("PublicAddress", "https://portal.example.org"));
        await using var pipeline = site.Pipeline;
        using var nobody = new User(site.Address);

        var answer = await nobody.SendAsync(HttpMethod.Get, "/projects", headers: headers =>
            headers.Host = "other.example.org"
        );
        Assert.Contains(
            "redirect_uri=https://portal.example.org/signin-oidc&",
            WebUtility.UrlDecode(answer.Location),
            StringComparison.Ordinal
        );
        Assert.All(answer.Message.Headers.GetValues("Set-Cookie"), cookie =>
            Assert.Contains("secure", cookie, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task Signing_out_ends_the_session_for_every_copy_of_its_cookie_and_nothing_signs_in_unasked()
    {
        var site = await Site.Shared;
        using var staff = await site.SignInAsync(Site.Staff);
        using var thief = WithCookiesOf(staff, site);
        using var form = new FormUrlEncodedContent([new("__RequestVerificationToken", await thief.FormTokenAsync())]);

        await staff.SubmitAsync("/sign-out");

        (await thief.GetAsync("/api/projects")).Expect(401);
        (await thief.SendAsync(HttpMethod.Post, "/projects", form)).Expect(401);
        var back = (await staff.FollowAsync("/projects?q=mill")).Expect(200);
        Assert.Contains("You are signed out", back.Text);
        Assert.Contains($"{site.Provider.Address}endsession?client_id=portal", back.Text);
        Assert.Contains("prompt=login", (await thief.GetAsync("/sign-in?another=true")).Location);
        Assert.Equal(
            "/projects?q=mill",
            (await staff.FollowAsync("/sign-in?next=%2Fprojects%3Fq%3Dmill"))
                .Message
                .RequestMessage!
                .RequestUri!
                .PathAndQuery
        );
        Assert.Equal(
            site.Address.Port,
            (await staff.FollowAsync("/sign-in?next=//127.0.0.1:1")).Message.RequestMessage!.RequestUri!.Port
        );
    }

    [Fact]
    public async Task A_provider_that_cannot_be_reached_is_named_to_programs_and_to_people()
    {
        await using var pipeline = await TestPipeline.StartAsync(options =>
            options with
            {
                Configure = host =>
                    host.Configuration.AddInMemoryCollection([
                        new("Portal:Authority", FormattableString.Invariant($"http://127.0.0.1:{ClosedPort()}")),
                        new("Portal:ClientId", "portal"),
                        new("Portal:Audience", MockProvider.Audience),
                    ]),
            }
        );
        using var user = new User(pipeline.Host.Address)
        {
            Token = await (await MockProvider.Shared).TokenAsync(Site.Staff),
        };

        foreach (var address in new[] { "/api/projects", "/projects", "/sign-in" })
            Assert.Contains("identity provider cannot be reached", (await user.GetAsync(address)).Expect(503).Text);
        (await user.GetAsync("/signed-out")).Expect(200);
    }

    private static int ClosedPort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private static User WithCookiesOf(User user, Site site)
    {
        var copy = new User(site.Address);
        foreach (var cookie in user.Cookies.GetAllCookies().AsEnumerable())
            copy.Cookies.Add(new Cookie(cookie.Name, cookie.Value, cookie.Path, cookie.Domain));
        return copy;
    }
}
