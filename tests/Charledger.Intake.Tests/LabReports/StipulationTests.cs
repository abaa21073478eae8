using Charledger.Core.Labs;
using Charledger.Core.Sources;

namespace Charledger.Intake.Tests.LabReports;

/// <summary>Units, bases and materials that a report states away from its results.</summary>
public class StipulationTests
{
    private const string Bare = "Biochar\nSample|Moisture|Corg|H|Pb\nB-1|20.0|60.0|2.0|12.0\n\n";

    [Theory]
    [InlineData("cOrgPct=60 pbMgKg=12", "All in % dry, metals in mg/kg dry; moisture as received.")]
    [InlineData("cOrgPct=60 pbMgKg=12", "Résultats en % sur sec, sauf humidité (% sur brut) et métaux (mg/kg MS).")]
    [InlineData("hydrogenPct=0.2", "All in % dry, hydrogen in g/kg, metals in mg/kg.")]
    [InlineData("cOrgPct=75 pbMgKg=12", "All in % as received, metals in mg/kg dry.")]
    [InlineData("cOrgPct=60 pbMgKg=15", "All in % dry, metals in mg/kg as received.")]
    public void A_note_deals_units_and_bases_out(string expected, string note) =>
        Reports.Typed(Bare + note).Gives($"B-1: moisturePct=20 {expected}");

    [Theory]
    [InlineData("Dry basis for hydrogen, as received for carbon.")]
    [InlineData("All in %, except carbon, on a dry basis.")]
    [InlineData("db: dry basis; ar: as received.")]
    [InlineData("The dry matter is given in %.")]
    [InlineData("Moisture in % as received, hydrogen in % dry.")]
    [InlineData("Limits in % dry, metals in mg/kg.")]
    public void A_note_that_does_not_clearly_give_the_basis_of_carbon_holds(string note) =>
        Reports.Typed($"Biochar\nSample|Moisture %|Corg %|H %\nB-1|20.0|60.0|2.0\n\n{note}").HeldFor("unclear-basis");

    [Theory]
    [InlineData("(a)", "(b)", "(a) % wet basis\n(b) % dry basis")]
    [InlineData(" 1)", " 2)", "1) in % der Frischmasse|2) in % der Trockenmasse")]
    [InlineData(" (*)", " (**)", "(*) % wet basis (**) % dry basis")]
    [InlineData("*", "**", "Notes: * % as received, ** % dry basis")]
    [InlineData("*", "**", "* % as received\n** % of the sample dried at 105 °C")]
    public void A_footnote_gives_the_unit(string first, string second, string notes) =>
        Reports
            .Typed($"Biochar\nSample|Moisture{first}|Corg{second}|H{second}\nB-1|20.0|60.0|2.0\n\n{notes}")
            .Gives("B-1: moisturePct=20 cOrgPct=60");

    [Theory]
    [InlineData("*", "* % dry basis")]
    [InlineData("", "Carbon in % dry, moisture in % of dry mass.")]
    public void Moisture_that_a_note_gives_per_dry_mass_holds(string mark, string note) =>
        Reports.Typed($"Biochar\nSample|Moisture{mark}|Corg{mark}\nB-1|25.0|60.0\n\n{note}").HeldFor("unclear-unit");

    [Fact]
    public void Panels_that_are_headed_by_a_topic_and_a_unit_each_take_their_own() =>
        Assert.Equal(
            [71.6, 2.59, 10.4, 17],
            Reports
                .Of(
                    "Sample ID: B-1\n\nComposition|% dry|Metals|mg/kg dry\nOrganic carbon|71.6|Lead|10.4\nHydrogen|2.59|Copper|17.0"
                )
                .Accepted()
                .Values.Values.Where(value => value.DerivedFrom is null)
                .Select(value => value.Value)
        );

    [Fact]
    public void The_last_figures_unit_is_not_lent_to_an_analyte_that_it_does_not_suit() =>
        Reports.Typed("Sample ID|B-1\nCorg|60.0 % dry\nAsh / Pb|9.0 / 12 mg/kg dry").HeldFor("unclear-unit");

    [Fact]
    public void An_abbreviated_heading_is_no_sample() =>
        Assert.DoesNotContain(
            Reports.Typed("Biochar\nParam.|Xyzw.|Einh.|Abcw.\nCorg|60,0|% TS|50,0\nH|2,0|% TS|1,9").Samples,
            sample => sample.Status == ReadStatus.Accepted
        );

    [Theory]
    [InlineData("Analysis of wood pellets", 50)]
    [InlineData("Analyse de sol", 14)]
    [InlineData("Client: Biochar Works Ltd\nAnalysis of green-waste compost", 24)]
    [InlineData("Analysis of activated carbon", 88)]
    public void A_title_that_names_another_material_holds(string title, int carbon) =>
        Titled(title, carbon).HeldFor("other-material");

    [Theory]
    [InlineData("Northfield Soil Laboratory", 40)]
    [InlineData("Analysis of biochar from manure", 40)]
    [InlineData("Straw, second run", 70)]
    public void Another_material_may_be_the_laboratorys_trade_or_the_feedstock(string title, int carbon) =>
        Titled(title, carbon).Accepted();

    private static LabReport Titled(string title, int carbon) =>
        Reports.Typed($"{title}\nSample|Moisture %|Corg % dry\nB-1|8.0|{carbon}");
}
