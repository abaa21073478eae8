using Charledger.Core.Methodologies;
using Charledger.Reports.Pages;
using Charledger.Testing;

namespace Charledger.Reports.Tests.Parameters;

public class RequirementManualTests
{
    public static TheoryData<string> Methodologies => [.. KnownMethodologies.All.Select(each => each.Id)];

    [Theory]
    [MemberData(nameof(Methodologies))]
    public void The_manual_lists_the_requirements_that_a_methodology_declares(string methodology)
    {
        var listed =
            from line in File.ReadLines(Repository.PathTo("docs/requirements.md"))
                .SkipWhile(line => line != "## What is required")
                .TakeWhile(line => !line.StartsWith("###", StringComparison.Ordinal))
            where line.StartsWith("| `", StringComparison.Ordinal)
            let cells = line.Split('|', StringSplitOptions.TrimEntries)
            where ProtocolReading.Names(cells[2], methodology)
            select cells[1].Trim('`');

        Assert.Equal(
            KnownMethodologies.Find(methodology)!.Requirements.Select(each => each.Id).Order(),
            listed.Order()
        );
    }

    [Fact]
    public void Each_reading_reaches_a_package_and_only_ACR_is_told_what_rebuilt_means()
    {
        var shown = KnownMethodologies.All.ToDictionary(each => each.Id, each => ProtocolReading.Of(each.Id));

        Assert.Empty(ProtocolReading.All.Except(shown.Values.SelectMany(readings => readings)));
        Assert.Equal(
            ["acr-ibi-biochar"],
            shown
                .Where(entry => entry.Value.Exists(reading => reading.Subject == "Rebuilt equations"))
                .Select(entry => entry.Key)
        );
        Assert.DoesNotContain(ProtocolReading.All, reading => reading.Text.Contains("](", StringComparison.Ordinal));
    }
}
