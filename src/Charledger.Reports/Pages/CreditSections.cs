using Charledger.Core.Charges;
using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;
using Charledger.Reports.Charts;
using Charledger.Reports.Markup;

namespace Charledger.Reports.Pages;

/// <summary>The credits, and the way from stored tonnes to them.</summary>
internal static class CreditSections
{
    public static Html Headline(Statement statement)
    {
        var totals = statement.Totals;
        var hasBaseline = totals.BaselineTco2e > 0;
        var shares = Listing.Facts(
            "shares",
            ("To the supplier", totals.SupplierCredits.Grouped()),
            ($"To the buffer, {statement.Rules.BufferPct.Show()} %", totals.BufferCredits.Grouped()),
            ("Removals", hasBaseline ? totals.RemovalCredits.Grouped() : null),
            ("Avoided emissions", hasBaseline ? totals.BaselineCredits.Grouped() : null),
            ("Avoidance credits, apart", totals.AvoidanceCredits > 0 ? totals.AvoidanceCredits.Grouped() : null)
        );
        return $"""
            <div class="headline{(statement.Status == StatementStatus.Blocked ? " is-blocked" : "")}">
            <p class="total"><strong>{totals.Credits.Grouped()}</strong> {(
                totals.Credits == 1 ? "credit" : "credits"
            )} of one tonne CO₂e</p>
            {shares}
            <p class="standing">{Standing(statement)}</p>
            </div>
            """;
    }

    public static Section Waterfall(Statement statement) =>
        new(
            "credits",
            "From stored tonnes to credits",
            $"""
            <p class="lead">In tonnes of CO₂e. Only whole tonnes become credits, and the buffer's part of them is rounded up.</p>
            {CreditChart.Of(statement.Totals, statement.Rules)}
            {Html.If(
                statement.Totals.DeficitOutTco2e > 0,
                $"<p>The balance is negative, so the next period starts with a deficit of {statement.Totals.DeficitOutTco2e.Fixed()} t.</p>"
            )}
            {Avoidance(statement)}
            """
        );

    public static Section? Risk(Statement statement)
    {
        if (statement.Risk is not { } risk)
            return null;
        var suggested =
            risk.SuggestedBufferPct.Show()
            + (
                risk.SuggestedBufferUpToPct > risk.SuggestedBufferPct ? $" to {risk.SuggestedBufferUpToPct.Show()}" : ""
            );
        return new Section(
            "risk",
            "Risk of reversal",
            Listing.Facts(
                "facts",
                ("Questionnaire's score", risk.Score.Grouped()),
                ("Buffer that it suggests", $"{suggested} %"),
                ("Buffer that the registry set", $"{statement.Rules.BufferPct.Show()} %")
            )
        );
    }

    private static string Standing(Statement statement)
    {
        var counts = statement.Findings.CountBy(finding => finding.Severity).ToDictionary();
        var (held, warnings) = (counts.GetValueOrDefault(Severity.Held), counts.GetValueOrDefault(Severity.Warning));
        var standing =
            statement.Status == StatementStatus.Blocked
                ? $"These credits cannot be issued, and may change: the statement has {counts.GetValueOrDefault(Severity.Blocking).Counted("blocking finding")}."
                : "Nothing blocks this statement.";
        return standing
            + (held > 0 ? $" What is held ({held.Counted("finding")}) is left out of the credits." : "")
            + (
                warnings > 0 && statement.Status == StatementStatus.Ready
                    ? $" Issuing acknowledges {warnings.Counted("warning")}."
                    : ""
            );
    }

    private static Html Avoidance(Statement statement)
    {
        var avoided = statement
            .ChargeGroups.Where(group => group.Account == Account.Avoidance)
            .Sum(group => group.Tco2e);
        return Html.If(
            avoided > 0,
            $"""
            <p>Avoidance credits are a series of their own, never added to removals: {avoided.Fixed()} t avoided, less {statement.Totals.EmissionsTco2e.Fixed()} t of emissions
            and the discount, give <strong>{statement.Totals.AvoidanceCredits.Grouped()}</strong>.</p>
            """
        );
    }
}
