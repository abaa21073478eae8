using System.CommandLine;
using System.Globalization;
using Charledger.Cli.Messages;
using Charledger.Core;
using Charledger.Core.Decisions;
using Charledger.Core.Labs;
using Charledger.Core.Records;
using Charledger.Pipeline.Registry;

namespace Charledger.Cli.Commands.Registry;

internal static class DecideCommand
{
    public static Command Create(Terminal terminal) =>
        new("decide", "Records a decision of the registry. The original is kept, and the statement shows the decision.")
        {
            Accept(terminal),
            Correct(terminal),
            OnFile(
                DecisionKind.Withdraw,
                "Leaves a file out until it is replaced. Withdrawing a decision's file undoes that decision.",
                terminal,
                [],
                (_, decision) => decision
            ),
            Replace(terminal),
            OnSample(DecisionKind.SetAside, "Leaves a sample out, with every result on it.", terminal),
            OnSample(
                DecisionKind.ConfirmBinding,
                "Confirms that a sample which was bound after its result came in is this project's.",
                terminal
            ),
            CloseReview(terminal),
            Waive(terminal),
        };

    private static RegistryCommand Accept(Terminal terminal)
    {
        var sample = new Option<string>("--sample") { Description = "Accepts this sample alone.", HelpName = "ID" };
        return OnFile(
            DecisionKind.Accept,
            "Takes a held report as it was read.",
            terminal,
            [sample],
            (line, decision) => decision with { SampleId = line.GetValue(sample) }
        );
    }

    private static RegistryCommand Correct(Terminal terminal)
    {
        var sample = new Option<string>("--sample")
        {
            Description = "The sample that the values belong to.",
            HelpName = "ID",
            Required = true,
        };
        var values = new Option<string[]>("--value")
        {
            Description = "A value, such as cOrgPct=78.4. Give it once for each.",
            HelpName = "KEY=NUMBER",
            Required = true,
        };
        return OnFile(
            DecisionKind.Correct,
            "Enters or corrects the values of one sample in a report.",
            terminal,
            [sample, values],
            (line, decision) =>
                decision with
                {
                    SampleId = line.GetValue(sample),
                    Values = Values(line.GetRequiredValue(values)),
                }
        );
    }

    private static RegistryCommand CloseReview(Terminal terminal)
    {
        var process = new Argument<string>("PROCESS") { Description = "The process's id." };
        var triggers = Enum.GetValues<ReviewTrigger>().ToDictionary(trigger => trigger.Word());
        var trigger = new Option<string>("--trigger") { Description = "What opened the review.", Required = true };
        trigger.AcceptOnlyFromAmong([.. triggers.Keys]);
        return Of(
            DecisionKind.CloseReview,
            "Closes a process's review as of today.",
            terminal,
            [process, trigger],
            (line, decision) =>
                decision with
                {
                    ProcessId = line.GetRequiredValue(process),
                    Trigger = triggers[line.GetRequiredValue(trigger)],
                }
        );
    }

    private static RegistryCommand Waive(Terminal terminal)
    {
        var requirement = new Argument<string>("REQUIREMENT")
        {
            Description = "Its id in the checklist, such as flue-test.",
        };
        var (period, process, batch) = (OnlyFor("period"), OnlyFor("process"), OnlyFor("batch"));
        var part = OnlyFor("part");
        return Of(
            DecisionKind.Waive,
            "Lets a requirement go unmet. Without an option that narrows it, it covers the whole project.",
            terminal,
            [requirement, period, process, batch, part],
            (line, decision) =>
                decision with
                {
                    Requirement = line.GetRequiredValue(requirement),
                    Period = line.GetValue(period),
                    ProcessId = line.GetValue(process),
                    BatchId = line.GetValue(batch),
                    Part = line.GetValue(part),
                }
        );

        static Option<string> OnlyFor(string what) =>
            new($"--{what}") { Description = $"Waives it for this {what} alone.", HelpName = "ID" };
    }

    private static RegistryCommand Replace(Terminal terminal)
    {
        var corrected = new Option<string>("--with")
        {
            Description = "The path of the corrected report, from the same laboratory.",
            HelpName = "FILE",
            Required = true,
        };
        return OnFile(
            DecisionKind.Replace,
            "Leaves a report out for as long as a corrected one, under another name, gives all its results.",
            terminal,
            [corrected],
            (line, decision) => decision with { ReplacedBy = line.GetRequiredValue(corrected).Replace('\\', '/') }
        );
    }

