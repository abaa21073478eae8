using Charledger.Core;
using Charledger.Core.Credits;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;
using Charledger.Reports.Markup;
using Charledger.Reports.Packages;

namespace Charledger.Reports.Pages;

/// <summary>What is set against the stored tonnes: charges, and the deduction for uncertainty.</summary>
internal static class ChargeSections
{
    private const int MostCharges = 12;
    private const int MostInputs = 15;

    public static Section Charges(Statement statement)
    {
        if (statement.ChargeGroups.Count == 0)
        {
            return new Section(
                "charges",
                "Charges",
                $"<p class=\"none\">The period bears no charge, and none is deferred.</p>"
            );
        }

        var groups = new Listing<ChargeGroup>("Charges by category", statement.ChargeGroups)
            .Text("Category", group => $"{group.Category.Capitalised()}")
            .Word("Goes into", group => $"{group.Account.Word()}")
            .Figure("This period, t CO₂e", group => group.Tco2e.Fixed())
            .Figure("Deferred, t CO₂e", group => group.DeferredTco2e.Fixed())
            .Figure("Rows", group => group.Rows.Grouped());
        var shared = statement.Rules.SharedFraction;
        return new Section(
            "charges",
            "Charges",
            $"""
            <p class="lead">{Deferred(statement.DeferredTco2e)}{(
                shared < 1
                    ? $" The product bears {(shared * 100).Show(2)} % of each shared emission, by its part of the energy."
                    : ""
            )}</p>
            {groups.ToHtml()}
            {Largest([
                .. (statement.Charges ?? []).Where(charge => charge.Tco2e > 0).OrderByDescending(charge =>
                    Math.Round(charge.Tco2e, 6)
                ),
            ])}
            """
        );
    }

    public static Section? Uncertainty(Statement statement)
    {
        if (statement.Uncertainty is not { } uncertainty)
            return null;

        var method =
            uncertainty.Method == UncertaintyMethod.MonteCarlo
                ? $"net less the 16th percentile of {uncertainty.Draws?.Grouped()} Monte Carlo draws from seed {uncertainty.Seed}. Variance propagation gives {uncertainty.SigmaTco2e.Fixed()} t"
                : "one standard deviation of net, by variance propagation";
        var inputs = new Listing<InputLine>("Inputs by sensitivity", [.. uncertainty.Inputs.Take(MostInputs)])
            .Text("Input", input => $"{input.Name}{Html.If(input.Minor, $" <span class=\"tag\">under 1 %</span>")}")
            .Figure("±20 % moves net by", input => input.SwingTco2e.Fixed())
            .Figure("Rests on it", input => input.Tco2e.Fixed())
            .Figure("σ", input => input.SigmaTco2e.Fixed())
            .Text("Source", input => $"<span class=\"place\">{input.Source}</span>");
        var smaller = Math.Max(0, uncertainty.Inputs.Count - MostInputs) + uncertainty.InputsNotListed;
        return new Section(
            "uncertainty",
            "Uncertainty",
            $"""
            <p class="lead">The deduction of {statement.Totals.DeductionTco2e.Fixed()} t CO₂e is {method}. The inputs that matter most come first; figures are in t CO₂e.</p>
            {inputs.ToHtml()}
            {Html.If(
                smaller > 0,
                $"<p class=\"rest\">Not shown here: {smaller.Grouped()} smaller. <code>statement.json</code> lists the largest {uncertainty.Inputs.Count}.</p>"
            )}
            """
        );
    }

    private static string Deferred(double tonnes) =>
        tonnes > 0
            ? $"Later periods will bear {tonnes.Fixed()} t CO₂e that are deferred: charges on stock not yet delivered, spread, or dated later."
            : "No emission is deferred to a later period.";

    private static Html Largest(List<ChargeLine> charges) =>
        Html.If(
            charges.Count > 0,
            $"""
        <h3>The largest charges</h3>
        {new Listing<ChargeLine>("The largest charges", charges, PackageLayout.ChargesTable, MostCharges)
            .Text("Charge", charge => $"{charge.Id}<span class=\"aside\">{charge.Category}</span>")
            .Figure("t\u00A0CO₂e", charge => charge.Tco2e.Fixed())
            .Text("Working", charge => $"<span class=\"place\">{Working(charge)}</span>")
            .Text("Source", charge => $"<span class=\"place\">{charge.Source}{Html.If(charge.Citation is not null, $"<br>{charge.Citation}")}</span>")
            .ToHtml()}
        """
        );

    public static string Working(this ChargeLine charge) =>
        charge.Product()
        + (charge.Share < 1 ? $" × {charge.Share.Show(6)} ({charge.Timing})" : "")
        + (charge.SharedFraction < 1 ? $" × {charge.SharedFraction.Show(6)} (shared)" : "");

    /// <summary>A charge's factors, each with its name.</summary>
    public static string Product(this ChargeLine charge) =>
        string.Join(" × ", charge.Factors.Select(factor => $"{factor.Value.Show(9)} ({factor.Name})"));
}
