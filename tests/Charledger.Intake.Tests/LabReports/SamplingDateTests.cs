using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;
using Charledger.Testing;

namespace Charledger.Intake.Tests.LabReports;

public class SamplingDateTests
{
    private const string Results = "\nParameter|Result|Unit\nOrganic carbon|78.4|% dry\n";

    [Theory]
    [InlineData("Date sampled|2025-03-04", "2025-03-04")]
    [InlineData("Sampling date: 4 March 2025", "2025-03-04")]
    [InlineData("Probenahme|24.03.2025", "2025-03-24")]
    [InlineData("Date sampled|03/04/2025\nDate received|03/24/2025", "2025-03-04")]
    [InlineData("Date sampled|03/04/2025", "")]
    [InlineData("Date received|2025-03-04", "")]
    [InlineData("Date sampled||Date received|2025-03-04", "")]
    [InlineData("Date sampled|2025-03-04\nDate collected|2025-03-05", "")]
    public void A_certificate_gives_its_day_only_where_there_is_no_doubt(string keys, string day) =>
        Assert.Equal($"B-1 {day}", DaysIn($"Sample ID|B-1\n{keys}\n{Results}"));

    [Fact]
    public void Each_row_of_samples_has_its_own() =>
        Assert.Equal(
            "B-1 2025-03-04, B-2 , B-3 2025-03-06",
            DaysIn("Sample ID|Date sampled|Organic carbon (% dry)\nB-1|2025-03-04|78\nB-2||79\nB-3|2025-03-06|80")
        );

    [Fact]
    public void Each_column_of_samples_has_its_own() =>
        Assert.Equal(
            "B-1 2025-03-04, B-2 2025-03-05",
            DaysIn(
                "Sample ID||B-1|B-2\nDate sampled||2025-03-04|2025-03-05\nParameter|Unit|Result|Result\nOrganic carbon|% dry|78|79"
            )
        );

    [Fact]
    public void A_later_certificates_day_is_not_lent_to_an_earlier_one() =>
        Assert.Equal(
            "B-1 , B-2 2025-03-05",
            DaysIn($"Sample ID|B-1\n{Results}\nSample ID|B-2\nDate sampled|2025-03-05\n{Results}")
        );

    [Theory]
    [InlineData("Sample ID|")]
    [InlineData("Sample ID: ")]
    public void An_earlier_certificates_day_is_not_lent_to_a_later_one(string key) =>
        Assert.Equal(
            "B-1 2025-03-04, B-2 ",
            DaysIn($"{key}B-1\nDate sampled|2025-03-04\n{Results}\n{key}B-2\n{Results}")
        );

    [Fact]
    public void A_day_above_a_table_of_samples_is_that_of_them_all() =>
        Assert.Equal(
            "B-1 2025-03-04, B-2 2025-03-04",
            DaysIn("Date sampled|2025-03-04\n\nSample ID|Organic carbon (% dry)\nB-1|78\nB-2|79")
        );

    [SharedFact("operators")]
    public void Both_operators_reports_imply_the_samples_of_their_reshaped_projects()
    {
        foreach (var name in (string[])["plant", "kilns"])
        {
            var folder = Repository.Shared($"operators/{name}");
            using var project = new ScratchFolder().CopyFrom(Path.Combine(folder, "reshaped"));
            foreach (var report in Directory.GetFiles(project.PathTo("labs"), "*", SearchOption.AllDirectories))
                File.Copy(Path.Combine(folder, "as-kept", Path.GetFileName(report)), report, overwrite: true);
            var expected = File.ReadAllLines(project.PathTo("records/samples.csv")).Skip(1).Order().ToList();
            File.Delete(project.PathTo("records/samples.csv"));

            var read = ProjectFolder.Read(project.Root);
            var proposed = ProposedBindings.In(
                ProjectCalculation.Of(read.Settings!, read.Readings).Project,
                DateOnly.MaxValue
            );

            Assert.Equal(
                expected,
                proposed.Select(each => $"{each.SampleId},{each.BatchId},{each.Date.Iso()}").Order()
            );
            Assert.DoesNotContain(proposed, each => each.NeedsConfirming);
        }
    }

    private static string DaysIn(string report) =>
        string.Join(", ", Reports.Of(report).Samples.Select(sample => $"{sample.SampleId} {sample.Sampled?.Iso()}"));
}
