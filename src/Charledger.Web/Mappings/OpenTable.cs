using Charledger.Core.Mappings;
using Charledger.Core.Sources;
using Charledger.Intake.Drafts;
using Charledger.Intake.Proposals;
using Charledger.Pipeline;
using Charledger.Pipeline.Registry;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Web.Views;

namespace Charledger.Web.Mappings;

/// <summary>
/// One table of a project's file of records, opened from the archive so that its mapping can be drafted.
/// </summary>
internal sealed class OpenTable : IDisposable
{
    private readonly Receipt receipt;
    private readonly MappedFile file;
    private readonly OperatorTable table;

    private OpenTable(CurrentProject project, Receipt receipt, byte[] bytes, string? sheet)
    {
        (Project, this.receipt) = (project, receipt);
        file = new(Path, bytes, project.Settings, project.Snapshot.Readings);
        Summaries = file.Summaries();

        // A finding names a sheet, which may have several tables.
        var ofSheet = Summaries
            .Where(summary => sheet is null || summary.Sheet == sheet)
            .OrderByDescending(summary => summary.NeedsMapping);
        var found = ofSheet
            .Select(summary => summary.Name())
            .Prepend(sheet)
            .SelectMany(name => file.Tables.Where(each => each.Name == name))
            .FirstOrDefault();
        if (found is null)
        {
            file.Dispose();
            throw RefusalException.NotFound(
                "No table with a header was found there. "
                    + "A table needs one row that names its columns, above its records."
            );
        }

        table = found;
    }

    public CurrentProject Project { get; }

    public string Path => receipt.Version.Path;

    /// <summary>What the saved mappings make of each table of the file.</summary>
    public IReadOnlyList<TableSummary> Summaries { get; }

    /// <summary>Changes when the file is replaced, or when anyone saves this table's mapping.</summary>
    public string Basis => StorageKey.Digest([receipt.Version.Sha256, table.Match?.File.Sha256 ?? ""]);

    /// <param name="sheet">Null for the first table that needs a mapping.</param>
    public static async Task<OpenTable> OfAsync(
        OpenProject opened,
        string path,
        string? sheet,
        CurrentProjects projects,
        Archive archive
    )
    {
        var current = await projects.LoadAsync(opened.Id, opened.Cancel);
        var project = current.Value ?? throw RefusalException.Conflict(current.Refusal!.Message);
        var receipt = project.Snapshot.Current.FirstOrDefault(each => each.Version.Path == path);
        if (receipt is null || ProjectLayout.KindOf(path) != SourceKind.Records)
            throw RefusalException.NotFound("There is no such file of records, or it has not been read yet.");

        // A file that has no tables may be too large to open, or may have taken a host down.
        if (await OwnThread.RunAsync(() => project.Snapshot.ReadingOf(receipt).Tables) is null)
            throw RefusalException.Conflict("This file could not be opened as a table. Its receipt says what to do.");

        var bytes = await archive.ReadAsync(opened.Id, receipt.Version.Sha256, opened.Cancel);
        return await OwnThread.RunAsync(() => new OpenTable(project, receipt, bytes, sheet));
    }

    /// <param name="mapping">Null for the saved one, or else for a proposal.</param>
    public MappingDraft Draft(Mapping? mapping = null)
    {
        if (mapping is null)
            return new(file, table);
        if (!mapping.Header.SequenceEqual(table.Heading.NamesFor(mapping.Records)))
            throw RefusalException.Invalid("The draft is not for this table's header. Begin again from its proposal.");

        return MappingRules.Faults(mapping).ToList() is [_, ..] faults
            ? throw RefusalException.Invalid(faults)
            : new(file, table, mapping);
    }

    /// <summary>What would be made of each table of the file once a draft is saved.</summary>
    public IReadOnlyList<TableSummary> SummariesWith(MappingDraft draft) => file.Summaries(draft.AsFile);

    public void Dispose() => file.Dispose();
}
