using System.Text.Json.Serialization;
using Charledger.Core;
using Charledger.Core.Mappings;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Proposals;

namespace Charledger.Intake.Drafts;

/// <summary>
/// One thing that a person says or confirms about a mapping. The portal and the terminal ask the same ones.
/// </summary>
/// <param name="Key">Names the question in a form, and after <c>--answer</c>.</param>
/// <param name="Answer">What the mapping says now. Null where the question is open.</param>
internal sealed record MappingQuestion(string Key, string Text, string? Answer)
{
    /// <summary>What a person types to say that a value does not apply.</summary>
    public const string Nothing = "-";

    public string? Hint { get; init; }

    /// <summary>Null where any text may be typed.</summary>
    public IReadOnlyList<AnswerOption>? Choices { get; init; }

    /// <summary>Whether its rows can count without an answer here.</summary>
    public bool IsOptional { get; init; }

    /// <summary>The mapping with another answer.</summary>
    /// <exception cref="UnusableAnswerException">The answer is none that the question takes.</exception>
    internal required Func<Mapping, string, Mapping> Apply { get; init; }

    public bool IsOpen => Answer is null && !IsOptional;

    /// <summary>Something that a person may choose to do, and that is otherwise not done.</summary>
    public static MappingQuestion Offer(
        string key,
        string text,
        IEnumerable<AnswerOption> choices,
        Func<Mapping, string, Mapping> apply
    ) =>
        new(key, text, Nothing)
        {
            IsOptional = true,
            Choices = [new(Nothing, "No"), .. choices],
            Apply = apply,
        };
}

/// <param name="message">What to answer instead, as a sentence.</param>
internal sealed class UnusableAnswerException(string message) : Exception(message);

/// <summary>One rule of a mapping, with the means to change it.</summary>
internal sealed record RuleInMapping(RecordRule Rule, int Index, bool IsAlone)
{
    public RecordTable Table => Rule.Kind.Table();

    public string Title => Rule.Title();

    /// <summary>What tells its questions from those of the mapping's other rules.</summary>
    public string Of => IsAlone ? "" : $" of the {Title}";

    public static IEnumerable<RuleInMapping> AllOf(Mapping mapping) =>
        mapping.Records.Select((rule, index) => new RuleInMapping(rule, index, mapping.Records.Count == 1));

    /// <summary>The key of a question. Where there are several rules, it begins with this one's number.</summary>
    public string Key(string name) => IsAlone ? name : FormattableString.Invariant($"{Index + 1}.{name}");

    public Mapping Changed(Mapping mapping, Func<RecordRule, RecordRule> change) =>
        mapping with
        {
            Records =
            [
                .. mapping.Records.Select((rule, index) => index == Index ? RuleDraft.Completed(change(rule)) : rule),
            ],
        };

    /// <summary>
    /// The mapping with one value kept or dropped. If no filter goes by its column, a new one keeps all others.
    /// </summary>
    /// <param name="keeps">Null to leave the value unmet.</param>
    public Mapping WithVerdict(Mapping mapping, string column, string value, bool? keeps) => Changed(mapping, rule =>
        {
            var filters = rule.Filters?.ToList() ?? [];
            if (keeps is false && !filters.Exists(filter => filter.Column == column))
                filters.Add(new(column, [RowFilter.AnyOther], []));
            return rule with
            {
                Filters = filters.ConvertAll(filter => filter.Column == column ? filter.With(value, keeps) : filter),
            };
        });

    /// <param name="change">Takes and gives null for a column that has no step.</param>
    public Mapping WithStep(Mapping mapping, RecordColumn column, Func<Step?, Step?> change) => Changed(mapping, rule =>
        {
            var fields = rule.Fields.ToDictionary();
            fields.Remove(column.Name, out var before);
            if (change(before) is { } after)
                fields[column.Name] = after;
            return rule with { Fields = fields };
        });
}
