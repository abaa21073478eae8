using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.Tests.LabReports;

public class VocabularyTests
{
    private const string Results = "Parameter|Result|Unit\nOrganic carbon|80.0|% dry";

    [Theory]
    [InlineData(null)]
    [InlineData(Phrases.FileOfSums)]
    [InlineData(Phrases.FileOfProse)]
    public void No_phrase_has_two_meanings(string? file)
    {
        var byKey = Phrases
            .Entries(file)
            .GroupBy(entry => Tokens.Of(entry.Phrase) is var tokens ? Phrases.KeyOf(tokens, 0, tokens.Count) : "");

        Assert.All(byKey, same => Assert.Single(same.Select(entry => string.Join(' ', entry.Terms)).Distinct()));
    }

    [Theory]
    [InlineData("Carbon, Total Organic", "organic carbon")]
    [InlineData("Organic carbon (TC - TIC)", "organic carbon")]
    [InlineData("Gesamtkohlenstoffgehalt", "total carbon")]
    [InlineData("Carbone minéral", "inorganic carbon")]
    [InlineData("Relación H/Corg (molar)", "H/Corg")]
    [InlineData("Ash at 550°C (%)", "ash")]
    [InlineData("H g/kg", "hydrogen")]
    [InlineData("Pb 208", "lead")]
    [InlineData("Acid Extractable Lead (Pb)", "lead")]
    [InlineData("Gehalt an organischem Kohlenstoff", "organic carbon")]
    [InlineData("Carbon, non-carbonate", "organic carbon")]
    [InlineData("TM (total moisture)", "moisture")]
    [InlineData("Org. Kohlenst.", "organic carbon")]
    [InlineData("Hidróg.", "hydrogen")]
    [InlineData("Hydro.", null)]
    [InlineData("soil_temp_c", null)]
    [InlineData("Zinc (CaCl2)", null)]
    [InlineData("Ash (sulfated)", null)]
    [InlineData("Content of organic carbon", "organic carbon")]
    [InlineData("Result (TC)", "total carbon")]
    [InlineData("Inorganic mercury", null)]
    [InlineData("Stable carbon after 100 years", null)]
    [InlineData("Fixed carbon", null)]
    [InlineData("Chromium (VI)", null)]
    [InlineData("Water holding capacity", null)]
    [InlineData("Feedstock moisture", null)]
    [InlineData("Nitrate (as N)", null)]
    [InlineData("Ro > 3 %", null)]
    [InlineData("Total 16 EPA-PAH", "EPA-16 PAH")]
    [InlineData("MS-31", null)]
    public void A_label_names_its_analyte_and_no_other(string label, string? analyte) =>
        Assert.Equal(analyte, new Glossary().Read(label).Analyte?.InWords());

    [Theory]
    [InlineData("007")]
    [InlineData("PB-12")]
    [InlineData("MAX-01")]
    [InlineData("NF-2026-03")]
    [InlineData("CCB-2026-19")]
    [InlineData("Run 7")]
    [InlineData("=1+1")]
    public void A_name_that_spells_a_term_is_still_the_samples(string name)
    {
        Assert.Equal(name, Reports.Of($"Sample ID|{name}\n\n{Results}").Accepted().SampleId);
        Assert.Equal(name, Reports.Of($"Sample ID|Moisture %|Corg % dry\n{name}|10.0|80.0").Accepted().SampleId);
    }

    [Fact]
    public void A_sample_id_of_an_unknown_owner_is_the_clients_only_beside_the_laboratorys_number()
    {
        Assert.Equal("B-1", Reports.Of($"Xyz sample ID:|B-1\nLab no.:|2601\n\n{Results}").Accepted().SampleId);
        Assert.Equal("B-2", Reports.Of($"Xyz sample ID:|B-1\nSample ID:|B-2\n\n{Results}").Accepted().SampleId);
        Assert.Equal("unclear-sample-id", Assert.Single(Reports.Of($"Xyz sample ID:|B-1\n\n{Results}").Findings).Code);
    }

    [Fact]
    public void A_projects_spellings_make_a_laboratorys_own_words_readable()
    {
        const string Report =
            "Monster|B-1\n\nParameter|Result|Unit\nWilgotność|20,0|%\nOrganische koolstof|64,0|% z.o.\n"
            + "Carbon score|9,5|%";
        var spellings = new Dictionary<string, string>
        {
            ["Monster"] = "sampleId",
            ["wilgotnosc"] = "moisturePct",
            ["Organische koolstof"] = "cOrgPct",
            ["z.o."] = "asReceived",
            ["Carbon score"] = "other",
        };

        Reports.Of(Report).HeldFor("unclear-label");
        Assert.Equal(80, Reports.Of(Report, new() { Spellings = spellings }).ValueOf(LabKey.COrgPct));
    }

    [Fact]
    public void A_spelling_that_names_no_term_is_reported()
    {
        var report = Reports.Of(
            $"Sample ID|B-1\n\n{Results}",
            new() { Spellings = new Dictionary<string, string> { ["Ceneri"] = "ashes" } }
        );

        Assert.Contains("\"ashes\"", Assert.Single(report.Findings).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_ambiguous_number_is_held_until_the_laboratorys_decimal_mark_is_set()
    {
        const string Report = "sample_id|c_org_pct|zn_mg_kg\nB-1|80|1,234";

        Assert.Contains("decimal mark", Assert.Single(Reports.Of(Report).Findings).Message, StringComparison.Ordinal);
        Assert.Equal(1234, Reports.Of(Report, new() { DecimalMark = DecimalMark.Point }).ValueOf(LabKey.ZnMgKg));
    }

    [Theory]
    [InlineData("Date of issue|3 April 2026", null, "2026-04-03")]
    [InlineData("Date of issue|03/04/2026", null, null)]
    [InlineData("Date of issue|03/04/2026", "Mdy", "2026-03-04")]
    [InlineData("Date of issue|03/04/2026\nReceived|27/03/2026", "Mdy", "2026-04-03")]
    [InlineData("Date received|2026-03-27", null, null)]
    public void The_reports_date_is_taken_only_where_it_is_clear(string fields, string? order, string? expected)
    {
        var report = Reports.Of(
            $"Report no.|R-77\n{fields}\nSample ID|B-1\n\n{Results}",
            new() { DateOrder = order is null ? null : Enum.Parse<DateOrder>(order) }
        );

        Assert.Equal(
            ("R-77", expected),
            (report.Number, report.Date?.ToString("O", System.Globalization.CultureInfo.InvariantCulture))
        );
    }
}
