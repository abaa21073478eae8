using Charledger.Core.Findings;
using Charledger.Core.Statements;
using Charledger.Reports.Pages;

namespace Charledger.Web.Periods;

/// <summary>The pages of a period's charges and findings.</summary>
internal static class PeriodLists
{
    public static Screen Charges(Paged<ChargeLine> charges, Visit visit)
    {
        var listing = new Listing<ChargeLine>("Charges", charges.Items)
            .Word("Charge", charge => $"{charge.Id}{Parts.Aside($"{charge.Category}")}")
            .Figure("t\u00A0CO₂e", charge => charge.Tco2e.Fixed())
            .Figure("Deferred", charge => charge.DeferredTco2e.Fixed())
            .Minor()
            .Text("Working", charge => Parts.Aside($"{charge.Working()}"))
            .Minor()
            .Word("Source", charge => Parts.Row(visit, charge.Source));
        var none = Parts.Empty(
            "No charges",
            $"Emissions lower the credits, and a verifier will look for them. {Parts.Link(visit.Links.To("files"), "Upload them")} as a table."
        );
        return Under(visit, "Charges", Pager.Around(visit, charges, "charges", listing.ToHtml(), none));
    }

    public static Screen Findings(Paged<Finding> findings, Visit visit) =>
        Under(
            visit,
            "Findings",
            Pager.Around(
                visit,
                findings,
                "findings",
                FindingList.Of(visit, findings.Items),
                Parts.Empty("No findings", $"Nothing in this period is blocked, held or in doubt.")
            )
        );

    private static Screen Under(Visit visit, string title, Html body) =>
        new(title, body)
        {
            Tab = "",
            Lead = $"Of {Parts.Link(visit.Links.Period(visit.Period), $"period {visit.Period}")}",
        };
}
