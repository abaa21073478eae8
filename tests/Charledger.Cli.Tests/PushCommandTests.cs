using System.Collections.Concurrent;
using Charledger.Testing;
using Charledger.Testing.Hosts;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace Charledger.Cli.Tests;

public sealed class PushCommandTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Odd_names_arrive_as_they_are_with_the_token_and_a_blocked_statement_exits_1()
    {
        scratch.CopyFrom(Cases.Project("rainbow-blocked"));
        scratch.Write(
            "records/März 100% + #1/samples %41 %2F.csv",
            File.ReadAllBytes(scratch.PathTo("records/samples.csv"))
        );
        var seen = new SeenTokens();
        await using var pipeline = await TestPipeline.StartAsync(options =>
            options with
            {
                Configure = builder => builder.Services.AddSingleton<IStartupFilter>(seen),
            }
        );

        var run = await CommandRun.OfAsync(
            "push",
            scratch.Root,
            "--url",
            pipeline.Host.Address.ToString(),
            "--token",
            "a.b.c",
            "--wait"
        );

        Assert.True(run.ExitCode == 1, run.Messages);
        Assert.Contains("Blocked", run.Output);
        ProjectFiles.In(scratch.Root).AssertCalculatedAs(await pipeline.SettleAsync("rainbow-blocked"));
        Assert.Equal(["Bearer a.b.c"], seen.Headers.Distinct());
    }

    [Fact]
    public async Task A_file_that_the_portal_turns_away_is_named_and_costs_the_others_nothing()
    {
        scratch.CopyFrom(Cases.Project("rainbow-one-batch")).Write("decisions/empty.json", "{}");
        await using var pipeline = await TestPipeline.StartAsync();

        var run = await CommandRun.OfAsync("push", scratch.Root, "--url", pipeline.Host.Address.ToString());

        Assert.Equal(1, run.ExitCode);
        Assert.Contains("decisions/empty.json was not uploaded", run.Messages);
        ProjectFiles
            .In(Cases.Project("rainbow-one-batch"))
            .AssertCalculatedAs(await pipeline.SettleAsync("rainbow-one-batch"));
    }

    [Fact]
    public async Task With_no_serve_running_it_says_how_to_name_a_portal()
    {
        var start = CommandRun.StartInfo("push", Cases.Project("rainbow-one-batch"));
        start.Environment["CHARLEDGER_HOME"] = scratch.Root;

        var run = await CommandRun.OfAsync(start, Eventually.Limit);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("Start one, or give --url", run.Messages);
    }

    private sealed class SeenTokens : IStartupFilter
    {
        public ConcurrentBag<string> Headers { get; } = [];

        public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) =>
            app =>
                next(
                    app.Use(
                        (context, rest) =>
                        {
                            Headers.Add(context.Request.Headers.Authorization.ToString());
                            return rest(context);
                        }
                    )
                );
    }
}
