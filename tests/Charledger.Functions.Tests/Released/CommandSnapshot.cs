using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Charledger.Cli.Messages;
using Charledger.Testing;
using Charledger.Testing.Hosts;

namespace Charledger.Functions.Tests.Released;

/// <summary>Every command with its arguments and options, and what calls of them end with.</summary>
internal static class CommandSnapshot
{
    public static JsonNode Options() =>
        new JsonObject(AllCommands().Select(each => KeyValuePair.Create(each.Name, Described(each.Command))));

    /// <summary>The exit code of each call, and the keys of the JSON that it prints.</summary>
    public static async Task<JsonNode> CallsAsync()
    {
        using var scratch = new ScratchFolder();
        var files = RegistryDesk.TwoHalves("mill");
        foreach (var (path, content) in files.Files)
        {
            scratch.Write($"ready/{path}", content);
            scratch.Write($"blocked/{path}", content);
        }
        scratch.Write("blocked/labs/northfield/unbound.csv", "sample_id,moisture_pct,c_org_pct,h_corg\nS9,10,80,0.4\n");
        scratch.Write("unknown-label.csv", "Sample ID,Corg % dry,XW\n,,%\nB-1,80.0,12.5\n");
        scratch.Write("no-report.txt", "Nothing to read.");
        await using var pipeline = await TestPipeline.StartAsync();
        var desk = await RegistryDesk.OpenAsync(pipeline, files);

        var calls = new JsonObject();
        foreach (var call in Calls().Concat(AllCommands().Select(each => $"{each.Name} --no-such-option")))
        {
            var line = call.Replace("$HASH", await desk.HashAsync("H1"), StringComparison.Ordinal)
                .Split(' ')
                .Select(word =>
                    word switch
                    {
                        "$STORAGE" => pipeline.Options.Storage,
                        "$URL" => pipeline.Host.Address.ToString(),
                        ['.', '/', ..] => scratch.PathTo(word),
                        _ => word,
                    }
                );
            using var output = new MemoryStream();
            var exit = await Cli.Program.RunAsync(
                [.. line],
                new Terminal(output, TextWriter.Null, isInteractive: false)
            );
            var isJson = output.Length > 0 && call.Contains("--format json", StringComparison.Ordinal);
            calls[call] = new JsonObject
            {
                ["exit"] = exit,
                ["keys"] = isJson ? KeysOf([JsonNode.Parse(output.ToArray())]) : new JsonObject(),
            };
        }
        return calls;
    }

    private static IEnumerable<string> Calls()
    {
        const string Stored = "--storage $STORAGE --format json";
        const string Signed = $"--reason Checked --by staff {Stored}";
        return
        [
            "init ./new --methodology isometric-biochar",
            "init ./ready --methodology isometric-biochar",
            $"read ./ready/{RegistryDesk.Results} --format json",
            "read ./no-report.txt --format json",
            "read ./unknown-label.csv --explain --format json",
            "read ./missing.pdf",
            "calc ./ready --period H1 --detail --out ./package.zip --format json",
            "calc ./blocked --period H1 --format json",
            "calc ./ready --period H9",
            "verify ./package.zip --format json",
            $"verify ./package.zip --expect {new string('0', 64)} --format json",
            "verify ./no-report.txt --format json",
            "verify ./missing.zip",
            "temperatures ./ready --soil-map ./no-report.txt",
            "demo ./missing --out ./out",
            "serve --data ./data --storage $STORAGE",
            "push ./ready --url $URL --wait",
            $"issue mill --period H1 {Stored}",
            $"issue mill --period H2 {Stored}",
            $"issue mill --period H9 {Stored}",
            $"issue mill --period H1 --statement $HASH --acknowledge-warnings --by staff {Stored}",
            $"decide correct mill {RegistryDesk.Results} --sample S0001 --value cOrgPct=72 {Signed}",
            $"decide accept mill {RegistryDesk.Results} {Signed}",
            $"decide close-review mill P1 --trigger low-outliers {Signed}",
            $"decide set-aside mill S0002 {Signed}",
            $"decide withdraw mill records/emissions.csv {Signed}",
            $"ledger reverse mill --period H1 --tonnes 1 {Signed}",
            $"ledger list mill {Stored}",
            $"ledger check mill {Stored}",
            $"ledger check mill --expect 0 {Stored}",
            $"ledger check kiln {Stored}",
            $"ledger package mill --period H1 --out ./issued.zip {Stored}",
            $"ledger package mill --period H2 --out ./unissued.zip {Stored}",
            $"status {Stored}",
            $"status mill {Stored}",
            $"export mill ./exported {Stored}",
            "rebuild mill --storage $STORAGE",
            "backup ./backup --storage $STORAGE",
            "backup ./ready --storage $STORAGE",
            "restore ./backup --storage $STORAGE",
            "restore ./ready --storage $STORAGE",
            $"decide withdraw mill records/batches.csv --preview {Signed}",
            $"decide confirm-binding mill S0001 {Signed}",
            "push ./blocked --url $URL --wait",
        ];
    }

    private static IEnumerable<(string Name, Command Command)> AllCommands() =>
        from command in Cli
            .Program.Commands(new Terminal(Stream.Null, TextWriter.Null, isInteractive: false))
            .Subcommands
        from leaf in command.Subcommands.DefaultIfEmpty(command)
        select (leaf == command ? command.Name : $"{command.Name} {leaf.Name}", leaf);

    private static JsonNode? Described(Command command) =>
        JsonSerializer.SerializeToNode(
            new
            {
                arguments = command.Arguments.Index().ToDictionary(each => each.Index + 1, each => each.Item.Name),
                options = command.Options.ToDictionary(
                    option => option.Name,
                    option => new
                    {
                        takesValue = option.Arity.MinimumNumberOfValues > 0,
                        @default = option.HasDefaultValue ? option.GetDefaultValue() : null,
                        choices = option
                            .GetCompletions(System.CommandLine.Completions.CompletionContext.Empty)
                            .Select(choice => choice.Label),
                    }
                ),
                required = command
                    .Options.Where(option => option.Required)
                    .Select(option => option.Name)
                    .Concat(
                        command
                            .Arguments.Where(argument => argument.Arity.MinimumNumberOfValues > 0)
                            .Select(argument => argument.Name)
                    ),
            }
        );

    /// <summary>The keys that any of these values has, each with its own keys. A list counts as its items.</summary>
    private static JsonObject KeysOf(IEnumerable<JsonNode?> values) =>
        new(
            from member in values
                .SelectMany(value => value is JsonArray items ? items.AsEnumerable() : [value])
                .OfType<JsonObject>()
                .SelectMany(value => value)
            group member.Value by member.Key into members
            select KeyValuePair.Create(members.Key, (JsonNode?)KeysOf(members))
        );
}
