using System.Globalization;
using Charledger.Core.Mappings;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Intake.LabReports.Statuses;
using Charledger.Intake.Mappings;
using Charledger.Intake.Proposals;
using Charledger.Intake.Records.Rows;
using Charledger.Intake.Values;

namespace Charledger.Intake.Drafts;

/// <summary>
/// The questions about what a table's values mean: which rows count, what each customer or vehicle stands for, and how a
/// blend is shared. They follow from the mapping and from the rows that it keeps.
/// </summary>
/// <param name="read">The records that the mapping makes of the table as it stands.</param>
internal sealed class ValueQuestions(RuleInMapping place, OperatorTable table, ProjectFacts facts, RecordSet read)
{
    private const string Keep = "keep";
    private const string Drop = "drop";

    private static readonly AnswerOption[] Verdicts = [new(Keep, "They count"), new(Drop, "They do not count")];

    private readonly RecordRule rule = place.Rule;
    private readonly TableValues values = new(place.Rule, table);

    private string Of => place.IsAlone ? "" : $" of the {place.Title}";

    public IEnumerable<MappingQuestion> All() =>
        [.. (rule.Filters ?? []).SelectMany(OfFilter), .. place.Table.Columns.SelectMany(OfColumn)];

    private static string Shown(string value) =>
        value switch
        {
            "" => "is empty",
            [.. var start, ValueTable<bool>.AnyEnding] => $"begins with {RowReader.Quoted(start)}",
            _ => $"is {RowReader.Quoted(value)}",
        };

    private static string Subject(string column) =>
        column == ImpliedColumns.Sheet ? "the sheet's name" : RowReader.Quoted(column);

    private IEnumerable<MappingQuestion> OfFilter(RowFilter filter)
    {
        var verdicts = filter.Verdicts();
        var met = filter
            .Keep.Select(value => (Value: value, Verdict: (string?)Keep))
            .Concat(filter.Drop.Select(value => (Value: value, Verdict: (string?)Drop)));
        var unmet = values.In(filter.Column).Where(value => !verdicts.TryFind(value, out _));
        return from each in unmet.Select(value => (Value: value, Verdict: (string?)null)).Concat(met)
            select new MappingQuestion(
                place.Key($"rows[{filter.Column}={each.Value}]"),
                $"Rows{Of} where {Subject(filter.Column)} {Shown(each.Value)}",
                each.Verdict
            )
            {
                Choices = Verdicts,
                Apply = (mapping, answer) =>
                    place.Changed(mapping, changed =>
                        changed with
                        {
                            Filters = changed
                                .Filters?.Select(old =>
                                    old.Column == filter.Column ? WithVerdict(old, each.Value, answer) : old
                                )
                                .ToList(),
                        }
                    ),
            };
    }

    private static RowFilter WithVerdict(RowFilter filter, string value, string verdict) =>
        new(
            filter.Column,
            [.. filter.Keep.Where(other => other != value), .. verdict == Keep ? [value] : Array.Empty<string>()],
            [.. filter.Drop.Where(other => other != value), .. verdict == Drop ? [value] : Array.Empty<string>()]
        );

    private IEnumerable<MappingQuestion> OfColumn(RecordColumn column) =>
        rule.Fields.GetValueOrDefault(column.Name) switch
        {
            { Kind: StepKind.Constant, Value: null } when LayoutQuestions.IsUsuallyAColumn(place, column) => [],
            { Kind: StepKind.Constant } step => [OfConstant(column, step)],
            { Kind: StepKind.Translate, Columns: [var source] } step => OfTranslation(column, step, source),
            { Kind: StepKind.Split } step => OfBlends(step),
            null when column == CommonColumns.SoilTemp && SiteColumn() is { } site => OfTranslation(
                    column,
                    Step.Of(StepKind.Translate, site),
                    site
                )
                .Select(Offered),
            _ => [],
        };

    /// <summary>The column that tells loads' places apart, where they need a temperature and have no coordinates.</summary>
    private string? SiteColumn() =>
        facts.NeedsSoilTemperature
        && !rule.Fields.ContainsKey(CommonColumns.Latitude.Name)
        && rule.Fields.GetValueOrDefault(DeliveryRecords.Recipient.Name)
            is { Kind: StepKind.Take, Columns: [var recipient] }
            ? recipient
            : null;

    private static MappingQuestion Offered(MappingQuestion question) =>
        question with
        {
            IsOptional = true,
            Hint =
                "The mean of the year, in °C. Leave it empty if registry staff will enter it. Until then these loads are held.",
        };

    private MappingQuestion OfConstant(RecordColumn column, Step step) =>
        Asking(column, place.Key(column.Name), $"{NameOf(column)}{Of}, for every row", step.Value, (old, value) =>
            Step.Constant(value) with
            {
                Unit = old?.Unit,
            }
        );

