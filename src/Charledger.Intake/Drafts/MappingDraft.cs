using Charledger.Core;
using Charledger.Core.Joining;
using Charledger.Core.Mappings;
using Charledger.Core.Methodologies;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Intake.Mappings;
using Charledger.Intake.Proposals;
using Charledger.Intake.Records.Rows;

namespace Charledger.Intake.Drafts;

/// <summary>The questions on one column of a record.</summary>
internal sealed record ColumnLayout(string Column, bool IsFilled, IReadOnlyList<MappingQuestion> Questions);

/// <summary>The questions on how one rule reads the table.</summary>
/// <param name="Rows">Those on which rows it takes, and on whether to keep the rule at all.</param>
internal sealed record RuleLayout(
    string Title,
    IReadOnlyList<ColumnLayout> Columns,
    IReadOnlyList<MappingQuestion> Rows
);

/// <summary>A mapping for one table while a person goes through it, with what it makes of that table.</summary>
internal sealed class MappingDraft
{
    public const string KindKey = "kind";
    public const string NoRecords = "none";

    private readonly MappedFile file;
    private readonly Proposer proposer;

    /// <param name="mapping">Null to begin with the proposal.</param>
    public MappingDraft(MappedFile file, OperatorTable table, Mapping? mapping = null)
    {
        (this.file, Table, proposer) = (file, table, new(table, file.Facts));
        Mapping = mapping ?? proposer.Proposal();
    }

    public OperatorTable Table { get; }

    /// <summary>Null until the table's kind is known.</summary>
    public Mapping? Mapping { get; }

    /// <summary>
    /// Where it is saved. A mapping that earlier files still need is not replaced by one that they would not fit.
    /// </summary>
    public string Path =>
        Table.Match is { } match
        && (
            match.File.Status != ReadStatus.Accepted
            || (match.Applies && Mapping?.UsedColumns().Intersect(match.Added).Any() != true)
        )
            ? match.File.Path
            : file.FreePathFor(Table.Label);

    public byte[] Bytes => MappingFile.Write(Mapping!);

    /// <summary>The mapping as the project would read it once it is saved.</summary>
    public FileReading AsFile => field ??= SourceReader.Read(Path, Bytes, null);

    /// <summary>What the table gives under the mapping as it stands.</summary>
    public FileReading? Reading => field ??= Mapping is null ? null : file.Read(Table, AsFile);

    public MappingQuestion Kind =>
        new(
            KindKey,
            "What each row of the table is",
            Mapping is null ? null : Mapping.Records.Select(rule => rule.Kind.Word()).FirstOrDefault(NoRecords)
        )
        {
            Choices = [.. Kinds, new(NoRecords, "None of these: the table holds no records")],
            Apply = (_, answer) => proposer.As(KindNamed(answer)),
        };

    /// <summary>What the table's values mean, whether that is proposed or still open.</summary>
    public IReadOnlyList<MappingQuestion> Values =>
        field ??= Mapping is not { Records.Count: > 0 }
            ? []
            :
            [
                .. Rules.SelectMany(ValuesOf).DistinctBy(question => question.Key),
                .. StyleQuestions.Of(Mapping, Reading!.Findings),
            ];

    public IReadOnlyList<RuleLayout> Layouts => field ??= [.. Rules.Select(LayoutOf)];

    /// <summary>The questions by which further records are read from the same table.</summary>
    public IEnumerable<MappingQuestion> Additions
    {
        get
        {
            if (Mapping is not { Records.Count: > 0 })
                yield break;
            var figures = Table
                .Columns.Where(column => column.Shape == CellShape.Number)
                .ExceptBy(Mapping.UsedColumns(), column => column.Name);
            yield return MappingQuestion.Offer(
                "add-emission",
                "Also make an emission of a column",
                figures.Select(column => new AnswerOption(column.Name, column.Name)),
                (mapping, name) =>
                    mapping with
                    {
                        Records = [.. mapping.Records, proposer.EmissionOf(Table.Column(name)!)],
                    }
            );
            yield return MappingQuestion.Offer(
                "add-kind",
                "Also read records of another kind",
                Kinds,
                (mapping, kind) =>
                    mapping with
                    {
                        Records = [.. mapping.Records, .. proposer.RulesFor(KindNamed(kind)!.Value)],
                    }
            );
        }
    }

