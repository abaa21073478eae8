using Charledger.Core.Sources;
using Charledger.Storage;
using Charledger.Storage.Files;
using Charledger.Web.Deposits;
using Charledger.Web.Files;
using Charledger.Web.Views;

namespace Charledger.Web.Evidence;

/// <summary>Stores as evidence the files that a form has sent, and those that were sent to the wrong place.</summary>
internal sealed class EvidenceUploads(ProjectFileWriter writer, Receipts receipts, Archive archive)
{
    private const int FilesAtOnce = 8;

    /// <returns>How many files were stored.</returns>
    public async Task<int> StoreAsync(OpenProject opened, string folder, IFormFile file)
    {
        // Some browsers send the folder that the file was in.
        var name = file.FileName.Split('/', '\\')[^1];
        await using var content = file.OpenReadStream();
        if (name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase))
            return await StoreZipAsync(opened, folder, name, content);

        await writer.UploadAsync(opened.Caller, opened.Id, $"{folder}/{name}", content, opened.Cancel);
        return 1;
    }

    public async Task<Deposit> CopyAsync(OpenProject opened, FileVersion file)
    {
        await using var content = TemporaryFile.Create();
        if (!await archive.CopyAsync(opened.Id, file.Sha256, content, opened.Cancel))
            throw RefusalException.NotFound("The archive does not have this file. Upload it as evidence.");

        content.Position = 0;
        return await writer.UploadAsync(
            opened.Caller,
            opened.Id,
            await FreePathAsync(opened, file),
            content,
            opened.Cancel
        );
    }

    private async Task<string> FreePathAsync(OpenProject opened, FileVersion file)
    {
        var name = EvidenceName.FileNameOf(file.Path);
        var plain = $"{ProjectLayout.EvidenceFolder}/{name}";
        return await receipts.OfAsync(opened, plain, version: null) is null
            ? plain
            : $"{ProjectLayout.EvidenceFolder}/moved-{file.Sha256[..8]}/{name}";
    }

    private async Task<int> StoreZipAsync(OpenProject opened, string folder, string name, Stream content)
    {
        // A form's stream throws where a damaged zip points outside it, and a file does not.
        await using var copy = await TemporaryFile.CopyOfAsync(content, opened.Cancel);
        await using var zip = UploadedZip.Open(copy, name);
        var files = UploadedZip.FilesIn(zip, name, opened.Id, folder);
        foreach (var some in files.Chunk(FilesAtOnce))
        {
            // A zip is read by one reader at a time, so only the storing goes on side by side.
            List<Task> storing = [];
            try
            {
                foreach (var (path, entry) in some)
                    storing.Add(StoreUnpackedAsync(opened, path, await UploadedZip.UnpackAsync(entry, opened.Cancel)));
            }
            finally
            {
                await Task.WhenAll(storing);
            }
        }

        return files.Count;
    }

    private async Task StoreUnpackedAsync(OpenProject opened, string path, Stream unpacked)
    {
        await using (unpacked)
            await writer.UploadAsync(opened.Caller, opened.Id, path, unpacked, opened.Cancel);
    }
}
