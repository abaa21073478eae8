using System.Globalization;
using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Charledger.Cli.DataFolder;
using Charledger.Cli.Hosting;
using Charledger.Core.Issuance;
using Charledger.Storage.Access;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;
using Charledger.Testing;
using Charledger.Testing.Hosts;
using Microsoft.Extensions.DependencyInjection;
using static System.FormattableString;

namespace Charledger.Cli.Tests.DataFolder;

public sealed class PowerCutTests : IDisposable
{
    private const string Project = "mill";

    private readonly ScratchFolder scratch = new();

    /// <summary>Each file that was acknowledged, by the address of its version.</summary>
    private readonly Dictionary<string, string> files = [];
    private readonly List<SealedEntry> entries = [];
    private readonly HashSet<string> members = [];

    public void Dispose() => scratch.Dispose();

    /// <summary>CHARLEDGER_KILLS=20 makes the long run.</summary>
    [LinuxFact]
    public async Task All_that_was_acknowledged_outlasts_the_host_and_its_emulator_dying_together()
    {
        var kills = int.Parse(
            Environment.GetEnvironmentVariable("CHARLEDGER_KILLS") ?? "2",
            CultureInfo.InvariantCulture
        );
        var project = OfMonths(kills + 1);
        for (var round = 0; round <= kills; round++)
        {
            using var serve = await ServeProcess.StartAsync(scratch.Root);
            using var portal = new HttpClient { BaseAddress = serve.Note.Address };
            await using var client = PipelineClient.Open(serve.Note.Storage!);
            if (round == 0)
            {
                foreach (var path in project.Files.Keys.OrderBy(path => path != "project.json"))
                    await UploadAsync(portal, path, project[path]);

                // An upload is acknowledged before it is read, and until then the registry knows of no such project.
                await Eventually.TrueAsync(async () =>
                    await client.GetRequiredService<ProjectStates>().FindAsync(Project, default) is not null
                );
            }
            else
            {
                await AssertAllThereAsync(portal, serve.Note.Storage!);
                project.AssertCalculatedAs(
                    (await client.GetRequiredService<ProjectStates>().FindAsync(Project, default))!.Value
                );
            }

            entries.Add(await client.IssueAsync(Project, Invariant($"M{round}")));
            await ChangeMembersAsync(portal, round);
            var late = Invariant($"records/emissions-{round % 3}.csv");
            project[late] = Invariant(
                $"emission_id,date,category,quantity,unit,factor_kg\nL{round},{MonthOf(round + 1):O},operations,1,t,1000\n"
            );
            await UploadAsync(portal, late, project[late]);
            await serve.KillWithEmulatorAsync();

            foreach (
                var index in Directory
                    .GetFiles(scratch.PathTo(LocalData.DefaultFolder), "__azurite_db_*")
                    .Where(_ => round % 2 == 1)
            )
            {
                await File.WriteAllBytesAsync(index, []);
            }
        }

        var numbers = entries
            .SelectMany(made => made.Entry.Issuance!.Serials)
            .SelectMany(range => Enumerable.Range((int)range.First, (int)range.Credits))
            .ToList();
        Assert.NotEmpty(numbers);
        Assert.Equal(Enumerable.Range(1, numbers.Count), numbers);
    }

    private static DateOnly MonthOf(int index) => new DateOnly(2024, 1, 15).AddMonths(index);

    private static ProjectFiles OfMonths(int months)
    {
        var periods = Enumerable
            .Range(0, months)
            .Select(index => new
            {
                id = Invariant($"M{index}"),
                end = MonthOf(index),
                durabilityYears = 100,
            });
        var project = RegistryDesk
            .TwoHalves(Project)
            .WithSetting("start", "2024-01-01")
            .WithSetting("periods", JsonSerializer.SerializeToNode(periods)!);
        foreach (var path in new[] { "records/batches.csv", "records/samples.csv", "records/emissions.csv" })
            project[path] = Regex.Replace(project[path], @"2025-\d\d-\d\d", "2024-01-02");
        project["records/deliveries.csv"] =
            "delivery_id,batch_id,date,amount,unit,end_use,soil_temp_c\n"
            + string.Concat(
                Enumerable
                    .Range(0, months)
                    .Select(index => Invariant($"D{index},B{1 + (index % 2)},{MonthOf(index):O},9,t,soil,15\n"))
            );
        return project;
    }

    private async Task UploadAsync(HttpClient portal, string path, string text)
    {
        using var answer = await portal.PutAsync($"/api/projects/{Project}/files/{path}", new StringContent(text));
        var version = (string?)
            (await answer.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>())!["version"];
        files[$"/api/projects/{Project}/files/{path}?version={version}"] = text;
    }

    private async Task ChangeMembersAsync(HttpClient portal, int round)
    {
        var (leaving, coming) = (members.FirstOrDefault(), Invariant($"developer{round}@example.org"));
        (
            await portal.PostAsJsonAsync($"/api/projects/{Project}/members", new { user = coming, role = "developer" })
        ).EnsureSuccessStatusCode();
        members.Add(coming);
        if (leaving is not null && members.Remove(leaving))
        {
            (
                await portal.PostAsJsonAsync($"/api/projects/{Project}/members/remove", new { user = leaving })
            ).EnsureSuccessStatusCode();
        }
    }

    private async Task AssertAllThereAsync(HttpClient portal, string storage)
    {
        foreach (var (address, text) in files)
            Assert.Equal(text, await portal.GetStringAsync(address));
        var account = new StorageAccount(storage);
        Assert.Equal(files.Count, (await new Receipts(account).AllVersionsAsync(Project, default)).Count);
        var grants = await new Grants(account).OfProjectAsync(Project, default);
        Assert.Equal(members.Order(), grants.Select(grant => grant.User).Order());

        var check = await CommandRun.OfAsync(
            "ledger",
            "check",
            Project,
            "--expect",
            entries[^1].Hash,
            "--storage",
            storage
        );
        Assert.True(check.ExitCode == 0, check.Messages);
        Assert.NotEmpty(
            await portal.GetByteArrayAsync(
                $"/api/projects/{Project}/periods/{entries[^1].Entry.Issuance!.Period}/package.zip"
            )
        );
    }
}
