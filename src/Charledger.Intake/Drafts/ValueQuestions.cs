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
/// The questions about what a table's values mean: what each customer or vehicle stands for, and how a blend is shared.
/// They follow from the mapping and from the rows that it keeps.
/// </summary>
/// <param name="read">The records that the mapping makes of the table as it stands.</param>
internal sealed class ValueQuestions(RuleInMapping place, TableValues values, ProjectFacts facts, RecordSet read)
{
    private static readonly AnswerOption[] Tons = [new("t", "Metric tonnes"), new("short ton", "US short tons")];

    private readonly RecordRule rule = place.Rule;

    private string Subject =>
        rule is { Kind: RecordKind.Emissions, ForColumn: { } own } ? RowReader.Quoted(own) : $"all {place.Title}";

    public IEnumerable<MappingQuestion> All() => place.Table.Columns.SelectMany(OfColumn);

    private IEnumerable<MappingQuestion> OfColumn(RecordColumn column) =>
        rule.Fields.GetValueOrDefault(column.Name) switch
        {
            { Kind: StepKind.Constant, Value: null } when LayoutQuestions.IsUsuallyAColumn(place, column) => [],
            { Kind: StepKind.Constant } step => [OfConstant(column, step)],
            { Kind: StepKind.Translate, Columns: [var source] } step
                when column == CommonColumns.SoilTemp && source == SiteColumn() => OfSites(column, step),
            { Kind: StepKind.Translate, Columns: [var source] } step => OfTranslation(column, step, source),
            { Kind: StepKind.TimesSize, Columns: [_, var item] } step => OfTranslation(column, step, item),
            { Kind: StepKind.WithUnit, Columns: [_, var units], Unit: not null } step
                when column == TripRecords.Tonnes => [OfTons(units, step)],
            { Kind: StepKind.Split } step => OfBlends(step),
            { Kind: StepKind.Take, Columns: [var source] } step
                when column == TripRecords.Tonnes && HeaderUnits.HasBareTon(source) => [OfTons(source, step)],
            null when column == CommonColumns.SoilTemp && SiteColumn() is { } site => OfSites(
                column,
                Step.Of(StepKind.Translate, site)
            ),
            _ => [],
        };

    /// <summary>
    /// The column that tells loads' places apart, where they need a temperature and have no coordinates.
    /// </summary>
    private string? SiteColumn() =>
        facts.NeedsSoilTemperature
        && !rule.Fields.ContainsKey(CommonColumns.Latitude.Name)
        && rule.Fields.GetValueOrDefault(DeliveryRecords.Recipient.Name)
            is { Kind: StepKind.Take, Columns: [var recipient] }
            ? recipient
            : null;

    private IEnumerable<MappingQuestion> OfSites(RecordColumn temperature, Step bySite) =>
        read
            .Deliveries.Where(load => load.EndUse is EndUse.Soil or EndUse.Horticulture)
            .Select(load => load.Recipient)
            .OfType<string>()
            .Except(facts.RecipientsWithTemperature, StringComparer.OrdinalIgnoreCase)
            .Union(bySite.Values?.Keys ?? [], StringComparer.OrdinalIgnoreCase)
            .Take(OperatorColumn.MostValues)
            .Select(recipient =>
                OfValue(temperature, bySite, recipient) with
                {
                    IsOptional = true,
                    Hint =
                        "The mean of the year, in °C. Leave it empty if registry staff will enter it. "
                        + "Until then these loads are held.",
                }
            );

    /// <summary>Metric tonnes are the heavier, and so charge more until someone says otherwise.</summary>
    private MappingQuestion OfTons(string source, Step step) =>
        new(place.Key("tons"), $"The tons in {RowReader.Quoted(source)}", step.Unit ?? Tons[0].Value)
        {
            Choices = Tons,
            Apply = (mapping, unit) =>
                place.WithStep(mapping, TripRecords.Tonnes, old => old is null ? null : old with { Unit = unit }),
        };

    private MappingQuestion OfConstant(RecordColumn column, Step step) =>
        Asking(
            column,
            place.Key(column.Name),
            place.IsAlone ? $"{NameOf(column)}, for every row" : $"{NameOf(column)} for {Subject}",
            step.Value,
            (old, value) => Step.Constant(value) with { Unit = old?.Unit }
        );

