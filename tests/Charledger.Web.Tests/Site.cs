using System.Text.Json.Nodes;
using Charledger.Core.Verification;
using Charledger.Pipeline.Verification;
using Charledger.Storage.Access;
using Charledger.Testing;
using Charledger.Testing.Hosts;
using Charledger.Web.Tests.Provider;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging;

namespace Charledger.Web.Tests;

/// <summary>The local host behind the identity provider. Tests share one, and each that changes anything has a project of its own in it.</summary>
internal sealed class Site(TestPipeline pipeline, MockProvider provider)
{
    public const string SampleId = "riverbend";
    public const string Lab = "northfield";
    public const string Photograph = "evidence/yard/kiln.jpg";

    private static readonly Lazy<Task<Site>> Running = new(() => StartAsync());
    private static readonly Lazy<Task<Site>> Filled = new(AddSampleAsync);

    public static Task<Site> Shared => Running.Value;

    /// <summary>The shared site once it has the sample project, whose first period is verified and issued.</summary>
    public static Task<Site> WithSample => Filled.Value;

    public static JsonObject Staff => MockProvider.Person(RegistryDesk.Staff, isRegistry: true);

    public TestPipeline Pipeline => pipeline;

    public MockProvider Provider => provider;

    public Uri Address => pipeline.Host.Address;

    public static async Task<Site> StartAsync(string? storage = null, params (string Key, string Value)[] more)
    {
        var provider = await MockProvider.Shared;
        (string Key, string Value)[] settings =
        [
            ("Authority", provider.Address.ToString()),
            ("ClientId", "portal"),
            ("Audience", MockProvider.Audience),
            .. more,
        ];
        return new(
            await TestPipeline.StartAsync(options =>
                options with
                {
                    Storage = storage ?? options.Storage,
                    Configure = host =>
                    {
                        host.Configuration.AddInMemoryCollection(
                            settings.Select(setting =>
                                KeyValuePair.Create($"Portal:{setting.Key}", (string?)setting.Value)
                            )
                        );
                        host.Logging.AddSimpleConsole().SetMinimumLevel(LogLevel.Error);
                    },
                }
            ),
            provider
        );
    }

    public static JsonObject Member(string project, Role role) => MockProvider.Person(NameOf(project, role));

    /// <summary>Uploads a project, and gives it a developer, a verifier and a user of its laboratory.</summary>
    public async Task<RegistryDesk> OpenAsync(ProjectFiles files)
    {
        foreach (var role in new[] { Role.Lab, Role.Developer, Role.Verifier })
        {
            await pipeline
                .Get<Grants>()
                .GrantAsync(
                    new(
                        files.Id,
                        NameOf(files.Id, role),
                        role,
                        role == Role.Lab ? Lab : null,
                        RegistryDesk.Staff,
                        DateTimeOffset.UnixEpoch
                    ),
                    default
                );
        }

        return await RegistryDesk.OpenAsync(pipeline, files);
    }

    /// <summary>A user with a bearer token for the API and a session for the pages.</summary>
    public async Task<User> SignInAsync(JsonObject claims)
    {
        var user = new User(Address) { Token = await provider.TokenAsync(claims) };
        user.Cookies.Add(provider.Session(claims));
        await user.FollowAsync("/projects");
        return user;
    }

    public Task<User> SignInAsync(string project, Role role) =>
        SignInAsync(role == Role.Registry ? Staff : Member(project, role));

    private static string NameOf(string project, Role role) => $"{role}@{project}.example.org".ToLowerInvariant();

    private static async Task<Site> AddSampleAsync()
    {
        var site = await Shared;
        var files = ProjectFiles.In(Repository.PathTo("samples/isometric-biochar"));
        files.Files[Photograph] = InventedPicture.Jpeg(800, 600);
        var desk = await site.OpenAsync(files);
        var period = await desk.ReviewAsync("2025-H2");
        await site
            .Pipeline.Get<Verifying>()
            .DrawAsync(period, new(Population.Values, Size: 3), RegistryDesk.Verifier, default);
        await desk.VerifyAsync("2025-H2");
        await desk.IssueAsync("2025-H2");
        await desk.SettleAsync();
        return site;
    }
}
