using System.Security.Cryptography;
using System.Text;
using Charledger.Core;
using Charledger.Core.Statements;
using Charledger.Reports.Changes;
using Charledger.Reports.Json;
using Charledger.Reports.Markup;

namespace Charledger.Reports.Pages;

/// <summary>A statement as one page that needs no script and no other file.</summary>
internal static class StatementPage
{
    /// <summary>For <see cref="Body"/>, the sections and the charts. Every rule applies only within <c>class="statement"</c>.</summary>
    public static string StyleSheet { get; } = Embedded.Text("statement.css");

    private static readonly string WholeStyle = Embedded.Text("sheet.css") + StyleSheet;

    /// <summary>Allows the page's own style sheet and nothing else.</summary>
    public static string ContentSecurityPolicy { get; } =
        $"default-src 'none'; style-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(WholeStyle)))}'";

    /// <param name="statement">With its detail, the page also lists the charges one by one.</param>
    /// <param name="changes">Null leaves their section out.</param>
    public static Html Of(Statement statement, ChangeList? changes = null) =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{ContentSecurityPolicy}">
            <title>{statement.ProjectName}, {statement.Period}: credit statement</title>
            <style>{Html.Trusted(WholeStyle)}</style>
            </head>
            <body><main>{Body(statement, changes)}</main></body>
            </html>

            """;

    public static Html Body(Statement statement, ChangeList? changes = null)
    {
        List<Section> sections = [.. SectionsOf(statement, changes).OfType<Section>()];
        return $"""
            <article class="statement">
            {Masthead(statement)}
            {CreditSections.Headline(statement)}
            <nav aria-label="Contents">{Listing.Items("contents", sections, section => section.Link())}</nav>
            {Html.Each(sections, section => section.ToHtml())}
            {Colophon(statement)}
            </article>
            """;
    }

    private static Section?[] SectionsOf(Statement statement, ChangeList? changes) =>
        [
            FindingSections.Blocking(statement),
            CreditSections.Waterfall(statement),
            FindingSections.Held(statement),
            FindingSections.Warnings(statement),
            FindingSections.Claims(statement),
            BatchSections.Overview(statement),
            ChargeSections.Charges(statement),
            ChargeSections.Uncertainty(statement),
            CreditSections.Risk(statement),
            SamplingSection.Of(statement),
            SourceSections.Decisions(statement),
            SourceSections.Changes(changes),
            BatchSections.Workings(statement),
            SourceSections.Sources(statement),
        ];

    private static Html Masthead(Statement statement) =>
        $"""
            <header class="masthead">
            <p class="kind">Carbon credit statement <span class="tag {statement.Status.Word()}">{statement.Status.Word()}</span></p>
            <h1>{statement.ProjectName}</h1>
            <dl class="facts">
            <div><dt>Project</dt><dd>{statement.Project}</dd></div>
            <div><dt>Period {statement.Period}</dt><dd>{statement.Start} to {statement.End}</dd></div>
            <div><dt>Methodology</dt><dd>{statement.Rules.Title}</dd></div>
            <div><dt>Durability</dt><dd>{statement.DurabilityYears.Grouped()} years</dd></div>
            </dl>
            </header>
            """;

    private static Html Colophon(Statement statement) =>
        $"""
            <footer class="colophon">
            <p>Written by Charledger {Release.Version}. Figures are rounded for display only. The SHA-256 of <code>statement.json</code>, which the ledger records at issuance, is
            <code class="hash">{StatementJson.Sha256(statement)}</code>.</p>
            <p>To work this statement out again from its sources, run <code>charledger verify PACKAGE.zip --expect HASH</code> with the hash from the ledger.</p>
            </footer>
            """;
}
