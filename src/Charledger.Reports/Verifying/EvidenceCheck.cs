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
            {
                notes.Add(
                    new(
                        "evidence-unchecked",
                        $"The package names {expected.Count.Counted("file")} of evidence by hash. To check the files themselves, give them with --evidence."
                    )
                );
            }

            return null;
        }

        try
        {
            var found = Directory.Exists(given) ? InFolder(given, cancellation) : InZip(given, cancellation);
            var faults = expected.Select(each => FaultOf(each.Entry, each.File, found)).OfType<Remark>().ToList();
            differences.AddRange(faults.Take(MostNamed));
            if (faults.Count > MostNamed)
            {
                differences.Add(
                    new(
                        "evidence-differs",
                        $"{(faults.Count - MostNamed).Counted("more file")} of evidence differ or are missing."
                    )
                );
            }

            var others = found
                .Keys.Except(expected.SelectMany(each => (string[])[each.Entry, each.File.Path]))
                .Order(StringComparer.Ordinal)
                .ToList();
            if (others.Count > 0)
            {
                notes.Add(
                    new(
                        "evidence-unlisted",
                        $"These files are not the statement's evidence, so do not rely on them: {others.Some()}."
                    )
                );
            }

            return expected.Count - faults.Count;
        }
        catch (InvalidDataException refusal)
        {
            differences.Add(new("evidence-refused", $"The evidence cannot be checked. {refusal.Message}"));
            return 0;
        }
    }

    private static Remark? FaultOf(string entry, EvidenceFile file, Dictionary<string, string> found) =>
        (found.GetValueOrDefault(entry) ?? found.GetValueOrDefault(file.Path)) switch
        {
            null => new(
                "evidence-absent",
                $"{file.Path} is listed in the package, but is not among the evidence.",
                entry
            ),
            var hash when hash != file.Sha256 => new(
                "evidence-changed",
                $"{file.Path} is not the file that the package names: its hash is another.",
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
        var paths = ProjectFolder
            .Paths(folder)
            .Where(path => path.StartsWith(ProjectLayout.EvidenceFolder, StringComparison.OrdinalIgnoreCase));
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
