using Charledger.Core.Labs;
using Charledger.Core.Sources;

namespace Charledger.Intake.Tests.LabReports;

/// <summary>What a line of text beside the results does to them.</summary>
public class NoteTests
{
    [Theory]
    [InlineData(60, "Samples were dried at 105 °C before analysis.")]
    [InlineData(60, "dried 105C")]
    [InlineData(60, "All results except moisture are calculated on dry matter.")]
    [InlineData(60, "Muestra secada a 105 °C antes del análisis.")]
    [InlineData(75, "Samples were dried at 105 °C. Results are reported as received.")]
    [InlineData(75, "Results have not been corrected to a dry weight basis.")]
    [InlineData(75, "Results are on a dry basis, except those marked *, which are as received.")]
    public void A_note_gives_the_basis(double expected, string note) =>
        Assert.Equal(expected, With(note).ValueOf(LabKey.COrgPct), 0.001);

    [Theory]
    [InlineData("unclear-basis", "Dry basis results are available on request.")]
    [InlineData("unclear-basis", "To convert to dry basis, divide by the dry matter fraction.")]
    [InlineData("unclear-basis", "Moisture was determined on a sample dried at 105 °C.")]
    [InlineData("unclear-basis", "Results relate to the dried sample (40 °C).")]
    [InlineData("unclear-basis", "Credits are calculated on a dry basis.")]
    [InlineData("draft", "Dry basis\nDRAFT - not for distribution")]
    [InlineData("draft", "Dry basis\nVOID")]
    [InlineData("draft", "Dry basis\nSUPERSEDED - replaced by report 26-114")]
    [InlineData("draft", "Dry basis\nResults pending QA review")]
    public void A_note_that_leaves_a_doubt_holds(string code, string note)
    {
        var report = With(note);

        Assert.Equal((ReadStatus.Held, code), (report.Status, Assert.Single(report.Findings).Code));
    }

    [Theory]
    [InlineData("Unauthorised reproduction is prohibited.")]
    [InlineData("This certificate is void if altered.")]
    [InlineData("Rejected samples are returned.")]
    public void Small_print_holds_nothing(string note) =>
        Assert.Equal(60, With($"Dry basis\n{note}").ValueOf(LabKey.COrgPct));

    [Fact]
    public void A_name_that_may_be_a_samples_is_not_passed_over_in_silence()
    {
        var report = Reports.Of(
            "Sample ID|Corg % dry|Ash % dry\nB-1|80.0|9.0\nBlank|0.1|0.0\nStandard kiln 2|70.0|8.0"
        );

        Assert.Equal("B-1", report.Accepted().SampleId);
        Assert.Contains("\"Standard kiln 2\"", Assert.Single(report.Findings).Message, StringComparison.Ordinal);
    }

    private static LabReport With(string note) =>
        Reports.Certificate("Moisture|20.0|%", "Organic carbon *|60.0|%", "", note);
}
