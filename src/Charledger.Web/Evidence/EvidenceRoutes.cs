using Charledger.Core.Joining;
using Charledger.Core.Sources;
using Charledger.Storage.Files;
using Charledger.Web.Deposits;
using Charledger.Web.Files;
using Charledger.Web.Views;
using Microsoft.AspNetCore.Mvc;

namespace Charledger.Web.Evidence;

/// <param name="Path">The picture or document, where it lies now.</param>
internal sealed record EvidenceMove(string Path);

/// <summary>Listing, uploading and previewing evidence. Its files are downloaded as any other is.</summary>
internal static class EvidenceRoutes
{
    private const string Pattern = "/projects/{project}/evidence";
    private const string Jpeg = "image/jpeg";

    private const string NoPreview = """
        <svg xmlns="http://www.w3.org/2000/svg" width="320" height="240" viewBox="0 0 320 240">
        <text x="160" y="132" text-anchor="middle" font-family="sans-serif" font-size="36" fill="#555">No preview</text>
        </svg>
        """;

    public static void Map(PortalRoutes routes)
    {
        routes.Page<EvidencePage>(Pattern, Need.Reader, "List evidence", ReadAsync);
        routes
            .FormWithoutApi<int>(Pattern, Need.Developer, UploadAsync, (_, links) => new(links.To("evidence")))
            .WithMetadata(new RequestSizeLimitAttribute(FileRoutes.LargestUpload));
        routes.File($"{Pattern}/preview", Need.Reader, "Preview a picture", Jpeg, PreviewAsync);
        routes.Form<Deposit>(
            $"{Pattern}/move",
            Need.Developer,
            "Move a file to evidence",
            MoveAsync,
            (deposit, links) => new(links.To("todo"), $"The file is now {deposit.Path}.")
        );
    }

    private static async Task<Paged<EvidenceEntry>> ReadAsync(OpenProject opened, [AsParameters] Paging paging) =>
        (await opened.ViewAsync()).Get(ViewLists.Evidence).Page(paging);

    private static async Task<int> UploadAsync(OpenProject opened, HttpRequest request, EvidenceUploads uploads)
    {
        var within = request.Form["folder"].ToString().Trim().Trim('/');
        var folder = within.Length == 0 ? ProjectLayout.EvidenceFolder : $"{ProjectLayout.EvidenceFolder}/{within}";
        var stored = 0;
        foreach (var file in request.Form.Files)
            stored += await uploads.StoreAsync(opened, folder, file);
        return stored > 0 ? stored : throw RefusalException.Invalid("Choose a file first.");
    }

    /// <param name="sha256">
    /// Names a version by its content. That preview never changes, so a browser may keep it.
    /// </param>
    private static async Task<IResult> PreviewAsync(
        OpenProject opened,
        string path,
        string? sha256,
        bool? large,
        HttpResponse response,
        Receipts receipts,
        EvidencePreviews previews
    )
    {
        var file = await VersionAsync(opened, path, sha256, receipts)
            ?? throw RefusalException.NotFound("The project has no such file of evidence.");

        var jpeg = await previews.OfAsync(file, large == true);
        response.Headers.ContentSecurityPolicy = SecurityHeaders.InertPolicy;
        if (sha256 is not null)
            response.Headers.CacheControl = "private, max-age=3600";
        return jpeg.Length > 0 ? Results.Bytes(jpeg, Jpeg) : Results.Text(NoPreview, "image/svg+xml");
    }

    private static async Task<FileVersion?> VersionAsync(
        OpenProject opened,
        string path,
        string? sha256,
        Receipts receipts
    )
    {
        if (await receipts.OfAsync(opened, path, version: null) is not { IsOfEvidence: true, Version: var current })
            return null;
        if (sha256 is null || sha256 == current.Sha256)
            return current;

        var history = await receipts.HistoryAsync(opened.Id, path, opened.Cancel);
        return history.Select(receipt => receipt.Version).FirstOrDefault(past => past.Sha256 == sha256);
    }

    /// <summary>A copy is all that it takes: see <see cref="MisplacedEvidence"/>.</summary>
    private static async Task<Deposit> MoveAsync(
        OpenProject opened,
        Input<EvidenceMove> input,
        Receipts receipts,
        EvidenceUploads evidence
    )
    {
        if (!opened.Caller.MayWrite(opened.Id, input.Value.Path))
            throw ReadFiles.NotYours();
        var receipt = await receipts.OfAsync(opened, input.Value.Path, version: null) ?? throw ReadFiles.Unknown();
        if (receipt is not { FirstFindings: [{ MayBeEvidence: true }], Version: var file })
        {
            throw RefusalException.Conflict(
                $"{input.Value.Path} is no misplaced picture or document, and may hold records. "
                    + "Mend it, or withdraw it."
            );
        }

        return await evidence.CopyAsync(opened, file);
    }
}
