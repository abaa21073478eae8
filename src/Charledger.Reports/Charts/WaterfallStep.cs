using Charledger.Core.Credits;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;
using Charledger.Reports.Markup;

namespace Charledger.Reports.Charts;

/// <summary>One bar on the way from stored tonnes to credits.</summary>
/// <param name="Kind">The style sheet's class for its colour.</param>
internal sealed record WaterfallStep(string Name, string Kind, double From, double To, string Figure)
{
    public static List<WaterfallStep> AllOf(Totals totals, Rules rules)
    {
        List<WaterfallStep> steps = [new("Stored", "sum", 0, totals.StoredTco2e, totals.StoredTco2e.Fixed())];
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
            if (!always && Math.Round(tonnes, 3) == 0)
                return;
            var (kind, sign) = tonnes > 0 ? ("gain", "+") : ("charge", "");
            steps.Add(new(name, kind, steps[^1].To, steps[^1].To + tonnes, sign + tonnes.Fixed()));
        }
    }
}
