using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Charledger.Core.Carbon;
using Charledger.Core.Equations;
using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;
using Charledger.Reports.Charts;
using Charledger.Reports.Markup;
using Charledger.Reports.Pages;
using Charledger.Reports.Tests.Packages;
using Charledger.Testing;

namespace Charledger.Reports.Tests.Pages;

public partial class StatementPageTests
{
    [Theory]
    [MemberData(nameof(Cases.Names), MemberType = typeof(Cases))]
    public void Each_page_is_well_formed_needs_nothing_else_and_shows_every_finding(string name)
    {
        foreach (var statement in TestPackage.Calculate(Cases.Project(name)).Statements())
        {
            var body = Parsed(Body(statement));
            var ids = body.Descendants().Attributes("id").Select(id => "#" + id.Value).ToList();

            Assert.Distinct(ids);
            Assert.All(body.Descendants().Attributes("href"), link => Assert.Contains(link.Value, ids));
            Assert.DoesNotContain(body.Descendants().Attributes(), attribute =>
                attribute.Name == "style"
                || attribute.Name == "src"
                || attribute.Value.Contains("NaN", StringComparison.Ordinal)
            );
            var text = body.Value;
            var messages = statement
                .Findings.Where(finding => finding.Requirement is null)
                .Select(finding => finding.Message);
            var checklist = statement.Requirements.SelectMany(line => line.Reasons.Append(line.Rule));
            Assert.All(messages.Concat(checklist), sentence =>
                Assert.Contains(sentence, text, StringComparison.Ordinal)
            );
        }
    }

    [Fact]
    public void A_batch_has_its_equation_filled_in_and_its_sources()
    {
        var statement = Last("rainbow-one-batch");
        var text = TextOf(Body(statement));

        Assert.Contains("189 credits", text, StringComparison.Ordinal);
        Assert.Contains("90 dry t × 80 % × 0.784 × 3.666667 = 206.976 t CO₂e", text, StringComparison.Ordinal);
        Assert.Contains("organic carbon 80 % 80 labs/northfield/results.csv, ", text, StringComparison.Ordinal);
        Assert.Contains("records/deliveries.csv, row 2", text, StringComparison.Ordinal);
        Assert.All(statement.Sources, source => Assert.Contains(source.Sha256, text, StringComparison.Ordinal));
    }

