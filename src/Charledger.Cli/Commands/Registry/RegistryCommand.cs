using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Charledger.Cli.Hosting;
using Charledger.Cli.Messages;
using Charledger.Core;
using Charledger.Reports.Json;
using Microsoft.Extensions.DependencyInjection;

namespace Charledger.Cli.Commands.Registry;

/// <summary>A command that works straight on a storage account, and whose result is a table or JSON.</summary>
internal sealed class RegistryCommand : Command
{
    public RegistryCommand(
        string name,
        string description,
        Terminal terminal,
        Symbol[] symbols,
        Func<RegistryCall, Task<int>> run
    )
        : base(name, description)
    {
        var storage = new StorageOption();
        var format = Listings.FormatOption();
        foreach (var argument in symbols.OfType<Argument>())
            Add(argument);
        foreach (var option in symbols.OfType<Option>().Concat([storage, format]))
            Add(option);
        SetAction(
            async (call, cancel) =>
            {
                await using var services = PipelineClient.Open(storage.Resolve(call));
                return await run(
                    new RegistryCall(call, services, terminal, call.GetValue(format) == Listings.Json, cancel)
                );
            }
        );
    }

    public static Argument<string> Project() => new("PROJECT") { Description = "The project's id." };

    public static Option<string> Period() =>
        new("--period")
        {
            Description = "The period's id.",
            HelpName = "ID",
            Required = true,
        };

    public static Option<string> Reason() =>
        new("--reason")
        {
            Description = "Why. It is kept for good, and verifiers read it.",
            HelpName = "TEXT",
            Required = true,
        };

    public static Option<string> By(bool required = true) =>
        new("--by")
        {
            Description = "Who is doing this, as it is to be recorded.",
            HelpName = "NAME",
            Required = required,
        };
}

internal sealed record RegistryCall(
    ParseResult Line,
    IServiceProvider Services,
    Terminal Terminal,
    bool AsJson,
    CancellationToken Cancel
)
{
    private const int FormatVersion = 1;

    public T Get<T>()
        where T : notnull => Services.GetRequiredService<T>();

    public void Show<T>(T result, Action<Terminal, T> asTables)
    {
        if (!AsJson)
        {
            asTables(Terminal.Result, result);
            return;
        }

        var json = JsonSerializer.SerializeToNode(result, PublishedJson.Options)!.AsObject();
        if (!json.ContainsKey(PublishedJson.FormatVersionKey))
            json.Insert(0, PublishedJson.FormatVersionKey, JsonValue.Create(FormatVersion));
        PublishedJson.Write(json, Terminal.Output);
    }

    /// <returns>The exit code.</returns>
    public int Show<T>(Outcome<T> outcome, Action<Terminal, T> asTables)
        where T : class
    {
        if (outcome.IsRefused)
            return Refuse(outcome.Refusal);
        Show(outcome.Value, asTables);
        return ExitCode.Success;
    }

    /// <returns>The exit code.</returns>
    public int Refuse(Refusal refusal)
    {
        Terminal.Error(refusal.Message);
        Show(new { Refusal = refusal }, (_, _) => { });
        return refusal.Code is "project-unknown" or "period-unknown" or "settings-unusable"
            ? ExitCode.WrongCall
            : ExitCode.NeedsAttention;
    }
}