    private IEnumerable<MappingQuestion> OfTranslation(RecordColumn column, Step step, string source)
    {
        var known = step.Values ?? new Dictionary<string, string>();
        var meanings = new ValueTable<string>(known.Select(entry => (entry.Key, entry.Value)));
        var asked = values
            .In(source)
            .Where(value => value.Length > 0 || place.Table.Needed.Contains(column))
            .Where(value => !meanings.TryFind(value, out _));
        var inUse = known.Keys.Where(value =>
            value.EndsWith(ValueTable<bool>.AnyEnding)
            || values.In(source).Contains(value, StringComparer.OrdinalIgnoreCase)
        );
        return asked
            .Concat(inUse)
            .Select(value =>
                Asking(
                    column,
                    place.Key($"{column.Name}[{value}]"),
                    $"{NameOf(column)}{Of} where {Subject(source)} {Shown(value)}",
                    known.GetValueOrDefault(value),
                    (old, meaning) => (old ?? step) with { Values = With(old?.Values, value, meaning) }
                )
            );
    }

    private static Dictionary<string, T> With<T>(IReadOnlyDictionary<string, T>? entries, string key, T value) =>
        new(entries ?? new Dictionary<string, T>()) { [key] = value };

    /// <summary>A question for one value of a record's column.</summary>
    private MappingQuestion Asking(
        RecordColumn column,
        string key,
        string text,
        string? current,
        Func<Step?, string, Step> withAnswer
    ) =>
        new(key, text, current is "" ? MappingQuestion.Nothing : current)
        {
            Hint = column.Meaning,
            Choices = ChoicesFor(column, current),
            Apply = (mapping, answer) =>
                place.WithStep(mapping, column, old => withAnswer(old, Checked(column, answer))),
        };

    private static string Checked(RecordColumn column, string answer)
    {
        var value =
            column is NumberColumn && PrintedNumber.Parse(answer) is { IsAmbiguous: false }
                ? answer.Replace(',', '.')
                : answer;
        if (answer == MappingQuestion.Nothing)
            return "";
        return MappingRules.Allows(column, value)
            ? value
            : throw new UnusableAnswerException($"It must be {MappingRules.Expected(column)}.");
    }

    private List<AnswerOption>? ChoicesFor(RecordColumn column, string? current)
    {
        var choices = column switch
        {
            WordColumn words => words.Choices.Split(", ").Select(word => new AnswerOption(word, word)).ToList(),
            _ when column == FactorRecords.FactorId => [.. facts.FactorsFor(UnitsOfActivity())],
            _ => null,
        };
        if (choices is not null && current is { Length: > 0 } && !choices.Exists(choice => choice.Value == current))
            choices.Insert(0, new(current, current));
        return choices;
    }

    private string?[] UnitsOfActivity() =>
        rule.Fields.ContainsKey(TripRecords.Km.Name)
            ? ["tkm", "km"]
            :
            [
                rule.Fields.GetValueOrDefault(FactorRecords.Unit.Name) is { Kind: StepKind.Constant } unit
                    ? unit.Value
                    : null,
            ];

    private static string NameOf(RecordColumn column) =>
        column switch
        {
            _ when column == FactorRecords.FactorId => "The emission factor",
            _ when column == CommonColumns.SoilTemp => "The soil's temperature",
            _ when column == CommonColumns.ProcessId => "The name of the process",
            _ when column == TripRecords.Carries => "The cargo",
            _ when column == TripRecords.Onward => "An onward load",
            _ => $"The {column.Name.Replace('_', ' ')}",
        };

    /// <summary>A row that has given several loads is a blend.</summary>
    private IEnumerable<MappingQuestion> OfBlends(Step split)
    {
        var questions =
            from parts in read.Deliveries.GroupBy(load => (load.Source, load.DeliveryId), load => load.BatchId.Text)
            where parts.Count() > 1
            select OfShares(split, parts.Key.DeliveryId.Text, [.. parts]);
        return questions.OrderBy(question => !question.IsOpen).Take(OperatorColumn.MostValues);
    }

    private MappingQuestion OfShares(Step split, string load, IReadOnlyList<string> batches)
    {
        var current = Blending.SharesOf(split, load, batches) is { } shares
            ? string.Join('/', shares.Select(share => share.ToString(CultureInfo.InvariantCulture)))
            : null;
        return new(place.Key($"shares[{load}]"), $"The shares of {batches.ToList().Some()} in the load {load}", current)
        {
            Hint = "In per cent and in that order, such as 60/40.",
            Apply = (mapping, answer) =>
                place.WithStep(mapping, CommonColumns.BatchId, old =>
                    old is null ? null : old with { Shares = With(old.Shares, load, SharesIn(answer, batches)) }
                ),
        };
    }

    private static IReadOnlyDictionary<string, double> SharesIn(string answer, IReadOnlyList<string> batches)
    {
        var shares = answer
            .Split(['/', ' ', ';', ':', '%'], StringSplitOptions.RemoveEmptyEntries)
            .Select(share => MappingRules.NumberIn(share.Replace(',', '.').TrimEnd('.')) ?? 0)
            .ToList();
        return shares.Count == batches.Count && MappingRules.AddUp(shares)
            ? batches.Zip(shares).ToDictionary()
            : throw new UnusableAnswerException($"Give {batches.Count} percentages that add up to 100, parted by /.");
    }
}
