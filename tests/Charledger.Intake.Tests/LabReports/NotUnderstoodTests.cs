using System.Globalization;
using System.Text.Json;
using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Core.Sources;
using CsCheck;

namespace Charledger.Intake.Tests.LabReports;

public class NotUnderstoodTests
{
    private const string Code = "not-understood";
    private const string Rows = "Sample ID|B-1\n\nParameter|Result|Unit\nH/Corg|0.30|mol/mol\n";
    private const string Lines = "Sample ID|B-1\nH/Corg|0.30\n";

    private static readonly string[] Complete = ["Moisture|10.0|%", "Organic carbon|80.0|% dry", "H/Corg|0.30|mol/mol"];

    [Theory]
    [InlineData(Rows + "XC|78.4|% dry", "XC")]
    [InlineData(Rows + "XC 950 °C* (% dry)|78.4", "XC 950 °C* (% dry)")]
    [InlineData(Rows + "Kohlegehalt nach Hausart|784|g/kg TS", "Kohlegehalt nach Hausart")]
    [InlineData("Sample ID|H/Corg|XC % dry\nB-1|0.30|78.4", "XC % dry")]
    [InlineData("Sample ID|H/Corg|XC\n||% dry\nB-1|0.30|78.4", "XC")]
    [InlineData(Lines + "XC|78.4|% dry", "XC")]
    [InlineData(Lines + "XC: 78.4 % dry", "XC")]
    [InlineData(Lines + "The XC is 78.4 % dry.", "The XC is")]
    public void A_figure_that_may_be_a_lacking_value_holds_until_its_label_is_spelt(string text, string label)
    {
        var report = Reports.Of(text);

        report.HeldFor(Code);
        var figure = Assert.Single(report.NotUnderstood!);
        Assert.Equal((label, "B-1", true), (figure.Label, figure.SampleId, figure.Holds));
        Assert.Contains(LabKey.COrgPct, figure.MayBe!);

        var (asCarbon, asOther) = (Reports.Of(text, Spelt(label, "cOrgPct")), Reports.Of(text, Spelt(label, "other")));
        Assert.Equal(78.4, asCarbon.ValueOf(LabKey.COrgPct), 6);
        Assert.DoesNotContain(LabKey.COrgPct, asOther.Accepted().Values.Keys);
        Assert.Null(asCarbon.NotUnderstood ?? asOther.NotUnderstood);
    }

    [Theory]
    [InlineData("XW|12.1|%", "Organic carbon|80.0|% dry", "moisturePct")]
    [InlineData("XR|0.31|", "Organic carbon|80.0|% dry", "hCorg")]
    [InlineData("XD|240|kg/m3", "Organic carbon|80.0|% dry", "bulkDensityTM3")]
    [InlineData("XI|0.9|% dry", "Total carbon|80.0|% dry", "cInorganicPct")]
    public void Unit_and_size_say_which_value_it_may_be(string row, string known, string key)
    {
        var figure = Assert.Single(Reports.Certificate(known, row).NotUnderstood!);

        Assert.Contains(key, figure.MayBe!.Select(each => LabQuantity.Of(each).Name));
        Assert.Contains(
            key,
            Reports
                .Of($"Sample ID|B-1\n\nParameter|Result|Unit\n{known}\n{row}", Spelt(figure.Label, key))
                .Accepted()
                .Values.Keys.Select(each => LabQuantity.Of(each).Name)
        );
    }

    [Fact]
    public void A_figure_that_stands_before_its_label_is_listed_under_that_label()
    {
        var report = Reports.Of(
            File.ReadAllBytes(Testing.Repository.PathTo("tests/Fixtures/unseen-reports/value-before-name-summary.pdf"))
        );

        Assert.Contains(report.NotUnderstood!, figure =>
            figure is { Label: "molar H/Corg (must be under 0.7)", Printed: "0.31" }
        );
    }

    [Fact]
    public void A_sample_that_has_its_values_is_not_held()
    {
        var report = Reports.Certificate([.. Complete, "XC|78.4|% dry"]);

        report.Accepted();
        var figure = Assert.Single(report.NotUnderstood!);
        Assert.Equal(
            ("XC", "78.4", "% dry", 7, false),
            (figure.Label, figure.Printed, figure.Unit, figure.Place.Row, figure.Holds)
        );
    }

    [Fact]
    public void Only_the_sample_that_lacks_the_value_is_held()
    {
        var report = Reports.Of(
            "Sample ID|Moisture %|Corg % dry|H/Corg|XC % dry\nB-1|9.0|80.0|0.30|79.0\nB-2|9.0||0.30|61.0"
        );

        Assert.Equal([ReadStatus.Accepted, ReadStatus.Held], report.Samples.Select(sample => sample.Status));
        Assert.Equal(
            [("B-2", true), ("B-1", false)],
            report.NotUnderstood!.Select(figure => (figure.SampleId, figure.Holds))
        );
    }

    [Fact]
    public void A_sample_of_which_nothing_is_understood_is_held_and_not_lost()
    {
        var report = Reports.Of("Sample ID|B-1\nOrganic carbon|80.0|% dry\n\nSample ID|B-2\nXC|61.0|% dry");

        Assert.Equal(
            [("B-1", ReadStatus.Accepted), ("B-2", ReadStatus.Held)],
            report.Samples.Select(sample => (sample.SampleId, sample.Status))
        );
    }

