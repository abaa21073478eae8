using System.Globalization;
using System.Text.RegularExpressions;
using Charledger.Core.Mappings;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;
using Charledger.Intake.Records.Rows;
using Charledger.Intake.Refusals;
using Charledger.Intake.Values;

namespace Charledger.Intake.Mappings;

/// <summary>Turns a rule for <see cref="ImpliedColumns.EachMonth"/> into one for each month that a table has.</summary>
/// <param name="captions">Where the year may stand if the months lack it, nearest first.</param>
internal sealed partial class MonthRules(Heading heading, IEnumerable<string> captions)
{
    /// <exception cref="UnreadableTableException">The year of a month is not known.</exception>
    public IEnumerable<RecordRule> Of(RecordRule rule) =>
        rule.ForColumn != ImpliedColumns.EachMonth
            ? [rule]
            : heading.Months.Select(name =>
                rule with
                {
                    ForColumn = name,
                    Fields = rule.Fields.ToDictionary(
                        field => field.Key,
                        field => For(name, field.Value, rule.Kind.Table().Column(field.Key))
                    ),
                }
            );

    private Step For(string month, Step step, RecordColumn? column) =>
        (step, column) switch
        {
            ({ Columns: [ImpliedColumns.EachMonth] }, DateColumn) => Step.Constant(MonthOf(month).LastDay.Iso()),
            ({ Columns: [ImpliedColumns.EachMonth] }, _) => step with { Columns = [month] },
            _ => step,
        };

    private PrintedMonth MonthOf(string name)
    {
        if (PrintedMonth.Parse(name) is { } month)
            return month;

        // Months that run from July to June belong to two years.
        var numbers = heading.Months.Select(CalendarWords.Month).OfType<int>().ToList();
        var years = captions
            .Select(caption => Year().Matches(caption).Select(year => year.Value).Distinct().ToList())
            .FirstOrDefault(found => found.Count > 0);
        return years is [{ Length: 4 } only] && numbers.SequenceEqual(numbers.Order())
            ? new(int.Parse(only, CultureInfo.InvariantCulture), CalendarWords.Month(name)!.Value)
            : throw new UnreadableTableException(
                "unreadable-date",
                $"it is not clear of which year the column {RowReader.Quoted(name)} is, so no row is read. "
                    + $"Add the year to each month, as in {name} 2025.",
                heading.Row.Number
            );
    }

    [GeneratedRegex(@"(?<![0-9])20[0-9]{2}([-/][0-9]{2}(?![0-9-]))?(?![0-9])", RegexOptions.ExplicitCapture)]
    private static partial Regex Year();
}
