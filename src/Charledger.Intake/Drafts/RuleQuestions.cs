using Charledger.Core.Mappings;
using Charledger.Intake.Proposals;
using Charledger.Intake.Records.Rows;

namespace Charledger.Intake.Drafts;

/// <summary>
/// The questions on a rule as a whole: by which columns it keeps rows, and whether it is wanted at all.
/// </summary>
internal sealed class RuleQuestions(RuleInMapping place, OperatorTable table)
{
    private const string Hold = "hold";

    private IReadOnlyList<RowFilter> Filters => place.Rule.Filters ?? [];

    /// <summary>In the order in which their answers can be applied.</summary>
    public IEnumerable<MappingQuestion> All()
    {
        foreach (var filter in Filters)
        {
            yield return OfNewValues(filter);
            if (
                table
                    .Column(filter.Column)
                    ?.Values.Where(value => filter.BeginningThatKeeps(value) is not null)
                    .ToList()
                is [_, _, ..] alike
            )
            {
                yield return SingleOut(filter, alike);
            }
        }

        yield return AddFilter();
        if (Filters.Count > 0)
            yield return RemoveFilter();
        if (!place.IsAlone)
            yield return RemoveRule();
    }

    private MappingQuestion OfNewValues(RowFilter filter) =>
        new(
            place.Key($"new-values[{filter.Column}]"),
            $"Rows with a new value in {RowReader.Quoted(filter.Column)}",
            VerdictOnNewValues(filter)
        )
        {
            IsOptional = true,
            Choices =
            [
                new(Hold, "They wait until someone says"),
                new(FilterQuestions.Keep, "They count"),
                new(FilterQuestions.Drop, "They do not count"),
            ],
            Apply = (mapping, answer) =>
                place.WithVerdict(
                    mapping,
                    filter.Column,
                    RowFilter.AnyOther,
                    keeps: answer == Hold ? null : answer == FilterQuestions.Keep
                ),
        };

    private static string VerdictOnNewValues(RowFilter filter) =>
        filter switch
        {
            _ when filter.Keep.Contains(RowFilter.AnyOther) => FilterQuestions.Keep,
            _ when filter.Drop.Contains(RowFilter.AnyOther) => FilterQuestions.Drop,
            _ => Hold,
        };

    /// <summary>Power from the grid and power from the roof both begin with "Electricity".</summary>
    private MappingQuestion SingleOut(RowFilter filter, List<string> alike) =>
        MappingQuestion.Offer(
            place.Key($"single-out[{filter.Column}]"),
            $"Ask about one value of {RowReader.Quoted(filter.Column)} by itself",
            alike.Take(OperatorColumn.MostValues).Select(value => new AnswerOption(value, value)),
            (mapping, value) => place.WithVerdict(mapping, filter.Column, value, keeps: true)
        );

    private MappingQuestion AddFilter() =>
        MappingQuestion.Offer(
            place.Key("add-filter"),
            "Keep or drop rows by a column",
            table
                .Columns.Where(column => column.Values.Count <= OperatorColumn.MostValues)
                .Select(column => column.Name)
                .Append(ImpliedColumns.Sheet)
                .Except(Filters.Select(filter => filter.Column))
                .Select(name => new AnswerOption(name, name)),
            (mapping, name) =>
                place.Changed(mapping, rule => rule with { Filters = [.. rule.Filters ?? [], new(name, [], [])] })
        );

    private MappingQuestion RemoveFilter() =>
        MappingQuestion.Offer(
            place.Key("remove-filter"),
            "Stop keeping rows by a column",
            Filters.Select(filter => new AnswerOption(filter.Column, filter.Column)),
            (mapping, name) =>
                place.Changed(mapping, rule =>
                    rule with
                    {
                        Filters = rule.Filters?.Where(filter => filter.Column != name).ToList(),
                    }
                )
        );

    private MappingQuestion RemoveRule() =>
        MappingQuestion.Offer(place.Key("remove"), $"Stop reading {place.Title}", [new("yes", "Yes")], (mapping, _) =>
            mapping with
            {
                Records = [.. mapping.Records.Where((_, index) => index != place.Index)],
            }
        );
}