    private static RegistryCommand OnSample(DecisionKind kind, string description, Terminal terminal)
    {
        var sample = new Argument<string>("SAMPLE") { Description = "The sample's id." };
        return Of(kind, description, terminal, [sample], (line, decision) =>
            decision with
            {
                SampleId = line.GetRequiredValue(sample),
            }
        );
    }

    private static RegistryCommand OnFile(
        DecisionKind kind,
        string description,
        Terminal terminal,
        Symbol[] details,
        Func<ParseResult, Decision, Decision> withDetails
    )
    {
        var file = new Argument<string>("FILE")
        {
            Description = "The file's path within the project, such as labs/northfield/report.pdf.",
        };
        var version = new Option<string>("--sha256")
        {
            Description = "The hash of the version that you looked at. By default the current version.",
            HelpName = "HASH",
        };
        return Of(kind, description, terminal, [file, version, .. details], (line, decision) =>
            withDetails(line, decision) with
            {
                Path = line.GetRequiredValue(file).Replace('\\', '/'),
                Sha256 = line.GetValue(version),
            }
        );
    }

    private static RegistryCommand Of(
        DecisionKind kind,
        string description,
        Terminal terminal,
        Symbol[] subject,
        Func<ParseResult, Decision, Decision> about
    )
    {
        var (project, reason, by) = (RegistryCommand.Project(), RegistryCommand.Reason(), RegistryCommand.By());
        var preview = new Option<bool>("--preview")
        {
            Description = "Shows what it would do to each period's credits, and records nothing.",
        };
        return new(kind.Word(), description, terminal, [project, .. subject, reason, by, preview], async call =>
        {
            var decision = about(
                call.Line,
                new Decision(kind, call.Line.GetRequiredValue(reason), call.Line.GetRequiredValue(by), At: default)
            );
            if (call.Line.GetValue(preview))
            {
                return call.Show(
                    await call.Get<Deciding>().PreviewAsync(call.Line.GetRequiredValue(project), decision, call.Cancel),
                    (output, effects) => Show(effects, output)
                );
            }

            return call.Show(
                await call.Get<Deciding>().DecideAsync(call.Line.GetRequiredValue(project), decision, call.Cancel),
                (output, recorded) =>
                {
                    output.Line($"Recorded as {recorded.File}.");
                    if (recorded.Decision.Sha256 is { } hash)
                        output.Line($"It holds for the version of {recorded.Decision.Path} with the hash {hash}.");
                }
            );
        });
    }

    private static void Show(CreditPreview preview, Terminal terminal)
    {
        terminal.Section("What it would do", preview.Periods, ["Period", "Now", "Afterwards"], effect =>
            [
                effect.IsIssued ? $"{effect.Period} (issued)" : effect.Period,
                effect.Before?.InWords() ?? "",
                effect.After?.InWords() ?? "",
            ]
        );
        if (preview.RestatesIssued)
            terminal.Line(CreditPreview.Restates);
        terminal.Heading("Nothing has been recorded. To record it, call this again without --preview.");
    }

    private static Dictionary<LabKey, double> Values(string[] pairs)
    {
        Dictionary<LabKey, double> values = [];
        foreach (var pair in pairs)
        {
            if (
                pair.Split('=', StringSplitOptions.TrimEntries) is not [var key, var text]
                || !double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var value)
            )
            {
                throw new CommandException(
                    $"--value \"{pair}\" is not a key and a number with a decimal point, such as cOrgPct=78.4."
                );
            }

            var quantity = LabQuantity.All.FirstOrDefault(known =>
                new Id(key) == known.Name || new Id(key) == known.Column
            )
                ?? throw new CommandException(
                    $"--value: \"{key}\" is not a lab value. Use one of {string.Join(", ", LabQuantity.All.Select(known => known.Name))}."
                );
            if (!values.TryAdd(quantity.Key, value))
                throw new CommandException($"--value: {quantity.Name} is given twice.");
        }

        return values;
    }
}
