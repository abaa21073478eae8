using Charledger.Core.Decisions;
using Charledger.Core.Labs;
using Charledger.Core.Sources;
using Charledger.Storage.Files;
using Charledger.Web.Components;
using Charledger.Web.Decisions;
using Charledger.Web.Files;
using Charledger.Web.Recognised;
using Charledger.Web.Views;

namespace Charledger.Web.Scans;

/// <summary>Shows a scan's values beside its picture, and records that its laboratory or registry staff confirm them.</summary>
internal static class ScanRoutes
{
    private const string Pattern = "/projects/{project}/scans/{**path}";
    private const string Jpeg = "image/jpeg";

    public static void Map(PortalRoutes routes)
    {
        routes.Page<ScanPage>(Pattern, Need.Member, "Show a scan's proposed values", ReadAsync);
        routes.FormInSteps<ScanPage, ScanDetail>(Pattern, Need.Lab, ConfirmOrAmendAsync, WhereNext);
        routes.Describe(
            routes.Endpoints.MapPost(RequestKinds.ApiPrefix + Pattern, ConfirmOrAmendAsync),
            Need.Lab,
            "Confirm a scan"
        );
        routes.File(
            "/projects/{project}/scanned-pages/{**path}",
            Need.Member,
            "Get a scanned page",
            Jpeg,
            PictureAsync
        );
    }

    private static async Task<ScanDetail> ReadAsync(
        OpenProject opened,
        string path,
        ReadFiles files,
        ScanReviews reviews
    )
    {
        var (file, scanned) = await FindAsync(opened, path, null, files);
        return ForReader((await reviews.OfAsync(opened, file, scanned)).Detail, opened);
    }

    /// <summary>Values that the person has not seen, because their corrections have changed them, are shown first.</summary>
    private static async Task<ScanDetail> ConfirmOrAmendAsync(
        OpenProject opened,
        string path,
        Input<ScanRequest> input,
        ReadFiles files,
        ScanReviews reviews,
        DecisionDesk desk
    )
    {
        var (file, scanned) = await FindAsync(opened, path, null, files);
        if (!file.Sha256.Equals(input.Value.Sha256, StringComparison.OrdinalIgnoreCase))
        {
            throw RefusalException.Conflict(
                "The file has been replaced since you saw it. Open its receipt, and check the new one."
            );
        }

        var (detail, scan) = await reviews.OfAsync(opened, file, scanned, TextsIn(opened.Request, input.Value));
        if (detail.Confirmation != input.Value.After)
        {
            throw RefusalException.Conflict(
                "This scan has been confirmed since you saw it, or that has been undone. Open its receipt, and check the values again."
            );
        }

        if (scan is null || !detail.Progress.HasValues || detail.Digest != input.Value.Seen)
            return ForReader(detail with { IsAmended = true }, opened);

        await desk.RecordAsync(opened, Confirmation(file, scan, opened.Caller));
        return ForReader(
            detail with
            {
                Progress = detail.Progress with { IsConfirmed = true, IsOutdated = false },
            },
            opened
        );
    }

    /// <summary>Elsewhere a form's empty field says nothing. Here it says that a phrase is a stray mark.</summary>
    private static Dictionary<string, string> TextsIn(HttpRequest request, ScanRequest asked)
    {
        const string Prefix = "texts.";
        var emptied =
            from field in request.IsForApi() ? FormCollection.Empty : request.Form
            where field.Key.StartsWith(Prefix, StringComparison.Ordinal) && string.IsNullOrWhiteSpace(field.Value)
            select KeyValuePair.Create(field.Key[Prefix.Length..], "");
        return emptied
            .Concat(asked.Texts ?? new Dictionary<string, string>())
            .DistinctBy(text => text.Key)
            .ToDictionary();
    }

    private static Decision Confirmation(FileVersion file, ConfirmedScan scan, Caller caller)
    {
        var retyped = scan.Retyped.Count == 0 ? "" : $", and corrected {scan.Retyped.Count.Counted("phrase")}";
        var who = caller.IsRegistry ? "Registry staff" : $"The laboratory {ProjectLayout.LabOf(file.Path)}";
        return new(
            DecisionKind.ConfirmScan,
            $"{who} compared the recognised values with the scan{retyped}.",
            caller.Name,
            At: default
        )
        {
            Path = file.Path,
            Sha256 = file.Sha256,
            Scan = scan,
            BySender = caller.IsRegistry ? null : true,
        };
    }

    private static Redirect? WhereNext(ScanDetail scan, Links links) =>
        scan.IsAmended ? null : new(links.Receipt(scan.Path), "The values are confirmed.");

    private static ScanDetail ForReader(ScanDetail scan, OpenProject opened) =>
        scan.Report is { } report
            ? scan with
            {
                Report = report with { Findings = [.. report.Findings.Select(finding => finding.For(opened.Role))] },
            }
            : scan;

    private static async Task<IResult> PictureAsync(
        OpenProject opened,
        string path,
        int? page,
        string? version,
        ReadFiles files,
        RecognisedPages pages
    )
    {
        var (file, _) = await FindAsync(opened, path, version, files);
        return await pages.PictureAsync(file.Project, file.Sha256, page ?? 1, opened.Cancel) is { Length: > 0 } jpeg
            ? Results.Bytes(jpeg, Jpeg)
            : throw RefusalException.NotFound("This page is no scan, or has not been recognised.");
    }

    /// <summary>A picture cannot be shown in part, so a developer gets none of it.</summary>
    private static async Task<(FileVersion File, IReadOnlyList<int> Scanned)> FindAsync(
        OpenProject opened,
        string path,
        string? version,
        ReadFiles files
    )
    {
        if (!opened.Caller.MayRead(opened.Id, path))
            throw ReadFiles.NotYours();
        var file = await files.FindAsync(opened, path, version) ?? throw ReadFiles.Unknown();
        return file.Report?.ScannedPages is { } scanned
            ? (file.Receipt.Version, scanned)
            : throw RefusalException.NotFound(
                "This file has no scanned page, or has been replaced by one that has none. Its receipt says what it holds."
            );
    }
}
