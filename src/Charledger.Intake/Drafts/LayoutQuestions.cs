using Charledger.Core;
using Charledger.Core.Mappings;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Proposals;
using Charledger.Intake.Records.Rows;

namespace Charledger.Intake.Drafts;

/// <summary>
/// The questions about how one column of a record is filled: by which step, from which columns, in which unit.
/// </summary>
internal sealed class LayoutQuestions(RuleInMapping place, OperatorTable table)
{
    private static readonly (StepKind Kind, string Text)[] OfSeveralColumns =
    [
        (StepKind.Compose, "Put together from columns"),
        (StepKind.Mean, "The mean of columns"),
        (StepKind.Maximum, "The highest of columns"),
        (StepKind.Multiply, "Columns and a number, multiplied"),
        (StepKind.AfterWord, "What follows a word in a column"),
        (StepKind.WithUnit, "A number, with its unit from a second column"),
        (StepKind.TimesSize, "A count, times the size of the item in a second column"),
        (StepKind.LookUpRun, "The batch of a run, by its id or by its kiln and day"),
        (StepKind.LookUpTicket, "The load that has a ticket"),
    ];

    private static readonly AnswerOption[] YesOrNo = [new("no", "They are one record"), new("yes", "Each counts")];

    /// <summary>
    /// Whether a column that is lacking is more likely somewhere in the table than the same for every row.
    /// </summary>
    public static bool IsUsuallyAColumn(RuleInMapping place, RecordColumn column) =>
        column == place.Table.Needed[0]
        || column == CommonColumns.BatchId
        || column == TripRecords.Km
        || column is DateColumn or NumberColumn { IsAdditive: true };

    /// <summary>The first is for the step. The others are for its details.</summary>
    public IReadOnlyList<MappingQuestion> Of(RecordColumn column)
    {
        var step = place.Rule.Fields.GetValueOrDefault(column.Name);
        return step is null ? [Source(column, step)] : [Source(column, step), .. Details(column, step)];
    }

    private MappingQuestion Source(RecordColumn column, Step? step)
    {
        var isOpen = step is { Kind: StepKind.Constant, Value: null } && IsUsuallyAColumn(place, column);
        var steps = StepsFor(column).ToList();
        var current = step is null ? MappingQuestion.Nothing : ValueOf(step);
        if (!steps.Exists(each => each.AnswerOption.Value == current))
            steps.Add((new(current, step!.InWords()), step));
        return new(
            place.Key($"{column.Name}.from"),
            isOpen ? $"Where {column.Name} of the {place.Title} comes from" : column.Name,
            isOpen ? null : current
        )
        {
            Hint = column.Meaning,
            Choices = [.. steps.Select(each => each.AnswerOption)],
            Apply = (mapping, answer) =>
                place.WithStep(mapping, column, _ => steps.Find(each => each.AnswerOption.Value == answer).Step),
        };
    }

    private static string ValueOf(Step step) =>
        step.Kind switch
        {
            StepKind.Take or StepKind.Split => step.Columns![0],
            StepKind.Translate or StepKind.Geopoint => $"{step.Kind.Word()}:{step.Columns![0]}",
            _ => $"{step.Kind.Word()}:",
        };

    private IEnumerable<(AnswerOption AnswerOption, Step? Step)> StepsFor(RecordColumn column)
    {
        var kind = place.Rule.Kind;
        IEnumerable<(string Text, Step Step)> steps =
        [
            .. table.Columns.Select(source =>
                ($"The column {RowReader.Quoted(source.Name)}", RuleDraft.Taking(kind, column, source))
            ),
            ("The same for every row", Step.Constant(IsUsuallyAColumn(place, column) ? "" : null)),
            .. from source in table.Columns
            where source is { Shape: CellShape.Text, Values.Count: <= OperatorColumn.MostValues }
            select (
                $"By the value of {RowReader.Quoted(source.Name)}",
                RuleDraft.Translating(source, value =>
                    column is WordColumn words ? words.OwnWordFor(value) ?? words.Suggest(value) : null
                )
            ),
            ("By the sheet's name", Step.Of(StepKind.Translate, ImpliedColumns.Sheet)),
            .. from source in table.Columns
            where source.Shape == CellShape.Place
            select ($"From the place in {RowReader.Quoted(source.Name)}", Step.Of(StepKind.Geopoint, source.Name)),
            .. OfSeveralColumns.Select(way =>
                (
                    way.Text,
                    Step.Of(
                        way.Kind,
                        table.Columns.Take(MappingRules.ColumnsOf(way.Kind).Least).Select(source => source.Name)
                    )
                )
            ),
        ];
        return steps
            .Where(each => MappingRules.Fits(each.Step.Kind, kind, column))
            .Select(each => (new AnswerOption(ValueOf(each.Step), each.Text), (Step?)each.Step))
            .Prepend((new(MappingQuestion.Nothing, "Nothing"), null));
    }

