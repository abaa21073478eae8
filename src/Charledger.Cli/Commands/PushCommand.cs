using System.Collections.Concurrent;
using System.CommandLine;
using Charledger.Cli.DataFolder;
using Charledger.Cli.Hosting;
using Charledger.Cli.Messages;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;
using Charledger.Pipeline.Joining;

namespace Charledger.Cli.Commands;

internal static class PushCommand
{
    public const string TokenVariable = "CHARLEDGER_TOKEN";

    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("DIR") { Description = "The project's folder." };
        var url = new Option<string>("--url")
        {
            Description = "The portal's address. By default the serve that is running here.",
            HelpName = "URL",
        };
        var token = new Option<string>("--token")
        {
            Description =
                $"A bearer token for the portal. By default {TokenVariable}, which keeps it out of the shell's history.",
            HelpName = "TOKEN",
        };
        var wait = new Option<bool>("--wait")
        {
            Description = "Waits until the statements include every file, and shows them.",
        };
        var command = new Command("push", "Uploads a folder to the inbox.") { folder, url, token, wait };
        command.SetAction(
            async (call, cancel) =>
            {
                var source = ProjectSource.InFolder(call.GetRequiredValue(folder), leaveOut: LocalData.DefaultFolder);
                var address = call.GetValue(url) is { } named ? Address(named) : RunningServe.Find(url.Name).Address;
                var bearer = call.GetValue(token) ?? Environment.GetEnvironmentVariable(TokenVariable);
                using var portal = new PortalClient(
                    address,
                    source.Id,
                    string.IsNullOrWhiteSpace(bearer) ? null : bearer
                );

                return await PushAsync(source, portal, address, call.GetValue(wait), terminal, cancel);
            }
        );
        return command;
    }

    private static async Task<int> PushAsync(
        ProjectSource source,
        PortalClient portal,
        Uri address,
        bool wait,
        Terminal terminal,
        CancellationToken cancel
    )
    {
        var refused = await terminal.WithProgressAsync("Uploading", report =>
            UploadAsync(source, portal, report, cancel)
        );
        foreach (var reason in refused)
            terminal.Error(reason);
        terminal.Line(
            $"Uploaded {source.Paths.Count - refused.Count} of {source.Paths.Count.Counted("file")} of {source.Id} to {address}"
        );
        if (refused.Count == source.Paths.Count)
            return ExitCode.WrongCall;

        var isReady = !wait || await WaitAsync(portal, terminal, cancel);
        return isReady && refused.Count == 0 ? ExitCode.Success : ExitCode.NeedsAttention;
    }

    private static Uri Address(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var address) && address.Scheme is "http" or "https"
            ? address
            : throw new CommandException(
                $"--url takes an address that begins with https:// or http://, not \"{text}\"."
            );

    // A developer's folder has the registry's files too. That those are turned away must not cost the developer's own.
    private static async Task<IReadOnlyList<string>> UploadAsync(
        ProjectSource source,
        PortalClient portal,
        Action<string> report,
        CancellationToken cancel
    )
    {
        ConcurrentBag<string> refused = [];
        await source.UploadAsync(
            async (path, token) =>
            {
                if (await portal.PutAsync(path, () => source.Open(path), token) is { } reason)
                    refused.Add($"{path} was not uploaded. {reason}");
            },
            report,
            cancel
        );
        return [.. refused.Order(StringComparer.Ordinal)];
    }

    /// <returns>Whether nothing blocks a statement.</returns>
    private static async Task<bool> WaitAsync(PortalClient portal, Terminal terminal, CancellationToken cancel)
    {
        var project = await terminal.WithProgressAsync("Waiting for intake", async report =>
        {
            await Settling.PollAsync(portal.ProgressAsync, progress => report(progress.Describe()), cancel);
            return await portal.ProjectAsync(cancel);
        });
        terminal.Line("Every file has its receipt.");
        if (project is null)
            return true;

        terminal.Findings([.. project.Faults ?? [], .. project.Troubles ?? []]);
        if (project.Periods.Count > 0)
            terminal.Result.Periods(project.Periods);
        return project.Periods.Count > 0 && project.Periods.All(period => period.Status == StatementStatus.Ready);
    }
}
