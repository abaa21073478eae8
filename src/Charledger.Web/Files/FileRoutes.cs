using Charledger.Core.Sources;
using Charledger.Intake.Refusals;
using Charledger.Intake.Values;
using Charledger.Storage.Files;
using Charledger.Web.Deposits;
using Charledger.Web.Views;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace Charledger.Web.Files;

/// <param name="Folders">Where the caller can upload to.</param>
internal sealed record FileListing(IReadOnlyList<string> Folders, Paged<FileEntry> Files)
{
    /// <summary>Given to a laboratory: the first of the samples that wait for it to say whose they are.</summary>
    public IReadOnlyList<QueriedBinding>? ToConfirm { get; init; }
}

/// <summary>Listing, uploading and downloading a project's files.</summary>
internal static class FileRoutes
{
    /// <summary>The largest table that is read, with room for a form around it.</summary>
    public const long LargestUpload = TableLimits.FileBytes + 1_000_000;

    private const string Pattern = "/projects/{project}/files";

    public static void Map(PortalRoutes routes)
    {
        var limit = new RequestSizeLimitAttribute(LargestUpload);
        routes.Page<FilesPage>(Pattern, Need.Member, "List files", ReadAsync);
        routes
            .Describe(
                routes.Endpoints.MapPut($"{RequestKinds.ApiPrefix}{Pattern}/{{**path}}", PutAsync),
                Need.Lab,
                "Upload a file"
            )
            .WithMetadata(limit)
            .Accepts<Stream>(Downloads.Bytes, "*/*");
        routes
            .FormWithoutApi<List<Deposit>>(Pattern, Need.Lab, PostAsync, (stored, links) =>
                stored is [var only]
                    ? new(links.Receipt(only.Path, only.Version))
                    : new(links.To("files"), $"{stored.Count} files are being read.")
            )
            .WithMetadata(limit);
        routes.File($"{Pattern}/{{**path}}", Need.Member, "Download a file", Downloads.Bytes, DownloadAsync);
    }

    private static async Task<FileListing> ReadAsync(OpenProject opened, [AsParameters] Paging paging)
    {
        var view = await opened.ViewAsync();
        var lab = opened.Caller.GrantIn(opened.Id)?.Lab;
        return new(FoldersFor(opened, view.Head.Labs), view.Get(ViewLists.Files(opened.Role, lab)).Page(paging))
        {
            ToConfirm = lab is null ? null : view.Get(ViewLists.ToConfirm(lab)).Page(new()).Items,
        };
    }

    private static IReadOnlyList<string> FoldersFor(OpenProject opened, IEnumerable<string> labs)
    {
        if (opened.Caller.IsRegistry)
            return [ProjectLayout.RecordsFolder, .. labs.Select(lab => $"{ProjectLayout.LabsFolder}/{lab}"), ""];
        return opened.Caller.FolderIn(opened.Id) is { } own ? [own] : [];
    }

    // The project is not opened first, because this is also how one comes to exist.
    private static async Task<Accepted<Deposit>> PutAsync(
        string project,
        string path,
        HttpContext context,
        ProjectFileWriter writer
    )
    {
        var deposit = await writer.UploadAsync(
            context.Features.Get<Caller>()!,
            project,
            path,
            context.Request.Body,
            context.RequestAborted
        );
        return TypedResults.Accepted(deposit.Receipt, deposit);
    }

    private static async Task<List<Deposit>> PostAsync(
        OpenProject opened,
        HttpRequest request,
        ProjectFileWriter writer
    )
    {
        var folder = request.Form["folder"].ToString();
        if (!folder.StartsWith($"{ProjectLayout.LabsFolder}/", StringComparison.Ordinal))
            RefuseDocuments(request.Form.Files, opened.Caller);
        if (request.Form.Files.FirstOrDefault(file => file.Length == 0) is { } empty)
        {
            throw RefusalException.Invalid(
                $"{empty.FileName} was not stored, since it is empty. Save it again, and send that."
            );
        }

        List<Deposit> stored = [];
        foreach (var file in request.Form.Files)
        {
            // Some browsers send the folder that the file was in.
            var name = file.FileName.Split('/', '\\')[^1];
            await using var content = file.OpenReadStream();
            stored.Add(
                await writer.UploadAsync(
                    opened.Caller,
                    opened.Id,
                    folder.Length == 0 ? name : $"{folder}/{name}",
                    content,
                    opened.Cancel
                )
            );
        }

        return stored.Count > 0 ? stored : throw RefusalException.Invalid("Choose a file first.");
    }

    /// <summary>Among the records a picture or a PDF would block every statement until it was moved.</summary>
    private static void RefuseDocuments(IFormFileCollection files, Caller caller)
    {
        if (files.FirstOrDefault(file => Documents.IsNamedAsOne(file.FileName)) is not { } document)
            return;

        var ofReports = caller.IsRegistry
            ? "For a report, choose its laboratory under \"Upload to\"."
            : "A laboratory sends its reports itself.";
        throw RefusalException.Invalid(
            $"{document.FileName} was not stored, since records are CSV, TSV or XLSX. "
                + $"Bills, tickets and photographs go on the page Evidence. {ofReports}"
        );
    }

    /// <summary>
    /// A laboratory's file never goes to a developer whole, since it may hold more than was read from it.
    /// </summary>
    private static async Task<IResult> DownloadAsync(
        OpenProject opened,
        string path,
        string? version,
        HttpResponse response,
        Receipts receipts,
        Archive archive
    )
    {
        if (!opened.Caller.MayRead(opened.Id, path))
            throw ReadFiles.NotYours();
        var receipt = await receipts.OfAsync(opened, path, version) ?? throw ReadFiles.Unknown();
        return Downloads.Attachment(response, Path.GetFileName(path), async body =>
        {
            if (
                receipt.Version.Sha256.Length == 0
                || !await archive.CopyAsync(opened.Id, receipt.Version.Sha256, body, opened.Cancel)
            )
            {
                throw RefusalException.NotFound("The archive does not have this version.");
            }
        });
    }
}
