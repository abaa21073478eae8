using Charledger.Core.Decisions;
using Charledger.Core.Labs;
using Charledger.Core.Sources;
using Charledger.Intake.LabReports;
using Charledger.Intake.Registry;
using Charledger.Intake.Scans;
using Charledger.Intake.Tests.LabReports;
using CsCheck;

namespace Charledger.Intake.Tests.Scans;

public class ProposalTests
{
    private const int Carbon = 8;

    private static readonly byte[] Photograph = [0xFF, 0xD8, 0xFF];

    [Fact]
    public void Proposed_values_are_held_and_name_every_figure_that_they_rest_on()
    {
        var page = Page(carbon: "64.0");
        var proposal = Propose(page);

        Assert.Equal(80, proposal.Report.Accepted().Values[LabKey.COrgPct].Value, 9);
        proposal.Unconfirmed(Reports.Path).HeldFor("recognised-text");
        Assert.Equal(
            ["Moisture 20.0", "Organic carbon 64.0"],
            proposal.Used.Select(use => $"{use.Label} {page.Phrases[use.Phrase].Text}")
        );
    }

    [Fact]
    public void A_retyped_figure_is_read_as_if_it_had_been_recognised_so()
    {
        var misread = Page(carbon: "6A0");
        Assert.Equal(ReadStatus.Held, Propose(misread).Report.Status);

        Gen.Int[100, 790]
            .Sample(
                tenths =>
                {
                    var typed = $"{tenths / 10}.{tenths % 10}";
                    var sample = Propose(misread.With([new(1, Carbon, "6A0", typed)])).Report.Accepted();
                    Assert.Equal(tenths / 8.0, sample.Values[LabKey.COrgPct].Value, 6);
                },
                seed: "000000000001",
                threads: 1,
                iter: 30
            );
    }

    [Fact]
    public void A_retyping_does_nothing_to_a_phrase_that_is_now_recognised_otherwise() =>
        Assert.Equal("64.0", Page(carbon: "64.0").With([new(1, Carbon, "6A0", "70.0")]).Phrases[Carbon].Text);

    [Fact]
    public void A_stamp_that_says_draft_holds_the_sample_even_once_it_is_confirmed() =>
        Propose(Page(carbon: "64.0") with { Stamps = ["DRAFT"] }).Report.HeldFor("draft");

    [Fact]
    public void A_page_that_could_not_be_recognised_holds_the_samples_of_the_others()
    {
        var twoPages = Testing.Pdfs.Of("", pages: 2);

        ScanProposal
            .Of(Reports.Path, twoPages, null, [Page(carbon: "64.0"), RecognisedPage.Failed(2, "is damaged.")])
            .Report.HeldFor("unreadable-picture");
    }

    [Theory]
    [InlineData("64.0")]
    [InlineData("640")]
    public void A_confirmations_file_gives_back_all_that_was_confirmed(string carbon)
    {
        var confirmation = new Decision(DecisionKind.ConfirmScan, "Seen.", "kim", DateTimeOffset.UnixEpoch)
        {
            Path = Reports.Path,
            Sha256 = new('a', 64),
            Scan = new(Propose(Page(carbon)).Report, [new(1, Carbon, "6A0", carbon)]),
        };
        var written = DecisionFile.Write(confirmation);

        var read = DecisionFile.Read("decisions/a.json", "", written);

        Assert.Empty(read.Findings);
        Assert.Equal(written, DecisionFile.Write(read.Decision!));
    }

    private static ScanProposal Propose(RecognisedPage page) => ScanProposal.Of(Reports.Path, Photograph, null, [page]);

    private static RecognisedPage Page(string carbon)
    {
        string[][] lines =
        [
            ["Sample ID: B-1"],
            ["Parameter", "Result", "Unit"],
            ["Moisture", "20.0", "% as received"],
            ["Organic carbon", carbon, "% as received"],
        ];
        var phrases =
            from line in lines.Index()
            from cell in line.Item.Index()
            let left = 50 + 150 * cell.Index
            select new RecognisedPhrase(cell.Item, left, left + 5 * cell.Item.Length, 100 + 18 * line.Index, 10, []);
        return new(1, 600, 800, [.. phrases]);
    }
}