    [Fact]
    public void The_equation_in_symbols_stands_before_its_working()
    {
        var statement = Last("isometric-method-b");
        var batch = statement.Batches.First(batch => batch.Terms.Count > 0);
        var term = batch.Terms[0];

        Assert.Contains(
            $"F = {term.Equation} {term.DurableFraction.Show(6)} = {term.Working}",
            TextOf(SectionOf(batch, statement)),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_version_and_each_parameter_with_its_source_are_shown()
    {
        ParameterLine[] parameters = [new("T_min", "Least soil temperature", 7, "°C", "Eq. 3", Authority.OurReading)];
        var text = TextOf(Body(Last("rainbow-one-batch") with { ProtocolVersion = "2031", Parameters = parameters }));

        Assert.Contains("Version of the rules 2031", text, StringComparison.Ordinal);
        Assert.Contains("Least soil temperature T_min 7 °C Eq. 3 our reading", text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_factor_that_is_worked_out_shows_how()
    {
        var calculation = TestPackage.Calculate(Cases.Project("rainbow-one-batch"));
        var statement = calculation.StatementOf(calculation.Project.Periods[^1], detail: true);
        var charge = statement.Charges![0] with { Factors = [new("methane", 6) { Working = "2 × 3" }] };

        Assert.Contains(
            "6 (methane) methane = 2 × 3",
            TextOf(Body(statement with { Charges = [charge] })),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_bars_step_down_from_stored_tonnes_to_credits()
    {
        var statement = Last("rainbow-one-batch");
        var bars = Parsed(Rendering.ToHtml<CreditChart>(("Totals", statement.Totals), ("Rules", statement.Rules)))
            .Elements("g")
            .Select(step =>
                (
                    step.Value.Trim(),
                    step.Elements("rect").Last().Attribute("x")!.Value,
                    step.Elements("rect").Last().Attribute("width")!.Value
                )
            );

        Assert.Equal(
            [
                ("Stored206.976", "0%", "100%"),
                ("Emissions−5.000", "97.58%", "2.42%"),
                ("Net201.976", "0%", "97.58%"),
                ("Discount of 6 %−12.119", "91.73%", "5.86%"),
                ("Rounded down−0.857", "91.31%", "0.41%"),
                ("Credits189", "0%", "91.31%"),
            ],
            bars
        );
    }

    [Fact]
    public void An_estimated_batch_shows_its_pool()
    {
        var statement = Last("isometric-method-b");
        var batch = statement.Batches.First(batch => batch.Status == BatchStatus.Estimated);
        var pool = batch.Estimate!;

        Assert.Contains(
            $"n = {pool.N}, μ = {pool.Mean.Show(4)} %, σ = {pool.Sigma.Show(4)}, from {pool.From.Iso()} to {pool.To.Iso()}",
            TextOf(SectionOf(batch, statement)),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_clamped_value_stands_beside_the_raw_one()
    {
        var statement = Last("isometric-low-outliers");
        var batch = statement.Batches.First(batch => batch.Clamps.Count > 0);

        Assert.Contains(
            $"{batch.Clamps[0].RawPct.Fixed(4)} {batch.Clamps[0].ClampedPct.Fixed(4)}",
            TextOf(SectionOf(batch, statement)),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("isometric-method-b", "estimate")]
    [InlineData("isometric-low-outliers", "clamp")]
    public void The_control_chart_has_a_mark_for_each_measurement_and_estimate(string name, string alsoShown)
    {
        var statement = Last(name);
        var process = statement.Processes[0];
        var marks = Parsed(Rendering.ToHtml<ControlChart>(("Process", process), ("Batches", statement.Batches)))
            .Element("svg")!
            .Descendants()
            .ToLookup(mark => mark.Attribute("class")?.Value);

        Assert.Equal(process.Measurements.Count(point => point.Outlier is null), marks["point"].Count());
        Assert.Equal(process.Measurements.Count(point => point.Outlier is not null), marks["outlier"].Count());
        Assert.Equal(
            statement.Batches.Count(batch => batch.Status == BatchStatus.Estimated && batch.ProcessId == process.Id),
            marks["estimate"].Count()
        );
        Assert.NotEmpty(marks[alsoShown]);
    }

    [Fact]
    public void A_blocked_statement_says_so_before_all_else()
    {
        var body = Parsed(Body(Last("rainbow-blocked")));

        Assert.Equal("blocking", body.Elements("section").First().Attribute("id")!.Value);
        Assert.Contains("This statement cannot be issued", body.Value, StringComparison.Ordinal);
    }

    [Fact]
    public void Avoided_emissions_are_shown_apart_from_removals()
    {
        var statement = Last("rainbow-one-batch");
        var text = TextOf(
            Body(statement with { Totals = statement.Totals with { BaselineTco2e = 9.5, BaselineCredits = 9 } })
        );

        Assert.Contains("Removals 180 Avoided emissions 9", text, StringComparison.Ordinal);
        Assert.DoesNotContain("Removals", TextOf(Body(statement)), StringComparison.Ordinal);
    }

    [Fact]
    public void A_huge_project_gives_a_small_page_that_says_where_the_rest_is()
    {
        var statement = Last("isometric-method-b");
        var process = statement.Processes[0];
        var page = StatementPage.Of(
            statement with
            {
                Batches =
                [
                    .. Enumerable.Range(0, 5000).Select(index => statement.Batches[0] with { Id = $"B{index}" }),
                ],
                Findings =
                [
                    .. Enumerable
                        .Range(0, 5000)
                        .Select(index => new Finding("held", Severity.Held, $"Load {index} is held.")
                        {
                            ReleasesTco2e = index,
                        }),
                    new("rare", Severity.Held, "The only one."),
                ],
                Processes =
                [
                    process with
                    {
                        Measurements =
                        [
                            .. Enumerable
                                .Range(0, 20_000)
                                .Select(index =>
                                    process.Measurements[^1] with
                                    {
                                        Date = statement.Start.AddDays(index / 60),
                                    }
                                ),
                        ],
                    },
                ],
            }
        );
        var text = TextOf(Encoding.UTF8.GetString(page));

        Assert.InRange(page.Length, 0, 2_000_000);
        Assert.Contains("Load 4999 is held.", text, StringComparison.Ordinal);
        Assert.Contains("The only one.", text, StringComparison.Ordinal);
        Assert.Contains("4,801 more. All are in tables/findings.csv", text, StringComparison.Ordinal);
        Assert.Contains("4,500 more. All are in tables/batches.csv", text, StringComparison.Ordinal);
    }

    private static Statement Last(string name) => TestPackage.Calculate(Cases.Project(name)).Statements().Last();

    private static string Body(Statement statement) => Rendering.ToHtml<StatementBody>(("Statement", statement));

    private static string SectionOf(BatchLine batch, Statement statement) =>
        Rendering.ToHtml<BatchSection>(("Batch", batch), ("Rules", statement.Rules));

    private static XElement Parsed(string markup) =>
        XElement.Parse(markup.Replace("<br>", "<br/>", StringComparison.Ordinal), LoadOptions.PreserveWhitespace);

    private static string TextOf(string markup) => WebUtility.HtmlDecode(TagsAndSpace().Replace(markup, " "));

    [GeneratedRegex(@"(<[^>]*>|\s)+")]
    private static partial Regex TagsAndSpace();
}
