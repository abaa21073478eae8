using Charledger.Core.Findings;
using Charledger.Core.Statements;
using Charledger.Reports.Markup;
using Charledger.Reports.Packages;

namespace Charledger.Reports.Pages;

/// <summary>What needs someone's attention.</summary>
internal static class FindingSections
{
    private const int MostFindings = 200;

    public static Section? Blocking(Statement statement) =>
        Of(
            statement,
            Severity.Blocking,
            "blocking",
            "What blocks issuance",
            "Each must be mended, or decided by the registry, before the period can be issued."
        );

    public static Section? Held(Statement statement) =>
        Of(
            statement,
            Severity.Held,
            "held",
            "What is held",
            "These are left out of the credits until they are mended. The one that would release most comes first."
        );

    public static Section? Warnings(Statement statement) =>
        Of(
            statement,
            Severity.Warning,
            "warnings",
            "Warnings",
            "These look missing or unusual. Registry staff acknowledge them when they issue."
        );

    public static Section? Claims(Statement statement) =>
        statement.Claims.Count == 0
            ? null
            : new(
                "claims",
                "Claims to check",
                $"""
                <p class="lead">These raise the credits on the developer's word alone.</p>
                {Listing.Items("findings claims", statement.Claims, Claim)}
                """
            )
            {
                Count = statement.Claims.Count,
            };

    private static Section? Of(Statement statement, Severity severity, string id, string title, string lead)
    {
        List<Finding> findings =
        [
            .. statement
                .Findings.Where(finding => finding.Severity == severity)
                .OrderByDescending(finding => finding.ReleasesTco2e),
        ];

        // A thousand findings of one kind must not push the only one of another off the page.
        var shown = findings.DistinctBy(finding => finding.Code).Union(findings).Take(MostFindings).ToHashSet();
        var list = Listing.Items(
            $"findings are-{id}",
            [.. findings.OrderByDescending(shown.Contains)],
            Finding,
            PackageLayout.FindingsTable,
            MostFindings
        );
        return findings.Count == 0
            ? null
            : new Section(id, title, $"<p class=\"lead\">{lead}</p>{list}") { Count = findings.Count };
    }

    private static Html Finding(Finding finding) =>
        $"{finding.Message} <span class=\"aside\">{Html.If(finding.ReleasesTco2e > 0, $"Would release about {finding.ReleasesTco2e.Fixed(1)} t CO₂e · ")}<code>{finding.Code}</code></span>";

    private static Html Claim(Claim claim) =>
        $"<strong>{claim.Tco2e.Fixed()} t CO₂e.</strong> {claim.Message} <span class=\"aside\">{Places.Of(claim.Sources, claim.Rows)}</span>";
}
