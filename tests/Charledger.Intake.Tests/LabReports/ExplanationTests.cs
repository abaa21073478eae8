using System.Text;
using System.Text.Json;
using Charledger.Core.Labs;
using Charledger.Intake.LabReports;

namespace Charledger.Intake.Tests.LabReports;

public class ExplanationTests
{
    private const string Certificate = """
        Sample ID|B-1

        Parameter|Unit|LOQ|As received|Dry basis
        Moisture|%|0.1|10.0|
        Organic carbon|%|0.2|72.0|80.0
        Hydrogen|g/kg|1|18.0|20.0
        """;

    [Fact]
    public void Each_part_of_a_value_is_traced_to_its_words() =>
        Assert.Equal(
            [
                "Figure: 80.0, at row 5, column 5",
                "Label: \"Organic carbon\", at row 5, column 1, which names organic carbon",
                "Column: headed \"Dry basis\"",
                "Unit: %, from \"%\" in its row",
                "Basis: of dry mass, from \"Dry basis\" in its column's heading",
                "Sample: \"B-1\", from a key above the results",
                "PassedOver: 72.0, at row 5, column 4, which is as received",
                "PassedOver: 0.2, in the same row under \"LOQ\"",
            ],
            Reasons(Certificate, LabKey.COrgPct)
        );

    [Theory]
    [InlineData(
        "Sample ID|B-1\nOrganic carbon|80.0|%\nAll results are on a dry basis.",
        "Basis: of dry mass, from \"All results are on a dry basis.\" in a note"
    )]
    [InlineData(
        "Your biochar B-1 has 80.0 % organic carbon on a dry basis.|",
        "Sample: \"B-1\", from a title or a sentence that speaks of it"
    )]
    [InlineData(
        "Sample ID|B-1\nTotal carbon|81.0|% dry\nInorganic carbon|1.0|% dry",
        "Working: total carbon 81 − inorganic carbon 1"
    )]
    [InlineData(
        "Sample ID|Corg % dry|Status\nB-1|85.0|rejected\nB-1|80.0|final",
        "PassedOver: 85.0, at row 2, column 2, which is marked \"rejected\""
    )]
    public void Notes_sentences_workings_and_statuses_are_named(string text, string reason) =>
        Assert.Contains(reason, Reasons(text, LabKey.COrgPct));

    [Fact]
    public void Asking_for_explanations_changes_nothing_else()
    {
        var (plain, explained) = (Reports.Of(Certificate), Explained(Certificate));

        Assert.Null(plain.Explanations);
        Assert.Equal(plain.Accepted().Values.Keys, explained.Explanations!.Select(explanation => explanation.Key));
        Assert.Equal(JsonSerializer.Serialize(plain), JsonSerializer.Serialize(explained with { Explanations = null }));
    }

    /// <summary>As it comes back through JSON.</summary>
    private static LabReport Explained(string table)
    {
        var report = LabReportReader.Read(
            Reports.Path,
            Encoding.UTF8.GetBytes(table.Replace('|', '\t')),
            null,
            explains: true
        );
        return JsonSerializer.Deserialize<LabReport>(JsonSerializer.Serialize(report))!;
    }

    private static List<string> Reasons(string table, LabKey key) =>
        [
            .. Explained(table)
                .Explanations!.Single(each => each.Key == key)
                .Reasons.Select(reason => $"{reason.Aspect}: {reason.Text}"),
        ];
}
