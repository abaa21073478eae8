using Charledger.Storage.Accounts;

namespace Charledger.Storage.Projects;

/// <summary>One of the files that a closed statement has.</summary>
internal sealed record OutputFile(string Name, string ContentType)
{
    public static OutputFile Json { get; } = new("statement.json", "application/json");

    public static OutputFile Page { get; } = new("statement.html", "text/html; charset=utf-8");

    public static OutputFile Package { get; } = new("package.zip", "application/zip");

    /// <summary>The package comes last, so where it exists the others do.</summary>
    public static IReadOnlyList<OutputFile> All { get; } = [Json, Page, Package];

    /// <summary>
    /// The page and the package list the files' history, so each <see cref="Snapshot.Edition"/> has its own:
    /// <c>package-2.zip</c>, say.
    /// </summary>
    public OutputFile InEdition(int edition) =>
        edition == 0 || this == Json
            ? this
            : this with
            {
                Name = FormattableString.Invariant(
                    $"{Path.GetFileNameWithoutExtension(Name)}-{edition}{Path.GetExtension(Name)}"
                ),
            };
}

/// <summary>Closed statements, at <c>outputs/&lt;project&gt;/&lt;period&gt;/&lt;hash&gt;/</c>.</summary>
internal sealed class Outputs(StorageAccount account) : StatementFiles(account.Container(StorageLayout.Outputs), "");

/// <summary>
/// Issued statements, at <c>archive/&lt;project&gt;/issued/&lt;period&gt;/&lt;hash&gt;/</c>. Only that container can be
/// made immutable.
/// </summary>
internal sealed class IssuedOutputs(StorageAccount account)
    : StatementFiles(account.Container(StorageLayout.Archive), "issued/");

/// <summary>A place for statements with their pages and packages. Nothing in it is overwritten.</summary>
internal abstract class StatementFiles(Container blobs, string folder)
{
    public async Task<bool> HasAsync(
        string project,
        string period,
        string hash,
        OutputFile file,
        CancellationToken cancel
    ) => await blobs.FindAsync(Name(project, period, hash, file), cancel) is not null;

    /// <summary>Leaves a file that is already there as it is.</summary>
    public Task WriteAsync(
        string project,
        string period,
        string hash,
        OutputFile file,
        Stream content,
        CancellationToken cancel
    ) =>
        blobs.WriteAsync(
            Name(project, period, hash, file),
            content,
            new(Precondition.Absent, ContentType: file.ContentType),
            cancel
        );

    /// <returns>False if there is no such file.</returns>
    public Task<bool> CopyAsync(
        string project,
        string period,
        string hash,
        OutputFile file,
        Stream destination,
        CancellationToken cancel
    ) => blobs.CopyAsync(Name(project, period, hash, file), null, destination, cancel);

    public async Task<byte[]?> ReadAsync(
        string project,
        string period,
        string hash,
        OutputFile file,
        CancellationToken cancel
    ) => (await blobs.ReadAsync(Name(project, period, hash, file), null, cancel))?.Value;

    public string Name(string project, string period, string hash, OutputFile file) =>
        $"{project}/{folder}{period}/{StorageKey.Of(hash)}/{file.Name}";
}