    private IEnumerable<MappingQuestion> Details(RecordColumn column, Step step)
    {
        if (Array.Exists(OfSeveralColumns, way => way.Kind == step.Kind))
        {
            var slots = Math.Min(step.Columns!.Count + 1, MappingRules.ColumnsOf(step.Kind).Most);
            foreach (var slot in Enumerable.Range(0, slots))
                yield return Part(column, step, slot);
        }
        if (step.Kind == StepKind.Split)
        {
            yield return Part(column, step, slot: 1) with
            {
                Text = "The column with the shares of a blend",
            };
        }

        if (NameOfValue(step.Kind) is { } text)
            yield return Detail(column, "value", text, step.Value, (old, answer) => old with { Value = answer });

        if (step.Kind == StepKind.Compose && column == place.Table.Needed[0])
        {
            yield return Detail(
                column,
                "repeats",
                "Rows with the same id",
                step.NumberRepeats is true ? "yes" : "no",
                (old, answer) => old with { NumberRepeats = answer == "yes" ? true : null }
            ) with
            {
                Choices = YesOrNo,
            };
        }
        if (step.Kind == StepKind.Compose && column == CommonColumns.BatchId)
        {
            foreach (var question in ShortNames(column, step))
                yield return question;
        }
        if (
            column is NumberColumn number
            && number.Units != UnitSet.None
            && number.Units != UnitSet.Activity
            && step.Kind is not (StepKind.Constant or StepKind.Geopoint)
        )
        {
            yield return Detail(column, "unit", "Unit", step.Unit, (old, answer) => old with { Unit = answer }) with
            {
                Hint = number.Unit.Length > 0 ? $"If it is not {number.Unit}." : null,
            };
        }
    }

    private static string? NameOfValue(StepKind step) =>
        step switch
        {
            StepKind.Compose => "Begins with",
            StepKind.Multiply => "Also multiplied by",
            StepKind.AfterWord => "The word",
            _ => null,
        };

    private MappingQuestion Part(RecordColumn column, Step step, int slot)
    {
        IEnumerable<string> implied =
            step.Kind == StepKind.Compose ? [.. ImpliedColumns.OfDate, ImpliedColumns.Sheet] : [];
        var question = Detail(
            column,
            $"column{slot + 1}",
            $"Column {slot + 1}",
            step.Columns!.ElementAtOrDefault(slot),
            (old, answer) =>
            {
                List<string?> names = [.. old.Columns ?? []];
                names.Remove(step.Columns!.ElementAtOrDefault(slot));
                names.Insert(Math.Min(slot, names.Count), answer);
                return old with { Columns = [.. names.OfType<string>().Distinct()] };
            }
        );
        return question with
        {
            Choices =
            [
                new(MappingQuestion.Nothing, "None"),
                .. table
                    .Columns.Select(source => source.Name)
                    .Concat(implied)
                    .Select(name => new AnswerOption(name, name)),
            ],
        };
    }

    private IEnumerable<MappingQuestion> ShortNames(RecordColumn column, Step step) =>
        from name in step.Columns!.Where(name => !ImpliedColumns.Has(name)).Take(1)
        from value in table.Column(name)!.Values.Take(20)
        select Detail(
            column,
            $"short[{value}]",
            $"Short name for {RowReader.Quoted(value)}",
            step.Values?.GetValueOrDefault(value),
            (old, answer) =>
            {
                var names = (old.Values ?? new Dictionary<string, string>())
                    .Where(entry => entry.Key != value)
                    .ToDictionary();
                if (answer is not null)
                    names[value] = answer;
                return old with { Values = names.Count > 0 ? names : null };
            }
        );

    /// <param name="withAnswer">Is given null for an answer of nothing.</param>
    private MappingQuestion Detail(
        RecordColumn column,
        string name,
        string text,
        string? current,
        Func<Step, string?, Step> withAnswer
    ) =>
        new(place.Key($"{column.Name}.{name}"), text, current ?? MappingQuestion.Nothing)
        {
            IsOptional = true,
            Apply = (mapping, answer) => place.WithStep(mapping, column, old =>
                {
                    var changed = old is null
                        ? null
                        : withAnswer(old, answer == MappingQuestion.Nothing ? null : answer);
                    return changed is not null && MappingRules.FaultOf(changed, place.Rule.Kind, column) is { } fault
                        ? throw new UnusableAnswerException($"{column.Name} {fault}")
                        : changed;
                }),
        };
}
