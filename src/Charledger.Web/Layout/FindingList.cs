using Charledger.Core.Findings;
using Charledger.Core.Records;
using Charledger.Core.Sources;

namespace Charledger.Web.Layout;

/// <summary>Findings, each with links to where it can be looked into.</summary>
internal static class FindingList
{
    private const int LongestHeading = 60;

    /// <param name="remedy">A form that mends a finding on the spot.</param>
    public static Html Of(Visit visit, IReadOnlyList<Finding> findings, Func<Finding, Html>? remedy = null) =>
        Listing.Items("items", findings, finding =>
            RowOf(finding) is { } row
                ? Item(
                    finding,
                    Headed(Without(row.ToString(), finding.Message)),
                    Leads(visit, finding),
                    remedy?.Invoke(finding)
                )
                : Item(finding, $"{finding.Message}", Leads(visit, finding), remedy?.Invoke(finding))
        );

    /// <summary>For a page that is about the findings' file already.</summary>
    public static Html WithinFile(Visit visit, IReadOnlyList<Finding> findings) =>
        Listing.Items("items", findings, finding =>
            Item(
                finding,
                $"{Without(finding.File, finding.Message)}",
                RowOf(finding) is { } row ? Parts.Link(visit.Links.Row(row), $"Show row {row.Row}") : Html.Empty,
                null
            )
        );

    private static Html Item(Finding finding, Html message, Html leads, Html? remedy) =>
        $"""
            {Parts.Tag(finding.Severity)}
            <div><p class="message">{message}</p>{Html.If(
                !leads.IsEmpty,
                $"<p class=\"leads\">{leads}</p>"
            )}{remedy}</div>
            {Html.If(
                finding.ReleasesTco2e > 0,
                $"<p class=\"releases\"><strong>{finding.ReleasesTco2e.Fixed(1)} t</strong> to release</p>"
            )}
            """;

    /// <summary>A message begins with its place, which the page shows in another way.</summary>
    private static string Without(string? place, string message) =>
        place is not null
        && message.StartsWith(place, StringComparison.Ordinal)
        && message[place.Length..].TrimStart(',', ':', ' ') is [var first, .. var rest]
            ? rest.Split(' ')[0].Contains('_')
                ? first + rest
                : char.ToUpperInvariant(first) + rest
            : message;

    /// <summary>A short first sentence, such as "Batch B-014 is held.", stands out.</summary>
    private static Html Headed(string message) =>
        message.Split(". ", 2) is [{ Length: < LongestHeading } first, var rest]
            ? $"<strong>{first}.</strong> {rest}"
            : Html.Of($"{message}");

    private static Html Leads(Visit visit, Finding finding)
    {
        var batch =
            finding.BatchId is { Length: > 0 } id && finding.Code != "delivery-batch-unknown"
                ? Parts.Link(visit.Links.Batch(id), $"Batch {id}")
                : null;
        var file = finding switch
        {
            { File: null } => null,
            _ when ProjectLayout.KindOf(finding.File) == SourceKind.LabReport => Parts.Link(
                visit.Links.OfFile("sources", finding.File, ("sample", finding.SampleId)),
                "Open the report"
            ),
            _ when RowOf(finding) is { } row => Parts.Row(visit, row),
            _ => Parts.Link(visit.Links.Receipt(finding.File), "Open the receipt"),
        };
        return $"{batch}{file}";
    }

    private static RowSource? RowOf(Finding finding) =>
        finding is { File: { } file, Row: { } row } ? new(file, finding.Sheet, row) : null;
}
