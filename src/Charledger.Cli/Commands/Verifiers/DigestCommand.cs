using System.CommandLine;
using Charledger.Cli.Messages;
using Charledger.Core;
using Charledger.Core.Verification;
using Charledger.Reports.Json;
using Charledger.Reports.Markup;
using static Charledger.Cli.Commands.Verifiers.VerifierCalls;

namespace Charledger.Cli.Commands.Verifiers;

/// <summary>Lets a verifier tie an opinion, and a sample, to files that they hold themselves.</summary>
internal static class DigestCommand
{
    private const int FormatVersion = 1;

    public static Command Create(Terminal terminal)
    {
        var path = new Argument<string>("PATH") { Description = "A package, or a project's folder." };
        var period = new Option<string>("--period")
        {
            Description = "The period's id. A package knows its own.",
            HelpName = "ID",
        };
        var of = Choice<Population>("--of", "Also draws a sample of these again.", required: false);
        var (size, seed) = (SampleCommands.Size(), Text("--seed", "The seed that the sample was drawn with."));
        var format = Listings.FormatOption();
        var command = new Command(
            "digest",
            "Works out the digest that an opinion names, and draws a sample again, with no storage."
        )
        {
            path,
            period,
            of,
            size,
            seed,
            format,
        };
        command.SetAction(
            async (line, cancel) =>
            {
                var order = (line.GetValue(of), Texts.OrNull(line.GetValue(seed))) switch
                {
                    (null, null) => null,
                    (not null, { } given) => new SampleOrder(line.Chosen<Population>(of), line.GetValue(size), given),
                    _ => throw new CommandException("To draw a sample again, give both --of and --seed."),
                };
                var review = await terminal.WithProgressAsync("Reading the files", _ =>
                    Task.Run(() => HeldFiles.Review(line.GetRequiredValue(path), line.GetValue(period), cancel))
                        .WaitAsync(cancel)
                );
                Show(terminal.Result, review, order is null ? null : Draw(review, order), line.GetValue(format));
                return ExitCode.Success;
            }
        );
        return command;
    }

    private static DrawnSample Draw(PeriodUnderReview review, SampleOrder order)
    {
        var drawn = SampleRules.Draw(review, order, number: 0, order.Seed!);
        return drawn.IsRefused ? throw new CommandException(drawn.Refusal.Message) : drawn.Value;
    }

    private static void Show(Terminal terminal, PeriodUnderReview review, DrawnSample? sample, string? format)
    {
        if (format == Listings.Json)
        {
            PublishedJson.Write(
                new
                {
                    FormatVersion,
                    review.Project,
                    Period = review.Period.Id,
                    Digest = review.Digest.Text,
                    review.Totals,
                    sample?.Items,
                },
                terminal.Output
            );
            return;
        }

        terminal.Line(
            $"{review.Project}, period {review.Period.Id}: {review.Totals.Credits.Grouped()} credits, {review.Status.Word()}"
        );
        terminal.Line($"Digest: {review.Digest.Text}");
        terminal.Section(
            $"The sample with the seed {sample?.Seed}",
            sample?.Items ?? [],
            ["Item", "t CO2e", "Source"],
            item => [item.Key, item.Tco2e.Fixed(1), VerificationTables.SourceOf(ItemAsItIs.Of(review.Find(item.Key)!))],
            1
        );
    }
}