    [Fact]
    public void Common_analytes_and_the_figures_about_results_are_known()
    {
        var report = Reports.Of(
            """
            Report no.|20261187|Page|1
            Sample ID|B-1

            No.|Parameter|Result|Unit|Uncertainty|LOQ|Limit|Method
            1|Organic carbon|80.0|% dry|2.4|0.1|50|16948
            2|pH (CaCl2)|8.9
            3|EC|1.2|mS/cm
            4|N|0.71|% dry
            5|Total sulphur|0.04|% dry
            6|Mg|0.3|% dry
            7|Se|0.4|mg/kg dry
            8|BET surface|310|m2/g
            9|Volatile matter|11.2|% dry
            10|Net calorific value|29.1|MJ/kg
            11|Phenanthrene|0.4|mg/kg dry
            12|0.5-2 mm|41.0|%
            Uncertainty is given at a confidence of 95 %.
            """
        );

        report.Accepted();
        Assert.Null(report.NotUnderstood);
    }

    [Fact]
    public void A_report_with_no_known_label_is_refused_with_its_figures()
    {
        var report = Reports.Certificate("XC|78.4|% dry", "XW|12.1|%");

        Assert.Equal((ReadStatus.Refused, "no-values"), (report.Status, report.Codes()));
        Assert.Equal(["XC", "XW"], report.NotUnderstood!.Select(figure => figure.Label));
    }

    [Theory]
    [InlineData("sample_id|Koolstof (% dry)\nB-1|80")]
    [InlineData("Sample ID|Koolstof (% dry)|Vocht (%)\nB-1|80.0|9.0\nB-2|70.0|8.0")]
    public void Columns_are_listed_by_their_headings_where_none_is_known(string text)
    {
        var label = Reports.Of(text).NotUnderstood![0].Label;

        Assert.Equal("Koolstof (% dry)", label);
        Assert.Equal(80, Reports.Of(text, Spelt(label, "cOrgPct")).Samples[0].Values[LabKey.COrgPct].Value);
    }

    [Fact]
    public void The_list_is_bounded_and_survives_json()
    {
        var unknown = Enumerable.Range(0, 300).Select(nth => $"Zq{nth} {new string('q', 300)}|1.5|mg/kg");
        var report = Reports.Certificate(["H/Corg|0.30|mol/mol", .. unknown, "XC|78.4|% dry"]);

        var listed = JsonSerializer.Deserialize<LabReport>(JsonSerializer.Serialize(report))!.NotUnderstood!;

        Assert.Equal((UnknownFigure.MostListed, "XC"), (listed.Count, listed[0].Label));
        Assert.All(listed, figure => Assert.InRange(figure.Label.Length, 1, UnknownFigure.LongestText));
    }

    [Fact]
    public void Every_figure_among_results_is_used_or_known_or_listed()
    {
        string[] ours = ["Moisture", "Ash", "Hydrogen"];
        string[] others = ["Nitrogen", "Volatile matter", "Potassium"];
        string[] unknown = ["Zq", "Blorp", "QX ratio", "Wibble wobble"];
        string[] labels = [.. ours, .. others, .. unknown];
        Gen.Select(Gen.Shuffle(labels), Gen.Int[1, labels.Length], Gen.Int[0, 4])
            .Sample(
                (shuffled, count, layout) =>
                {
                    var figures = shuffled
                        .Take(count)
                        .Prepend("Organic carbon")
                        .Select((label, nth) => (Label: label, Printed: $"{nth + 1}.25"))
                        .ToList();

                    var report = Reports.Of(SetOut(figures, layout));

                    var used = Assert.Single(report.Samples).Values.Values.Select(value => value.Printed).ToList();
                    var listed = (report.NotUnderstood ?? []).Select(figure => figure.Label).ToList();
                    Assert.Equal(figures.Select(figure => figure.Label).Intersect(unknown).Order(), listed.Order());
                    Assert.All(figures.Where(figure => ours.Contains(figure.Label)), figure =>
                        Assert.Contains(used, printed => printed.StartsWith(figure.Printed, StringComparison.Ordinal))
                    );
                },
                seed: "000000000001",
                iter: 100,
                threads: 1
            );
    }

    private static string SetOut(List<(string Label, string Printed)> figures, int layout)
    {
        return layout switch
        {
            0 => "Sample ID|B-1\n\nParameter|Result|Unit\n" + Each("{0}|{1}|% ar", "\n"),
            1 => $"Sample ID|{Each("{0}", "|")}\n|{Each("% ar", "|")}\nB-1|{Each("{1}", "|")}",
            2 => "Sample ID|B-1\n" + Each("{0}|{1}|% ar", "\n"),
            3 => "Sample ID|B-1\n" + Each("{0}: {1} % ar", "; "),
            _ => "Sample ID|Parameter|Result|Unit\n" + Each("B-1|{0}|{1}|% ar", "\n"),
        };

        string Each(string format, string separator) =>
            string.Join(
                separator,
                figures.Select(figure =>
                    string.Format(CultureInfo.InvariantCulture, format, figure.Label, figure.Printed)
                )
            );
    }

    private static LabReadingSettings Spelt(string label, string meaning) =>
        new() { Spellings = new Dictionary<string, string> { [label] = meaning } };
}
