using Charledger.Core.Sources;
using Charledger.Storage.Access;
using Charledger.Web.Decisions;
using Charledger.Web.Views;

namespace Charledger.Web.Files;

/// <summary>The page on which files are dropped, and the list of those that have arrived.</summary>
internal static class FileList
{
    public static Screen Show(FileListing list, Visit visit)
    {
        var isLab = visit.Role == Role.Lab;
        var listing = new Listing<FileEntry>("Files", list.Files.Items)
            .Text("File", file => Name(file, visit.Links.Receipt(file.Path)))
            .Word("Status", file => Parts.Tag(file.Status))
            .Text("Samples", file => $"{file.Samples}")
            .Minor()
            .Figure("Findings", file => file.Findings == 0 ? "–" : file.Findings.Grouped())
            .Minor()
            .Word("Arrived", file => $"{file.At.Stamp()}")
            .Minor();
        var none = Parts.Empty(
            "No files yet",
            isLab
                ? Html.Of($"Drop the report that you already make. No template is needed.")
                : $"Start with your batches, then samples and deliveries."
        );
        var received = Parts.Section("Received", Pager.Around(visit, list.Files, "files", listing.ToHtml(), none));
        Html body = $"""
            <div id="upload" data-keep>{Parts.Card(
                $"{UploadForm(list.Folders, visit)}{Templates.Links(visit)}"
            )}<div id="sent" aria-live="polite"></div></div>
            <div>{BindingRoutes.List(visit, list.ToConfirm ?? [])}{received}</div>
            """;
        return new(isLab ? "Your reports" : "Files", body)
        {
            Tab = "files",
            Lead =
                $"Each file gets a receipt: what was read from it, or why it was held or refused. A file with the same name replaces the old one.",
        };
    }

    /// <summary>Reports that wait for registry staff, each leading to its source page.</summary>
    public static Html ToSettle(Visit visit, IReadOnlyList<FileEntry> files) =>
        Listing.Items("items", files, file => $"""
                {Parts.Tag(file.Status)}<div><p>{Name(file, visit.Links.OfFile("sources", file.Path))}</p></div>
                """);

    private static Html Name(FileEntry file, string address) =>
        $"{Parts.Link(address, Path.GetFileName(file.Path))}{Parts.Aside($"{file.Path[..Math.Max(0, file.Path.LastIndexOf('/'))]}")}";

    private static Html UploadForm(IReadOnlyList<string> folders, Visit visit)
    {
        var folder = folders is [var only]
            ? Fields.Hidden("folder", only)
            : Fields.Choice(
                "Upload to",
                "folder",
                null,
                folders.Select(each =>
                    (each, each.Length == 0 ? $"The project itself ({ProjectLayout.SettingsFile}, labs.csv)" : each)
                )
            );
        var (what, kinds) = visit.Role switch
        {
            Role.Lab => ("reports", "PDF, CSV, TSV or XLSX"),
            Role.Developer => ("records", "CSV, TSV or XLSX"),
            _ => ("files", "Reports as PDF, CSV, TSV or XLSX, and records as tables"),
        };
        return $"""
            <form method="post" action="{visit.Links.To(
                "files"
            )}" enctype="multipart/form-data" class="upload">{Fields.Token(visit)}{folder}
            <label class="drop"><strong>Drop {what} here, or choose them</strong><span>{kinds}</span><input type="file" name="files" multiple required></label>
            <button>Upload</button></form>
            """;
    }
}
