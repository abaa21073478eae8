using System.CommandLine;
using Charledger.Cli.Hosting;
using Charledger.Cli.Messages;

namespace Charledger.Cli.Commands;

/// <summary>Names the storage account for a command that works on one.</summary>
internal sealed class StorageOption : Option<string>
{
    private const string Variable = "CHARLEDGER_STORAGE";

    public StorageOption()
        : base("--storage")
    {
        Description =
            $"A storage account's connection string, or its name to reach it through the Azure CLI's sign-in. By default {Variable}, or else the serve that is running here.";
        HelpName = "ACCOUNT";
    }

    /// <summary>What the call or the environment names, if anything.</summary>
    public string? Named(ParseResult call) =>
        call.GetValue(this)
        ?? (Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } storage ? storage : null);

    /// <summary>What to hand to <see cref="PipelineClient.Open"/>.</summary>
    public string Resolve(ParseResult call) =>
        Named(call)
        ?? RunningServe.Find(Name).Storage
        ?? throw new CommandException(
            $"The serve that is running here is on an account of your own. Name it with {Name}."
        );
}