    /// <summary>
    /// All questions, in the order in which their answers can be applied: those that renumber rules come last.
    /// </summary>
    public IEnumerable<MappingQuestion> Questions =>
        [
            .. Values,
            .. Layouts.SelectMany(rule => rule.Columns).SelectMany(column => column.Questions.Reverse()),
            .. Additions,
            .. Layouts.Reverse().SelectMany(rule => rule.Rows),
            Kind,
        ];

    /// <summary>What is missing, beginning with what the rest depends on.</summary>
    public IEnumerable<MappingQuestion> Unanswered =>
        Questions.Except(Values).Concat(Values).Where(question => question.Answer is null);

    private IEnumerable<RuleInMapping> Rules => Mapping is null ? [] : RuleInMapping.AllOf(Mapping);

    private IEnumerable<AnswerOption> Kinds =>
        from table in RecordKinds.Tables
        where !table.IsKeptByRegistry && KnownMethodologies.Reads(file.Facts.Methodology.Id, table.Kind)
        select new AnswerOption(table.Kind.Word(), $"{table.Kind.Word()}: {table.Meaning.TrimEnd('.')}");

    /// <summary>The draft with some questions answered. An empty answer changes nothing.</summary>
    /// <param name="faults">Takes a sentence for each answer that cannot be used.</param>
    public MappingDraft With(Func<string, string?> answerTo, List<string> faults)
    {
        var mapping = Mapping;
        foreach (var question in Questions)
        {
            if (answerTo(question.Key)?.Trim() is not { Length: > 0 } answer || answer == question.Answer)
                continue;
            try
            {
                var answered = question.Apply(mapping!, ChoiceOf(question, answer));
                mapping = Usable(answered with { Header = Table.Heading.NamesFor(answered.Records) });
            }
            catch (UnusableAnswerException unusable)
            {
                faults.Add($"{question.Text}: {RowReader.Quoted(answer)} cannot be used. {unusable.Message}");
            }
        }
        return ReferenceEquals(mapping, Mapping) ? this : new(file, Table, mapping);
    }

    /// <summary>What becomes of a column of the table, in a few words. Null if it is ignored.</summary>
    public string? MeaningOf(string column)
    {
        if (Mapping?.IsByMonth() is true && Table.Heading.Months.Contains(column))
            column = ImpliedColumns.EachMonth;
        var meanings = Rules.SelectMany(place =>
            place
                .Rule.Fields.Where(field => field.Value.Columns?.Contains(column) ?? false)
                .Select(field => field.Key)
                .Concat(
                    (place.Rule.Filters ?? []).Where(filter => filter.Column == column).Select(_ => "which rows count")
                )
        );
        return meanings.Distinct().ToList() is [_, ..] all ? string.Join(", ", all) : null;
    }

    private static Mapping Usable(Mapping mapping) =>
        MappingRules.Faults(mapping).FirstOrDefault() is { } fault ? throw new UnusableAnswerException(fault) : mapping;

    /// <summary>A choice may be given by its value, or by words that only its text has.</summary>
    private static string ChoiceOf(MappingQuestion question, string answer)
    {
        if (question.Choices is not { } choices)
            return answer;
        var named = choices
            .Where(choice => choice.Value.Equals(answer, StringComparison.OrdinalIgnoreCase))
            .Take(1)
            .ToList();
        var fitting =
            named.Count > 0
                ? named
                : [.. choices.Where(choice => choice.Text.Contains(answer, StringComparison.OrdinalIgnoreCase))];
        return fitting is [var only]
            ? only.Value
            : throw new UnusableAnswerException(
                "Choose one of "
                    + $"{(fitting.Count > 0 ? fitting : choices).Select(choice => choice.Value).ToList().Some(12)}."
            );
    }

    private static RecordKind? KindNamed(string word) =>
        RecordKinds.Tables.FirstOrDefault(table => table.Kind.Word() == word)?.Kind;

    private IEnumerable<MappingQuestion> ValuesOf(RuleInMapping place)
    {
        var values = new TableValues(place.Rule, Table);
        return
        [
            .. new FilterQuestions(place, Table, values, Reading?.Findings ?? []).OfValues(),
            .. new ValueQuestions(place, values, file.Facts, Reading?.Records ?? new()).All(),
        ];
    }

    private RuleLayout LayoutOf(RuleInMapping place)
    {
        var layout = new LayoutQuestions(place, Table);
        var columns = place.Table.Columns.Select(column => new ColumnLayout(
            column.Name,
            place.Rule.Fields.ContainsKey(column.Name),
            layout.Of(column)
        ));
        return new(place.Title, [.. columns], [.. new RuleQuestions(place, Table).All()]);
    }
}
