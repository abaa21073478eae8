using Charledger.Storage;
using Charledger.Web.Deposits;
using Charledger.Web.Views;

namespace Charledger.Web.Evidence;

/// <summary>Stores the files that a form has sent as evidence.</summary>
internal sealed class EvidenceUploads(ProjectFileWriter writer)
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
