using Charledger.Core.Credits;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;
using Charledger.Reports.Markup;

namespace Charledger.Reports.Charts;

/// <summary>
/// A waterfall from stored tonnes down to credits. Widths are percentages and there is no view box,
/// so the bars follow the page's width while the text keeps its size.
/// </summary>
internal static class CreditChart
{
    private const int RowHeight = 44;
    private const double ThinnestPct = 0.25;

    public static Html Of(Totals totals, Rules rules)
    {
        var steps = StepsOf(totals, rules);
        var least = steps.Min(step => Math.Min(step.From, step.To));
        var span = Math.Max(steps.Max(step => Math.Max(step.From, step.To)) - least, double.Epsilon);
        var spoken = string.Join("; ", steps.Select(step => $"{step.Name} {step.Figure}"));
        return $"""
            <svg class="chart credit-chart" role="img" aria-label="From stored tonnes of CO2e to credits: {spoken}" width="100%" height="{steps.Count
                * RowHeight}">
            {Html.Each(steps.Index(), row =>
                Bar(row.Item, row.Index * RowHeight, tonnes => (tonnes - least) / span * 100)
            )}</svg>
            """;
    }

    private static List<Step> StepsOf(Totals totals, Rules rules)
    {
        List<Step> steps = [new("Stored", "sum", 0, totals.StoredTco2e, totals.StoredTco2e.Fixed())];
        Move("Baseline emissions avoided", totals.BaselineTco2e);
        Move("Would have stayed stored anyway", -totals.CounterfactualTco2e);
        Move("Emissions", -totals.EmissionsTco2e, always: true);
        steps.Add(new("Net", "sum", 0, totals.NetTco2e, totals.NetTco2e.Fixed()));
        Move(
            rules.DiscountPct is { } discount ? $"Discount of {discount.Show()} %" : "Deduction for uncertainty",
            -totals.DeductionTco2e,
            always: rules.DiscountPct is not 0
        );
        Move("Deficit brought in", -totals.DeficitInTco2e);
        if (totals.DeficitOutTco2e > 0)
            Move("Deficit carried out", totals.DeficitOutTco2e);
        else
            Move("Rounded down", totals.Credits - steps[^1].To);
        steps.Add(new("Credits", "credits", 0, totals.Credits, totals.Credits.Grouped()));
        return steps;

        void Move(string name, double tonnes, bool always = false)
        {
            if (always || Math.Round(tonnes, 3) != 0)
            {
                steps.Add(
                    new(
                        name,
                        tonnes > 0 ? "gain" : "charge",
                        steps[^1].To,
                        steps[^1].To + tonnes,
                        (tonnes > 0 ? "+" : "") + tonnes.Fixed()
                    )
                );
            }
        }
    }

    private static Html Bar(Step step, int top, Func<double, double> pctOf)
    {
        var width = step.From == step.To ? 0 : Math.Max(ThinnestPct, Math.Abs(pctOf(step.To) - pctOf(step.From)));
        var left = Math.Min(pctOf(Math.Min(step.From, step.To)), 100 - width);
        return $"""
            <g class="{step.Kind}"><text y="{top + 15}">{step.Name}</text><text x="100%" y="{top
                + 15}" text-anchor="end">{step.Figure}</text>
            <rect class="track" y="{top + 22}" width="100%" height="12"/><rect class="bar" x="{left:0.##}%" y="{top
                + 22}" width="{width:0.##}%" height="12"/></g>

            """;
    }

    private sealed record Step(string Name, string Kind, double From, double To, string Figure);
}
