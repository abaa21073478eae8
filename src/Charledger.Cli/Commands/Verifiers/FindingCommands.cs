using System.CommandLine;
using Charledger.Cli.Commands.Registry;
using Charledger.Cli.Messages;
using Charledger.Core;
using Charledger.Core.Verification;
using Charledger.Pipeline.Verification;
using static Charledger.Cli.Commands.Verifiers.VerifierCalls;

namespace Charledger.Cli.Commands.Verifiers;

internal static class FindingCommands
{
    public static Command Raise(Terminal terminal)
    {
        var period = RegistryCommand.Period();
        var text = Text("--text", "What you found. The developer reads it.", required: true);
        var about = Text("--about", "The record or the figure, in words.");
        var item = Text("--item", "Or the key of a load, a run or a lab value, as a sample shows it.");
        return Act(
            "raise",
            "Raises a finding on a record or a figure.",
            terminal,
            [period, text, about, item],
            (call, actor) => call.WithPeriodAsync(actor.Project, call.Line.GetRequiredValue(period), async review =>
                {
                    var order = new FindingOrder(
                        call.Line.GetRequiredValue(text),
                        call.Line.GetValue(about),
                        call.Line.GetValue(item)
                    );
                    var raised = await call.Get<Verifying>().RaiseAsync(review, order, actor.Name, call.Cancel);
                    return call.Show(raised, (output, made) =>
                        output.Line($"Finding {made.Finding!.Number} waits for the developer's answer.")
                    );
                })
        );
    }

    public static Command Answer(Terminal terminal) =>
        Reply("answer", "Records the developer's answer to a finding.", terminal, FindingState.Answered);

    public static Command Close(Terminal terminal) =>
        Reply("close", "Closes a finding.", terminal, FindingState.Closed);

    public static Command Reopen(Terminal terminal) =>
        Reply("reopen", "Sends an answered or closed finding back to the developer.", terminal, FindingState.Open);

    private static RegistryCommand Reply(string name, string description, Terminal terminal, FindingState state)
    {
        var number = Number("finding");
        var text = Text("--text", "What you have to say. It is kept for good.", required: state != FindingState.Closed);
        return Act(
            name,
            description,
            terminal,
            [number, text],
            ReplyAsync,
            isForVerifiers: state != FindingState.Answered
        );

        async Task<int> ReplyAsync(RegistryCall call, Actor actor)
        {
            var reply = new FindingReply(call.Line.GetValue(number), state, call.Line.GetValue(text));
            var replied = await call.Get<Verifying>().ReplyAsync(actor.Project, reply, actor.Name, call.Cancel);
            return call.Show(replied, (output, made) =>
                output.Line($"Finding {made.Reply!.Finding} is {state.Word()}.")
            );
        }
    }
}
