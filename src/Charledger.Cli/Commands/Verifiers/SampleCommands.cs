using System.CommandLine;
using Charledger.Cli.Commands.Registry;
using Charledger.Cli.Messages;
using Charledger.Core;
using Charledger.Core.Verification;
using Charledger.Pipeline.Verification;
using static Charledger.Cli.Commands.Verifiers.VerifierCalls;

namespace Charledger.Cli.Commands.Verifiers;

internal static class SampleCommands
{
    public static Option<int> Size() =>
        new("--size")
        {
            Description = "How many items to draw.",
            HelpName = "N",
            DefaultValueFactory = _ => 10,
        };

    public static Command Draw(Terminal terminal)
    {
        var (period, of, size) = (RegistryCommand.Period(), Choice<Population>("--of", "What to draw from."), Size());
        var seed = Text("--seed", "The same seed draws the same sample. Without it, a random one is made.");
        return Act(
            "draw",
            "Draws a random sample to check, weighted by tonnes.",
            terminal,
            [period, of, size, seed],
            (call, actor) => call.WithPeriodAsync(actor.Project, call.Line.GetRequiredValue(period), async review =>
                {
                    var order = new SampleOrder(
                        call.Line.Chosen<Population>(of),
                        call.Line.GetValue(size),
                        call.Line.GetValue(seed)
                    );
                    var drawn = await call.Get<Verifying>().DrawAsync(review, order, actor.Name, call.Cancel);
                    return call.Show(drawn, (output, made) =>
                        output.Sample(SampleStanding.Of(made, new([made]), review))
                    );
                })
        );
    }

    public static Command Show(Terminal terminal)
    {
        var (project, number) = (RegistryCommand.Project(), Number("sample"));
        return new RegistryCommand(
            "sample",
            "Shows a sample's items, their rows and their ticks.",
            terminal,
            [project, number],
            call =>
                WithSampleAsync(
                    call,
                    call.Line.GetRequiredValue(project),
                    call.Line.GetValue(number),
                    (drawn, log, review) =>
                    {
                        call.Show(SampleStanding.Of(drawn, log, review), VerificationTables.Sample);
                        return Task.FromResult(ExitCode.Success);
                    }
                )
        );
    }

    public static Command Tick(Terminal terminal)
    {
        var number = Number("sample");
        var item = new Argument<string>("ITEM") { Description = "The item's key, as the sample shows it." };
        var result = Choice<TickResult>("--result", "How it compares with its source and its evidence.");
        var note = Text("--note", "Needed where it differs.");
        var seen = Text("--seen", "The item's fingerprint as you saw it. Nothing is ticked if it has changed since.");
        return Act(
            "tick",
            "Ticks an item of a sample off, or unticks it.",
            terminal,
            [number, item, result, note, seen],
            (call, actor) =>
                WithSampleAsync(call, actor.Project, call.Line.GetValue(number), async (drawn, _, review) =>
                {
                    var line = call.Line;
                    var order = new TickOrder(
                        line.GetRequiredValue(item),
                        line.Chosen<TickResult>(result),
                        line.GetValue(note),
                        line.GetValue(seen)
                    );
                    var ticked = await call.Get<Verifying>()
                        .TickAsync(review, drawn.Sample!, order, actor.Name, call.Cancel);
                    return call.Show(ticked, (output, made) =>
                        output.Line($"{made.Tick!.Item}: {made.Tick.Result.Word()}.")
                    );
                })
        );
    }

    private static async Task<int> WithSampleAsync(
        RegistryCall call,
        string project,
        int number,
        Func<VerificationEntry, VerificationLog, PeriodUnderReview, Task<int>> run
    )
    {
        if (await call.UnknownAsync(project) is { } unknown)
            return call.Refuse(unknown);

        var log = await call.LogAsync(project);
        return log.FindSample(number) is { } drawn
            ? await call.WithPeriodAsync(project, drawn.Period, review => run(drawn, log, review))
            : call.Refuse(SampleRules.Unknown(number));
    }
}
