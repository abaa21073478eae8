using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Sources;
using Charledger.Intake.Isolation;
using Charledger.Intake.LabReports;
using Charledger.Intake.Scans;
using Charledger.Pipeline;
using Charledger.Pipeline.Scans;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Web.Components;
using Charledger.Web.Views;

namespace Charledger.Web.Recognised;

/// <summary>A scan as it is shown, and what confirming that would record.</summary>
internal sealed record ScanReview(ScanDetail Detail, ConfirmedScan? Scan);

/// <summary>Works a scan's proposed values out from its recognised pages. Nothing of them is stored until they are confirmed.</summary>
internal sealed class ScanReviews(Recognising recognising, Archive archive, VersionedCache cache)
{
    private const int BytesOfAFigure = 2000;

    /// <param name="texts">A form's corrections. Null to begin with those of the last confirmation.</param>
    public async Task<ScanReview> OfAsync(
        OpenProject opened,
        FileVersion file,
        IReadOnlyList<int> scanned,
        IReadOnlyDictionary<string, string>? texts = null
    )
    {
        var confirmation = opened.LoadedView.ConfirmationOf(file.Path, file.Sha256);
        var last = confirmation?.Decision.Scan;
        var recognised = await recognising.SoFarAsync(file, scanned, opened.Cancel);
        var progress = new ScanProgress(
            scanned.Count,
            recognised.Count,
            HasValues: false,
            IsConfirmed: last is not null
        );
        if (progress.IsUnderWay())
            return new(new(file.Path, file.Sha256, progress), null);

        var retyped = texts is null ? last?.Retyped ?? [] : ScanPhrases.Retyped(recognised, texts);
        List<RecognisedPage> pages = [.. recognised.Select(page => page.With(retyped))];
        var proposal = await ProposalAsync(opened, file, pages);
        var digest = HashOf(proposal.Report);
        var detail = new ScanDetail(
            file.Path,
            file.Sha256,
            progress with
            {
                HasValues = proposal.Used.Count > 0,
                IsOutdated = last is not null && HashOf(last.Report) != digest,
            }
        )
        {
            Report = proposal.Report,
            Digest = digest,
            Confirmation = confirmation?.File,
            Closed = WhyClosed(opened, file.Path),
            Phrases = ScanPhrases.Of(pages, proposal, retyped),
            Pictures = [.. pages.Where(page => page.Fault is null).Select(page => PictureOf(page, file))],
        };
        return new(detail, new(proposal.Report, retyped));
    }

    public static ScanPicture PictureOf(RecognisedPage page, FileVersion file)
    {
        var image = new Links(file.Project).OfFile(
            "scanned-pages",
            file.Path,
            ("page", page.Number),
            ("version", file.Tag)
        );
        return new(page.Number, page.Width, page.Height, image);
    }

    private static string? WhyClosed(OpenProject opened, string path)
    {
        if (!opened.Role.Meets(Need.Lab))
            return "Its laboratory or registry staff confirm a scan's values.";
        if (opened.LoadedView.WithdrawalOf(path) is not null)
            return "This report has been withdrawn or replaced, so nothing in it counts.";
        var isSettled = opened.LoadedView.Get(ViewLists.SettledByRegistry).Find(path).Contains(path);
        return isSettled && !opened.Caller.IsRegistry ? ScanConfirmation.LeftToRegistry : null;
    }

    private static string HashOf<T>(T value) => StorageKey.Digest(StoredFormat.ToJson(value));

    private Task<ScanProposal> ProposalAsync(OpenProject opened, FileVersion file, List<RecognisedPage> pages)
    {
        var settings = opened.State.Settings?.Reading?.Of(ProjectLayout.LabOf(file.Path));
        return cache.GetAsync(
            ("proposal", file.Project, file.Path),
            HashOf(
                new
                {
                    file.Sha256,
                    settings,
                    pages,
                }
            ),
            async () =>
            {
                var bytes = await archive.ReadAsync(file.Project, file.Sha256, CancellationToken.None);
                return await OwnThread.RunAsync(() => IsolatedReader.Propose(file.Path, bytes, settings, pages));
            },
            proposal => BytesOfAFigure * (1L + proposal.Used.Count)
        );
    }
}
