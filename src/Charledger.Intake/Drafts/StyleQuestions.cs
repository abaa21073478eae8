using Charledger.Core;
using Charledger.Core.Findings;
using Charledger.Core.Mappings;
using Charledger.Core.Projects;

namespace Charledger.Intake.Drafts;

/// <summary>
/// The questions on how a table writes its numbers and dates. Each is asked only where a cell leaves a doubt.
/// </summary>
internal static class StyleQuestions
{
    public static IEnumerable<MappingQuestion> Of(Mapping mapping, IReadOnlyList<Finding> findings)
    {
        if (mapping.DecimalMark is not null || findings.Any(finding => finding.Code == "ambiguous-number"))
        {
            yield return new("decimal-mark", "How its numbers are written", mapping.DecimalMark?.Word())
            {
                Choices =
                [
                    new(DecimalMark.Point.Word(), "With a decimal point: 1,234.5"),
                    new(DecimalMark.Comma.Word(), "With a decimal comma: 1.234,5"),
                ],
                Apply = (old, answer) => old with { DecimalMark = Enum.Parse<DecimalMark>(answer, ignoreCase: true) },
            };
        }

        if (mapping.DateOrder is not null || findings.Any(finding => finding.Code == "ambiguous-date"))
        {
            yield return new("date-order", "How its dates are written", mapping.DateOrder?.Word())
            {
                Choices =
                [
                    new(DateOrder.Dmy.Word(), "The day first: 31/12/2025"),
                    new(DateOrder.Mdy.Word(), "The month first: 12/31/2025"),
                ],
                Apply = (old, answer) => old with { DateOrder = Enum.Parse<DateOrder>(answer, ignoreCase: true) },
            };
        }
    }
}
