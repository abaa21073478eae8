using Charledger.Cli.Messages;
using Charledger.Core;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;
using Charledger.Intake.Drafts;
using Charledger.Pipeline.Registry;

namespace Charledger.Cli.Commands.Mappings;

/// <summary>Shows a mapping's draft at a terminal.</summary>
internal sealed class DraftTables(Terminal terminal)
{
    private const int Examples = 2;
    private const int LongestExample = 24;

    public void Columns(MappingDraft draft) =>
        terminal.Table(
            ["Column", "First values", "Is read as"],
            draft.Table.Columns.Select(column =>
                new[]
                {
                    column.Name,
                    string.Join(
                        " | ",
                        column.Values.Take(Examples).Select(value => value[..Math.Min(value.Length, LongestExample)])
                    ),
                    draft.MeaningOf(column.Name) ?? "ignored",
                }
            )
        );

    public void Show(MappingDraft draft, IEnumerable<(Statement Before, Statement After)> periods)
    {
        Questions(draft.Unanswered.Union(draft.Values).Prepend(draft.Kind));
        foreach (var preview in RecordPreview.Of(draft.Reading))
        {
            terminal.Line();
            terminal.Line($"It gives {preview.Count.Counted("row")} of {preview.Kind.Word()}:");
            terminal.Table(preview.Columns, preview.Rows);
        }
        foreach (var dropped in draft.Reading!.Tables?.SelectMany(table => table.Dropped) ?? [])
            terminal.Line($"It drops {dropped.InWords()}.");
        terminal.Findings(draft.Reading.Findings.Take(RecordPreview.FindingsShown));
        terminal.Line();
        terminal.Table(
            ["Period", "Now", "With this mapping"],
            periods.Select(period => new[] { period.After.Period, InWords(period.Before), InWords(period.After) })
        );
    }

    public void Questions(IEnumerable<MappingQuestion> questions)
    {
        terminal.Line();
        terminal.Table(
            ["Question", "Answer", "Key"],
            questions.Select(question =>
                new[] { question.Text, question.Answer ?? (question.IsOpen ? "MISSING" : ""), question.Key }
            )
        );
    }

    public void Choices(MappingQuestion question) =>
        terminal.Table(
            ["Answer", "Meaning"],
            (question.Choices ?? []).Select(choice => new[] { choice.Value, choice.Text })
        );

    private static string InWords(Statement statement) =>
        $"{PeriodFigures.Of(statement).InWords()}; {PeriodTonnes.Of(statement).InWords()}";
}
