using System.CommandLine;
using Charledger.Cli.DataFolder;
using Charledger.Cli.Messages;

namespace Charledger.Cli.Commands;

/// <summary>
/// Names the storage of a command that also works on the data folder of a <c>serve</c> that is not running.
/// </summary>
internal sealed class AccountOptions
{
    public Option<string> Data { get; } =
        new("--data") { Description = "The data folder of a serve that is not running.", HelpName = "DIR" };

    public StorageOption Storage { get; } = new();

    /// <summary>Whether <see cref="Data"/> may name a folder that does not exist yet.</summary>
    public bool MayCreate { get; init; }

    /// <summary>Whether a folder of release 0.1.0 is opened although its table index is damaged.</summary>
    public bool MayLoseTables { get; init; }

    /// <param name="work">Is given the storage's address.</param>
    public Task<int> UseAsync(
        ParseResult call,
        Terminal terminal,
        Func<string, CancellationToken, Task<int>> work,
        CancellationToken cancel
    )
    {
        if (call.GetValue(Data) is not { } folder)
            return work(Storage.Resolve(call), cancel);
        if (call.GetValue(Storage) is not null)
            throw new CommandException("Give --data or --storage, not both.");
        if (!MayCreate && !Directory.Exists(folder))
        {
            throw new CommandException(
                $"There is no folder \"{folder}\". --data must name the data folder of an earlier serve."
            );
        }

        return LocalData.UseAsync(folder, MayLoseTables, terminal, (data, token) => work(data.Storage, token), cancel);
    }
}
