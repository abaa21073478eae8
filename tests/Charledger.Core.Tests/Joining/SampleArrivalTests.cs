using Charledger.Core.Joining;

namespace Charledger.Core.Tests.Joining;

public sealed class SampleArrivalTests
{
    /// <param name="steps">What each join sees: the samples that have rows, a bar, and the reports with a space between them.</param>
    [Theory]
    [InlineData("", "A,B|", "A,B|A,B")]
    [InlineData("", "|A", "A|A")]
    [InlineData("", "|A,B", "A,B|A,B")]
    [InlineData("", "A|A,X", "|A,X", "A|A,X")]
    [InlineData("", "A|A B", "A,B|A B")]
    [InlineData("X", "A|A,X", "A,X|A,X")]
    [InlineData("A", "|A,X", "A|A,X")]
    [InlineData("X", "A|A,X", "A|A", "A,X|A", "A,X|A,X")]
    [InlineData("A,X", "|A,X", "A|A,X", "A,X|A,X")]
    public void A_binding_is_doubted_where_it_came_after_a_report_that_others_may_share(
        string doubted,
        params string[] steps
    )
    {
        var known = new SampleArrivals([], []);
        List<Id> found = [];
        foreach (var step in steps.Select(step => step.Split('|')))
        {
            var project = ProjectSketch.Bicrs();
            project.Add([.. Ids(step[0]).Select(id => new SampleRow(id, "B1", ProjectSketch.NewYear))]);
            foreach (var report in step[1].Split(' ', StringSplitOptions.RemoveEmptyEntries))
            {
                project.Report(
                    $"labs/north/{report}.csv",
                    [.. Ids(report).Select(id => ProjectSketch.Result(id, (LabKey.COrgPct, 80)))]
                );
            }

            var files = project.Calculate().Project.Files;

            found.AddRange(known.DoubtfulBindingsIn(files));
            var news = known.NewsIn(files);
            known = new([.. known.Listed, .. news?.Listed ?? []], [.. known.Unlisted, .. news?.Unlisted ?? []]);
            Assert.Null(known.NewsIn(files));
        }

        Assert.Equal(doubted, string.Join(',', found));
    }

    private static string[] Ids(string list) => list.Split(',', StringSplitOptions.RemoveEmptyEntries);
}
