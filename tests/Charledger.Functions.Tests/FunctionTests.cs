using System.Text.Json;
using System.Text.Json.Nodes;
using Charledger.Pipeline.Joining;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;
using Charledger.Testing;
using Charledger.Testing.Hosts;
using Microsoft.Extensions.DependencyInjection;

namespace Charledger.Functions.Tests;

public sealed class FunctionTests
{
    [Fact]
    public async Task Files_reach_closed_statements_by_an_event_a_poison_message_or_the_sweep()
    {
        var project = ProjectFiles.In(Cases.Project("rainbow-two-labs"));
        var paths = project.Files.Keys.ToArray();
        await using var app = await CalledFunctions.StartAsync();
        foreach (var path in paths)
            await DropAsync(app, project, path);

        foreach (var path in paths[2..].Concat(paths[2..]))
            await app.CallAsync("InboxBlob", $"{project.Id}/{path}");
        await app.CallAsync(
            "PoisonBlob",
            JsonSerializer.Serialize(new { ContainerName = "inbox", BlobName = $"{project.Id}/{paths[1]}" })
        );
        await Eventually.TrueAsync(async () =>
            (await app.Services.GetRequiredService<Settling>().ProgressAsync(project.Id, default)).Unread == 1
        );
        await app.CallAsync("InboxSweep");

        var state = await SettleAsync(app, project);
        project.AssertCalculatedAs(state);
        Assert.All(state.Periods, period => Assert.True(period.IsClosed));
    }

    [Fact]
    public async Task A_new_reading_setting_has_files_read_again_and_every_timer_runs()
    {
        var project = ProjectFiles.In(Cases.Project("rainbow-one-batch"));
        await using var app = await CalledFunctions.StartAsync();
        foreach (var path in project.Files.Keys)
            await DropAsync(app, project, path);
        await app.CallAsync("InboxSweep");
        await SettleAsync(app, project);

        await DropAsync(
            app,
            project.WithSetting("reading", JsonNode.Parse("""{ "dateOrder": "dmy" }""")!),
            "project.json"
        );
        foreach (var timer in FunctionsApp.Of("timerTrigger"))
            await app.CallAsync(timer.Name);

        project.AssertCalculatedAs(await SettleAsync(app, project));
        Assert.NotEmpty(
            (
                await app
                    .Services.GetRequiredService<Receipts>()
                    .CurrentAsync(project.Id, "records/batches.csv", default)
            )!
                .Value
                .Fingerprint
        );
    }

    private static Task<string?> DropAsync(CalledFunctions app, ProjectFiles project, string path) =>
        app
            .Services.GetRequiredService<Inbox>()
            .WriteAsync(project.Id, path, new MemoryStream(project.Files[path]), default, default);

    private static async Task<ProjectState> SettleAsync(CalledFunctions app, ProjectFiles project)
    {
        using var limit = new CancellationTokenSource(Eventually.Limit);
        return (await app.Services.GetRequiredService<Settling>().WaitAsync(project.Id, null, limit.Token))!;
    }
}
