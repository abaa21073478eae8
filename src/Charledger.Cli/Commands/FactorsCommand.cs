using System.CommandLine;
using Charledger.Cli.Messages;
using Charledger.Core.Factors;
using Charledger.Core.Quantities;
using Charledger.Reports.Json;

namespace Charledger.Cli.Commands;

internal static class FactorsCommand
{
    public static Command Create(Terminal terminal)
    {
        var words = new Argument<string[]>("WORD")
        {
            Description = "Lists only the factors that have all these words, such as diesel, truck or Kenya.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var format = Listings.FormatOption();
        var command = new Command("factors", "Lists the published emission factors that a factor_id may name.")
        {
            words,
            format,
        };
        command.SetAction(call =>
        {
            var factors = FactorLibrary.Search(string.Join(' ', call.GetValue(words) ?? []));
            if (call.GetValue(format) == Listings.Json)
                PublishedJson.Write(new { FormatVersion = 1, Factors = factors }, terminal.Output);
            else
                List(factors, terminal.Result);

            if (factors.Count > 0)
                return ExitCode.Success;
            terminal.Line("No factor has those words. Try fewer, or state your own in records/factors.csv.");
            return ExitCode.NeedsAttention;
        });
        return command;
    }

    private static void List(IReadOnlyList<LibraryFactor> factors, Terminal terminal)
    {
        foreach (var published in factors.GroupBy(factor => $"{factor.Source} ({factor.Licence})"))
        {
            terminal.Section(
                published.Key,
                [.. published],
                ["factor_id", "kg CO2e", "for each", "name"],
                factor => [factor.Id.Text, factor.FactorKg.Show(9), factor.Unit, factor.Name],
                figures: 1
            );
        }
    }
}
