using System.Text;
using Charledger.Core;
using Charledger.Core.Equations;
using Charledger.Core.Methodologies;
using Charledger.Core.Methodologies.Acr.Inputs;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Statements;
using Charledger.Reports.Tests.Workbook;
using Charledger.Testing;

namespace Charledger.Reports.Tests.Parameters;

public sealed class ParameterTests
{
    private const string Marker = "<!-- The rest of this page is generated from the code. -->\n";

    private static readonly string Page = Repository.PathTo("docs/parameters.md");
    private static readonly ILookup<string, Parameter> Declared = DeclaredParameters.ByFolder();

    [Fact]
    public void The_manuals_tables_are_those_of_the_code()
    {
        var introduction = File.ReadAllText(Page).Split(Marker)[0];
        var expected = introduction + Marker + DurableFractions() + Constants() + AcrDefaults();
        if (Environment.GetEnvironmentVariable("CHARLEDGER_UPDATE_MANUAL") == "1")
            File.WriteAllText(Page, expected);

        Assert.True(
            expected == File.ReadAllText(Page),
            "A parameter has changed. Run this test with CHARLEDGER_UPDATE_MANUAL=1, and commit docs/parameters.md."
        );
    }

    [Fact]
    public void Each_parameter_is_listed_by_some_statement_that_uses_it()
    {
        var projects = Repository
            .SampleProjects()
            .Select(folder => new EditedProject(Repository.PathTo(folder)))
            .Concat(Trials.Groups.Except(Trials.Limited.Keys).Select(Variants.Named));
        var listed = projects
            .SelectMany(project => project.Calculate().Statements())
            .SelectMany(each => each.Parameters);

        Assert.Empty(Declared.SelectMany(folder => folder).Select(ParameterLine.Of).Except(listed));
    }

    [Fact]
    public void A_statement_lists_no_parameter_of_an_equation_that_it_did_not_use()
    {
        var names = EditedProject.OfCase("isometric-one-batch").Calculate().Statements().Single().Parameters;

        Assert.Contains(names, line => line is { Name: "Decay_a", Value: -0.383, Authority: Authority.Module });
        Assert.DoesNotContain(names, line => line.Name is "Least_readings" or "Pool_months" or "Band_1_c");
    }

    [Theory]
    [InlineData("F1")]
    [InlineData("R2C3")]
    [InlineData("c")]
    [InlineData("F mild")]
    [InlineData("1st")]
    public void A_name_that_a_spreadsheet_would_not_take_is_refused(string name) =>
        Assert.Throws<ArgumentException>(() => new Parameter(name, 1, "", "", Citation.Project("")));

    [Fact]
    public void Each_of_ACRs_keys_can_name_a_parameter() =>
        Assert.All(AcrParameters.All, each => Assert.Equal(each.Key, each.Of(1, Citation.Project("")).Name));

    private static string DurableFractions()
    {
        var rows =
            from methodology in KnownMethodologies.AllVersions
            let settings = new ProjectSettings("", methodology.Id, default, [], 0)
            from years in methodology.Durabilities
            from use in Enum.GetValues<EndUse>()
            let durability = methodology.DurabilityOf(use, years, settings)
            where durability is not null
            group use.Word() by (methodology, years, durability) into uses
            select new[]
            {
                $"`{uses.Key.methodology.Id}`, version {uses.Key.methodology.Version}",
                $"{uses.Key.years}",
                string.Join(", ", uses),
                uses.Key.durability.InSymbols,
            };
        return Section("Durable fractions", ["methodology", "years", "end uses", "F"], rows);
    }

    private static string Constants() =>
        string.Concat(
            from folder in Declared
            let rows = folder.OrderBy(each => each.Name, StringComparer.OrdinalIgnoreCase).Select(RowOf)
            select Section(TitleOf(folder.Key), ["name", "value", "meaning", "source", "authority"], rows)
        );

    private static string TitleOf(string folder) =>
        folder switch
        {
            "" => "Shared by several methodologies",
            "Acr" => "ACR",
            _ => folder,
        };

    private static string[] RowOf(Parameter parameter) =>
        [
            $"`{parameter.Name}`",
            $"{parameter} {parameter.Unit}".Trim(),
            parameter.Meaning,
            $"{parameter.Source}",
            parameter.Source.Authority.Word().Replace('-', ' '),
        ];

    private static string AcrDefaults()
    {
        var rows = AcrParameters.All.Select(parameter =>
            new[]
            {
                $"`{parameter.Key}`",
                parameter.Meaning,
                parameter.Unit,
                DefaultsOf(parameter),
                parameter.DefaultSource?.Section ?? "",
            }
        );
        return Section("ACR: what a project may state", ["key", "meaning", "unit", "default", "its source"], rows);
    }

    private static string DefaultsOf(SiteParameter parameter)
    {
        (string Word, BaselineSettings Site)[] sites =
        [
            .. Enum.GetValues<Climate>().Select(each => (each.Word(), new BaselineSettings { Climate = each })),
            .. Enum.GetValues<LandfillKind>().Select(each => (each.Word(), new BaselineSettings { Landfill = each })),
        ];
        if (parameter.PickedBy is null)
            return parameter.Default(new BaselineSettings())?.Show(9) ?? "none";
        return string.Join(
            ", ",
            from each in sites
            let value = parameter.Default(each.Site)
            where value is not null
            select $"{value.Value.Show(9)} ({each.Word})"
        );
    }

    private static string Section(string title, string[] header, IEnumerable<string[]> rows)
    {
        var text = new StringBuilder($"\n## {title}\n\n");
        foreach (var cells in rows.Prepend([.. header.Select(_ => "---")]).Prepend(header))
            text.Append("| ").AppendJoin(" | ", cells).Append(" |\n");
        return text.ToString();
    }
}
