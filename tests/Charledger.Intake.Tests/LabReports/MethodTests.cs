using Charledger.Core.Labs;
using Charledger.Testing;

namespace Charledger.Intake.Tests.LabReports;

public class MethodTests
{
    private const string Oil = "Sample ID|B-1\nMatrix|Bio-oil\n\n";
    private const string Results = "Parameter|Result|Unit\nWater|24.0|%\nCarbon|42.0|% as received\n\n";

    [Theory]
    [InlineData(
        "Parameter|Method|Result|Unit\nWater|ASTM E203|24.0|%\nCarbon| ASTM D5291-21 |42.0|% ar",
        "ASTM D5291-21"
    )]
    [InlineData("Parameter|Method|Result|Unit\nWater|ASTM E203|24.0|%\nCarbon|XY-7 (own)|42.0|% ar", "XY-7 (own)")]
    [InlineData("Parameter|Method|Result|Unit\nWater|ASTM E203|24.0|%\nCarbon|-|42.0|% ar", null)]
    [InlineData("Parameter|Method|Result|Unit\nWater|ASTM E203|30.0|%\nCarbon|DIN 51732|60.0|% dry", "DIN 51732")]
    [InlineData(
        "Parameter|Standard|Result|Unit\nCarbon|DIN EN ISO 16948: 2015-09|42.0|% ar",
        "DIN EN ISO 16948: 2015-09"
    )]
    [InlineData("Parameter|Result|Unit\nCarbon (ASTM D5373, mod.)|42.0|% ar", "ASTM D5373, mod.")]
    [InlineData("Parameter|Result|Unit\nCarbon (by difference)|42.0|% ar", "by difference")]
    [InlineData(
        "Parameter|Method|Result|Unit\nCarbon|ASTM D5291|42.0|% ar\nCarbon|ISO 16948|42.2|% ar",
        "ASTM D5291; ISO 16948"
    )]
    [InlineData("Carbon|42.0|% ar|ASTM D5291", "ASTM D5291")]
    [InlineData("Carbon (ASTM D5291): 42.0 % as received", "ASTM D5291")]
    [InlineData("Parameter|Result|Unit\nCarbon *|42.0|% ar\n\n* DIN 51732\n** ASTM E203", "DIN 51732")]
    public void A_method_beside_the_carbon_is_kept(string results, string? method) =>
        Assert.Equal(method, MethodOf(Reports.Of(Oil + results), LabKey.CAsReceivedPct));

    [Theory]
    [InlineData("Carbon, hydrogen and nitrogen by ASTM D5291, water by ASTM E203.", "ASTM D5291")]
    [InlineData("Methods: water ASTM E203; C, H, N ASTM D5373.", "ASTM D5373")]
    [InlineData("Methods: ASTM E203 (water), ASTM D5291 (carbon).", "ASTM D5291")]
    [InlineData("Elementaranalyse nach DIN 51732.", "DIN 51732")]
    [InlineData("Carbon was determined by dry combustion.", "dry combustion")]
    [InlineData("Method:|ASTM D5291", "ASTM D5291")]
    [InlineData("Parameter|Method\nWater|ASTM E203\nCarbon|ASTM D5291", "ASTM D5291")]
    [InlineData("Water by ASTM E203.", null)]
    [InlineData("Fixed carbon by ASTM D3172.", null)]
    [InlineData("Inorganic carbon by DIN 51726.", null)]
    [InlineData("Carbon is calculated on the sample as received.", null)]
    [InlineData("Our carbon analyses are accredited to ISO 17025.", null)]
    [InlineData("Sampling to ISO 3170.", null)]
    public void A_note_gives_the_method_of_what_it_names(string note, string? method) =>
        Assert.Equal(method, MethodOf(Reports.Of(Oil + Results + note), LabKey.CAsReceivedPct));

    [Theory]
    [InlineData("sample_id|c_as_received_pct|c_method\nB-1|42.0|ASTM D5291", "ASTM D5291")]
    [InlineData("sample_id|c_method|c_as_received_pct\nB-1|by difference|42.0", "by difference")]
    [InlineData("sample_id|c_as_received_pct|c_method\nB-1|42.0|", null)]
    [InlineData("Bio-oil\n\nSample ID|Water %|Carbon % ar\nMethod|ASTM E203|ASTM D5291\nB-1|24.0|42.0", "ASTM D5291")]
    [InlineData(
        "Bio-oil\n\nSample ID|Water %|Method|Carbon % ar|Method\nB-1|24.0|ASTM E203|42.0|ASTM D5291",
        "ASTM D5291"
    )]
    public void A_table_of_samples_may_give_the_method(string table, string? method) =>
        Assert.Equal(method, MethodOf(Reports.Of(table), LabKey.CAsReceivedPct));

    [Fact]
    public void Only_carbon_has_a_method_and_a_difference_has_that_of_the_total()
    {
        var report = Reports.Of(
            "Sample ID|B-1\n\nParameter|Method|Result|Unit\nTotal carbon|DIN 51732|80.5|% dry\n"
                + "Inorganic carbon|DIN 51726|0.5|% dry\nHydrogen|DIN 51732|2.0|% dry"
        );

        Assert.Equal(
            [(LabKey.COrgPct, "DIN 51732"), (LabKey.CTotalPct, "DIN 51732"), (LabKey.CInorganicPct, "DIN 51726")],
            report
                .Accepted()
                .Values.Where(pair => pair.Value.Method is not null)
                .Select(pair => (pair.Key, pair.Value.Method!))
        );
    }

    [Fact]
    public void A_note_on_a_page_gives_the_method()
    {
        var page = Pdfs.Certificate + Pdfs.Text(50, 520, "Carbon was determined according to ISO 16948.");

        Assert.Equal("ISO 16948", MethodOf(Reports.Of(Pdfs.Of(page)), LabKey.COrgPct));
    }

    private static string? MethodOf(LabReport report, LabKey key) => report.Accepted().Values[key].Method;
}
