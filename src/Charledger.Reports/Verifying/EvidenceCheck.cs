using System.Security.Cryptography;
using Charledger.Core.Quantities;
using Charledger.Core.Sources;
using Charledger.Intake;
using Charledger.Reports.Packages;

namespace Charledger.Reports.Verifying;

/// <summary>Holds the files of evidence that a verifier was given against the hashes in the package.</summary>
internal static class EvidenceCheck
{
    private const int MostNamed = 50;
    private const string Remedy = "Ask the registry for this package's own evidence.";

    /// <param name="given">
    /// A zip of evidence, or a folder that has <c>evidence/</c> in it. Null if none was given.
    /// </param>
    /// <returns>How many files were found as they are listed. Null if none was given.</returns>
    public static int? Run(
        IReadOnlyList<EvidenceFile> listed,
        string? given,
        List<Remark> differences,
        List<Remark> notes,
        CancellationToken cancellation
    )
    {
        var expected = EvidenceZip.EntriesOf(listed);
        if (given is null)
        {
            if (expected.Count > 0)
                notes.Add(Unchecked(expected.Count));
            return null;
        }

        try
        {
            var found = Directory.Exists(given) ? InFolder(given, cancellation) : InZip(given, cancellation);
            var faults = expected.Select(each => FaultOf(each.Entry, each.File, found)).OfType<Remark>().ToList();
            differences.AddRange(faults.Take(MostNamed));
            if (faults.Count > MostNamed)
                differences.Add(NotNamed(faults.Count - MostNamed));

            var names = expected.SelectMany(each => (string[])[each.Entry, each.File.Path]);
            if (found.Keys.Except(names).Order(StringComparer.Ordinal).ToList() is [_, ..] others)
                notes.Add(Unlisted(others));
            return expected.Count - faults.Count;
        }
        catch (InvalidDataException refusal)
        {
            differences.Add(new("evidence-refused", $"The evidence cannot be checked. {refusal.Message}"));
            return 0;
        }
    }

    public static bool HasEvidenceIn(string folder) =>
        Directory.EnumerateDirectories(folder).Any(within => IsOfEvidence(Path.GetFileName(within)));

    /// <summary>This takes in the folder of files that were renamed to their hashes.</summary>
    private static bool IsOfEvidence(string path) =>
        path.StartsWith(ProjectLayout.EvidenceFolder, StringComparison.OrdinalIgnoreCase);

    private static Remark Unchecked(int files) =>
        new(
            "evidence-unchecked",
            $"The package names {files.Counted("file")} of evidence by hash. "
                + "To check the files themselves, give them with --evidence."
        );

    private static Remark NotNamed(int files) =>
        new(
            "evidence-differs",
            $"{files.Counted("more file of evidence is", "more files of evidence are")} changed or missing."
        );

    private static Remark Unlisted(List<string> paths) =>
        new(
            "evidence-unlisted",
            $"These files are not the statement's evidence, so do not rely on them: {paths.Some()}."
        );

    private static Remark? FaultOf(string entry, EvidenceFile file, Dictionary<string, string> found) =>
        (found.GetValueOrDefault(entry) ?? found.GetValueOrDefault(file.Path)) switch
        {
            null => new(
                "evidence-absent",
                $"{file.Path} is listed in the package, but is not among the evidence. {Remedy}",
                entry
            ),
            var hash when hash != file.Sha256 => new(
                "evidence-changed",
                $"{file.Path} is not the file that the package names: its hash is another. {Remedy}",
                entry
            ),
            _ => null,
        };

    private static Dictionary<string, string> InZip(string path, CancellationToken cancellation)
    {
        using var file = File.OpenRead(path);
        using var zip = new PackageZip(file);
        return Hashes(zip.Names, name => zip.Measure(name).Sha256, cancellation);
    }

    private static Dictionary<string, string> InFolder(string folder, CancellationToken cancellation)
    {
        var paths = ProjectFolder.Paths(folder).Where(IsOfEvidence);
        return Hashes(paths, HashOf, cancellation);

        string HashOf(string path)
        {
            using var file = File.OpenRead(Path.Combine(folder, path));
            return Convert.ToHexStringLower(SHA256.HashData(file));
        }
    }

    private static Dictionary<string, string> Hashes(
        IEnumerable<string> names,
        Func<string, string> hashOf,
        CancellationToken cancellation
    ) =>
        names.ToDictionary(
            name => name,
            name =>
            {
                cancellation.ThrowIfCancellationRequested();
                return hashOf(name);
            }
        );
}
