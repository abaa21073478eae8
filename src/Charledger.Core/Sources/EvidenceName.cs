namespace Charledger.Core.Sources;

/// <summary>
/// What a record calls a file of evidence: its path, or only the end of that, since survey tools nest their
/// attachments in folders that their tables do not name. Letter case and the encoding of accents do not count.
/// </summary>
internal readonly record struct EvidenceName(string Text)
{
    /// <summary>Only files of this name can be meant.</summary>
    public string FileName => FileNameOf(Text.Replace('\\', '/'));

    public static string FileNameOf(string path) => FileNames.Composed(path[(path.LastIndexOf('/') + 1)..]);

    /// <param name="cell">A row's <c>evidence</c>.</param>
    public static IEnumerable<EvidenceName> AllIn(string? cell) =>
        (cell ?? "")
            .Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Distinct()
            .Select(text => new EvidenceName(text));

    /// <summary>
    /// The files that it may mean. Copies of one file count as one, and a whole path outranks an ending.
    /// </summary>
    /// <param name="files">At least those that have its <see cref="FileName"/>.</param>
    public List<EvidenceFile> Among(IEnumerable<EvidenceFile> files)
    {
        var ending = FileNames.Composed($"/{Text.Replace('\\', '/').TrimStart('/')}");
        var found = files.Where(file => !file.Withdrawn && EndsIn(file, ending)).ToList();
        if (found.Count < 2)
            return found;

        var whole = found.FindAll(file => IsWholePathOf(file, ending));
        return
        [
            .. (whole.Count > 0 ? whole : found)
                .OrderBy(file => file.Path, StringComparer.Ordinal)
                .DistinctBy(file => file.Sha256),
        ];
    }

    public override string ToString() => Text;

    private static bool EndsIn(EvidenceFile file, string ending) =>
        FileNames.Composed($"/{file.Path}").EndsWith(ending, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether no more than <c>evidence</c> stands before an ending that the file's path has.</summary>
    private static bool IsWholePathOf(EvidenceFile file, string ending) =>
        FileNames.Composed(file.Path).Length - ending.Length <= ProjectLayout.EvidenceFolder.Length;
}
