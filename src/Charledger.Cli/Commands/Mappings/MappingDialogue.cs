using Charledger.Cli.Messages;
using Charledger.Core.Quantities;
using Charledger.Intake.Drafts;
using Charledger.Intake.Records.Doubts;

namespace Charledger.Cli.Commands.Mappings;

/// <summary>Takes a person through one table's mapping at a terminal.</summary>
/// <param name="given">The answers on the command line, each as KEY=VALUE.</param>
/// <param name="asks">False to take the proposals as they are.</param>
internal sealed class MappingDialogue(Terminal terminal, MappingFolder folder, IEnumerable<string> given, bool asks)
{
    private const int MostChoicesListed = 12;

    private readonly List<(string Key, string Value)> answers =
    [
        .. given.Select(text =>
            Split(text) ?? throw new CommandException($"--answer \"{text}\" is not of the form KEY=VALUE.")
        ),
    ];
    private readonly HashSet<string> used = [];
    private readonly DraftTables tables = new(terminal);

    public bool HasAnswers => answers.Count > 0;

    public void GoThrough(MappingDraft draft)
    {
        terminal.Heading(draft.Table.Name ?? draft.Table.Label);
        draft = WithGivenAnswers(draft);
        tables.Columns(draft);
        draft = asks ? WithOpenQuestionsAsked(draft) : draft;
        while (draft.Mapping is not null)
        {
            tables.Show(draft, folder.EffectOf(draft));
            var reply = asks
                ? terminal.Ask("Save this mapping? Type yes, no, KEY=VALUE to change it, or ? for every key:")
                : "yes";
            if (reply is null || RowStatusWords.Answer(reply) is false)
                return;
            if (RowStatusWords.Answer(reply) is true)
            {
                folder.Save(draft);
                terminal.Line($"Saved {draft.Path}.");
                return;
            }
            draft = Changed(draft, reply);
        }
        terminal.Line(
            "It is not clear what this table holds. "
                + $"Say so with --sheet \"{draft.Table.Name ?? draft.Table.Label}\" --answer kind=KIND, "
                + $"where KIND is one of {string.Join(", ", draft.Kind.Choices!.Select(choice => choice.Value))}."
        );
    }

    public void RefuseUnusedAnswers()
    {
        if (answers.Select(answer => answer.Key).Except(used).ToList() is [_, ..] unused)
        {
            throw new CommandException(
                $"No table has a question with the key {unused.Some()}, so that answer was not used. "
                    + "The keys are listed above."
            );
        }
    }

    /// <summary>A key may have = between its brackets.</summary>
    private static (string Key, string Value)? Split(string text)
    {
        var sign = text.IndexOf('=', text.LastIndexOf("]=", StringComparison.Ordinal) + 1);
        return sign > 0 ? (text[..sign].Trim(), text[(sign + 1)..]) : null;
    }

    /// <summary>They are taken in their order, since one may raise the question that the next answers.</summary>
    private MappingDraft WithGivenAnswers(MappingDraft draft)
    {
        foreach (var (key, value) in answers)
        {
            if (!draft.Questions.Any(question => question.Key == key))
                continue;
            List<string> faults = [];
            draft = draft.With(asked => asked == key ? value : null, faults);
            used.Add(faults.Count == 0 ? key : throw new CommandException(faults));
        }
        return draft;
    }

    private MappingDraft WithOpenQuestionsAsked(MappingDraft draft)
    {
        HashSet<string> skipped = [];
        while (draft.Unanswered.FirstOrDefault(question => !skipped.Contains(question.Key)) is { } question)
        {
            var choices = question.Choices switch
            {
                null => "",
                { Count: <= MostChoicesListed } few => $" ({string.Join(", ", few.Select(choice => choice.Value))})",
                _ => " (type a word of its name, or ? to list them)",
            };
            var answer = terminal.Ask($"{question.Text}. {question.Hint}".TrimEnd() + $"{choices}:");
            if (answer == "?")
                tables.Choices(question);
            else if (string.IsNullOrEmpty(answer))
                skipped.Add(question.Key);
            else
                draft = Answered(draft, question.Key, answer);
        }
        return draft;
    }

    private MappingDraft Changed(MappingDraft draft, string reply)
    {
        if (Split(reply) is var (key, value) && draft.Questions.Any(question => question.Key == key))
            return WithOpenQuestionsAsked(Answered(draft, key, value));
        tables.Questions(draft.Questions);
        return draft;
    }

    private MappingDraft Answered(MappingDraft draft, string key, string answer)
    {
        List<string> faults = [];
        var answered = draft.With(asked => asked == key ? answer : null, faults);
        faults.ForEach(terminal.Error);
        return answered;
    }
}