    private IEnumerable<MappingQuestion> OfTranslation(RecordColumn column, Step step, string source)
    {
        var known = step.Values ?? new Dictionary<string, string>();
        var meanings = new ValueTable<string>(known.Select(entry => (entry.Key, entry.Value)));
        var filter = rule.Filters?.FirstOrDefault(filter => filter.Column == source);
        var asked = values
            .In(source)
            .Where(value =>
                value.Length > 0
                || place.Table.Needed.Contains(column)
                || (filter is not null && column == FactorRecords.FactorId)
            )
            .Where(value => !meanings.TryFind(value, out _) || IsSingledOut(value))
            .Where(value =>
                filter is null || column == FactorRecords.FactorId || filter.Verdicts().TryFind(value, out _)
            )
            .Select(value => column == FactorRecords.FactorId ? filter?.BeginningThatKeeps(value) ?? value : value)
            .Distinct(StringComparer.OrdinalIgnoreCase);
        var inUse = known.Keys.Where(value =>
            value.EndsWith(ValueTable<bool>.AnyEnding)
            || values.In(source).Contains(value, StringComparer.OrdinalIgnoreCase)
        );
        foreach (var value in asked.Concat(inUse))
        {
            var question = OfValue(column, step, value);
            yield return column == FactorRecords.FactorId && source != ImpliedColumns.Sheet
                ? OrNoCharge(question, source, value)
                : question;
        }

        bool IsSingledOut(string value) =>
            column == FactorRecords.FactorId && filter?.Keep.Contains(value) is true && !known.ContainsKey(value);
    }

    private MappingQuestion OfValue(RecordColumn column, Step translation, string value) =>
        Asking(
            column,
            place.Key($"{column.Name}[{value}]"),
            $"{NameOf(column, translation)}{place.Of} " + $"{RowFilter.Where(translation.Columns![^1], value)}",
            MeaningIn(translation, value),
            (old, meaning) => (old ?? translation) with { Values = With(old?.Values, value, meaning) }
        );

    private static string? MeaningIn(Step translation, string value) =>
        new ValueTable<string>(translation.Values?.Select(entry => (entry.Key, entry.Value)) ?? []).TryFind(
            value,
            out var meaning
        )
            ? meaning
            : null;

    /// <summary>One question settles both whether a row counts and what it charges.</summary>
    private MappingQuestion OrNoCharge(MappingQuestion factor, string source, string value) =>
        factor with
        {
            Choices =
            [
                new(FilterQuestions.Drop, "None: these rows are no emission of the project"),
                .. factor.Choices!,
            ],
            Apply = (mapping, answer) =>
                answer == FilterQuestions.Drop
                    ? place.WithVerdict(WithoutFactor(mapping, value), source, value, keeps: false)
                    : place.WithVerdict(factor.Apply(mapping, answer), source, value, keeps: true),
        };

    private Mapping WithoutFactor(Mapping mapping, string value) =>
        place.WithStep(mapping, FactorRecords.FactorId, old =>
            old is null ? null : old with { Values = old.Values?.Where(entry => entry.Key != value).ToDictionary() }
        );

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
            Hint = column == FactorRecords.FactorId ? "For electricity, choose your country's grid." : column.Meaning,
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

    private static string NameOf(RecordColumn column, Step step) =>
        step.Kind == StepKind.TimesSize ? $"The size of one, in {step.Unit ?? "its unit"}," : NameOf(column);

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
            from parts in read.Deliveries.GroupBy(load => (load.Source, load.DeliveryId))
            let batches = parts.Select(load => load.BatchId.Text).ToList()
            where batches.Count > 1
            let isSettledByTable = split.Columns!.Count > 1
                && parts.First().Fault is null
                && Blending.SharesOf(split, parts.Key.DeliveryId, batches) is null
            where !isSettledByTable
            select OfShares(split, parts.Key.DeliveryId.Text, batches);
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

    private static IReadOnlyDictionary<string, double> SharesIn(string answer, IReadOnlyList<string> batches) =>
        Blending.SharesIn(answer) is { } shares && shares.Count == batches.Count
            ? batches.Zip(shares).ToDictionary()
            : throw new UnusableAnswerException($"Give {batches.Count} percentages that add up to 100, parted by /.");
}
