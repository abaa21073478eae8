using Charledger.Core.Issuance;
using Charledger.Pipeline.Registry;
using Charledger.Testing.Hosts;
using Microsoft.Extensions.DependencyInjection;

namespace Charledger.Cli.Tests;

/// <summary>What a command in another process does to the account of a host whose timers are running.</summary>
internal static class RunningHost
{
    /// <summary>A timer may add a file at any moment, so it is tried until the statement has stayed the same.</summary>
    public static async Task<SealedEntry> IssueAsync(this IServiceProvider client, string project, string period)
    {
        var issuing = client.GetRequiredService<Issuing>();
        SealedEntry? made = null;
        await Eventually.TrueAsync(async () =>
        {
            var preview = await issuing.PreviewAsync(project, period, default);
            var outcome = preview.IsRefused
                ? preview.Refusal
                : await issuing.IssueAsync(
                    new(
                        project,
                        period,
                        preview.Value.Entry.Issuance!.StatementHash,
                        RegistryDesk.Staff,
                        AcknowledgesWarnings: true
                    ),
                    default
                );
            Assert.True(
                outcome.Refusal?.Code is null or "files-unread" or "join-unfinished" or "statement-changed",
                outcome.Refusal?.Message
            );
            return (made = outcome.Value) is not null;
        });
        return made!;
    }
}
