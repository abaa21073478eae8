using System.Net.Http.Json;
using Charledger.Storage.Access;
using Charledger.Testing.Hosts;
using Charledger.Web.Access;
using Charledger.Web.Tests.Provider;
using Microsoft.AspNetCore.Routing;

namespace Charledger.Web.Tests;

public sealed class AccessTableTests
{
    private static readonly Need[] OfEveryMember = [Need.Nothing, Need.SignedIn, Need.Member];

    [Fact]
    public async Task The_table_has_every_route_and_the_description_every_route_of_the_API()
    {
        var site = await Site.Shared;
        using var nobody = new User(site.Address);
        var description = await nobody.JsonAsync("/api/openapi.json");

        var mapped = site
            .Pipeline.Get<EndpointDataSource>()
            .Endpoints.Cast<RouteEndpoint>()
            .SelectMany(
                route => route.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods ?? ["any"],
                (route, method) => $"{method} {route.RoutePattern.RawText}"
            );
        Assert.Equal(RouteTable.All.Select(route => $"{route.Method} {route.Pattern}").Order(), mapped.Order());

        var operations = description["paths"]!
            .AsObject()
            .SelectMany(
                path => path.Value!.AsObject(),
                (path, each) => (Path: path.Key, Method: each.Key, Operation: each.Value!)
            )
            .ToList();
        Assert.Equal(
            RouteTable
                .All.Where(route => route.IsApi && route.Need != Need.Nothing)
                .Select(route => $"{route.Method} {route.Pattern.Replace("**", "", StringComparison.Ordinal)}")
                .Order(),
            operations.Select(each => $"{each.Method.ToUpperInvariant()} {each.Path}").Order()
        );
        Assert.Distinct(operations.Select(each => (string?)each.Operation["operationId"]));
        Assert.All(operations, each =>
            Assert.Equal(
                each.Path.Count(letter => letter == '{'),
                each.Operation["parameters"]?.AsArray().Count(parameter => (string?)parameter!["in"] == "path") ?? 0
            )
        );
        Assert.All(operations.Where(each => each.Method != "get"), each =>
            Assert.NotNull(each.Operation["requestBody"])
        );
    }

    [Theory]
    [InlineData("nobody")]
    [InlineData("stranger")]
    [InlineData("lab of another project")]
    [InlineData("developer of another project")]
    [InlineData("verifier of another project")]
    [InlineData("lab")]
    [InlineData("developer")]
    [InlineData("verifier")]
    [InlineData("registry")]
    public async Task Each_route_lets_in_those_whom_the_table_names_and_nobody_else(string who)
    {
        var site = await Site.WithSample;
        using var user = await SignInAsync(site, who);

        List<string> wrong = [];
        foreach (var route in RouteTable.All)
        {
            var answer = await TryAsync(user, route);
            var expected = NeedsMetBy(who).Contains(route.Need) ? Admitted(route, who) : Refused(route, who);
            var isExplained =
                answer.Status < 400 || answer.ContentType == (route.IsApi ? "application/problem+json" : "text/html");
            var asksToSignIn = route.Pattern == "/sign-in" || (who == "nobody" && route.Method == "GET");
            var goesToProvider =
                answer.Location?.StartsWith(site.Provider.Address.ToString(), StringComparison.Ordinal) == true;
            if (
                answer.Status != expected
                || !isExplained
                || goesToProvider != (expected == 302 && asksToSignIn)
                || answer.Text.Contains("form has expired", StringComparison.Ordinal)
            )
            {
                wrong.Add(
                    $"{route.Method} {route.Example} gave {answer.Status} as {answer.ContentType}, not {expected}"
                );
            }
        }

        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }

    [Fact]
    public async Task No_page_offers_a_verifier_a_form_or_a_link_that_is_closed_to_them()
    {
        var site = await Site.WithSample;
        using var verifier = await site.SignInAsync(Site.SampleId, Role.Verifier);
        var open = RouteTable.All.ToLookup(route => NeedsMetBy("verifier").Contains(route.Need));

        foreach (var page in open[true].Where(route => route.IsPage))
        {
            var html = (await verifier.GetAsync(page.Example)).Expect(200).Text;
            Assert.All(open[false].Where(route => !route.IsApi), closed =>
                Assert.DoesNotContain($"{(closed.Method == "GET" ? "href" : "action")}=\"{closed.Example}\"", html)
            );
        }
    }

    private static Need[] NeedsMetBy(string who) =>
        who switch
        {
            "nobody" => [Need.Nothing],
            "lab" => [.. OfEveryMember, Need.Lab],
            "developer" => [.. OfEveryMember, Need.Lab, Need.Reader, Need.Developer],
            "verifier" => [.. OfEveryMember, Need.Reader, Need.Reviewer, Need.Verifier],
            "registry" => [.. OfEveryMember, Need.Lab, Need.Reader, Need.Developer, Need.Reviewer, Need.Registry],
            _ => [Need.Nothing, Need.SignedIn],
        };

    private static int Refused(Route route, string who) =>
        (who, route) switch
        {
            (not "nobody", _) => 403,
            (_, { IsApi: false, Method: "GET" } or { Pattern: "/sign-out" }) => 302,
            _ => 401,
        };

    // Nothing is sent with a change, so one that is let in is refused as incomplete, and the project stays as it is.
    private static int Admitted(Route route, string who) =>
        route switch
        {
            { Pattern: "/" or "/sign-in" or "/sign-out" } => 302,
            { Method: not "GET" } => 400,
            _ when who == "developer" && route.Pattern.EndsWith("/files/{**path}", StringComparison.Ordinal) => 403,
            _ when route.Pattern.Contains("/scan", StringComparison.Ordinal) => who == "developer" ? 403 : 404,
            _ => 200,
        };

    private static Task<Answer> TryAsync(User user, Route route) =>
        route switch
        {
            { Method: "GET" } => user.GetAsync(route.Example),
            { IsApi: true } => user.SendAsync(new(route.Method), route.Example, JsonContent.Create(new { })),
            _ => user.SubmitAsync(route.Example),
        };

    private static async Task<User> SignInAsync(Site site, string who)
    {
        if (who.EndsWith("another project", StringComparison.Ordinal))
        {
            var role = Enum.Parse<Role>(who.Split(' ')[0], ignoreCase: true);
            await site.OpenAsync(RegistryDesk.TwoHalves($"other-{role}"));
            return await site.SignInAsync($"other-{role}", role);
        }

        return who switch
        {
            "nobody" => new User(site.Address),
            "stranger" => await site.SignInAsync(MockProvider.Person("stranger@example.org")),
            _ => await site.SignInAsync(Site.SampleId, Enum.Parse<Role>(who, ignoreCase: true)),
        };
    }
}
