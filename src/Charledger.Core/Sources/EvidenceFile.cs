using System.Security.Cryptography;
using System.Text;

namespace Charledger.Core.Sources;

/// <param name="Path">The path within the project, which begins with <c>evidence/</c>.</param>
internal sealed record EvidenceFile(string Path, string Sha256, bool Withdrawn);

/// <summary>Stands for all of a project's evidence in a statement, which would drown in a list of it.</summary>
/// <param name="Files">How many there are that have not been withdrawn.</param>
/// <param name="Sha256">Of each file's hash and path, in order of path, as <c>sha256sum --zero</c> prints them.</param>
internal sealed record EvidenceSummary(int Files, string Sha256)
{
    /// <summary>Null where there is no evidence.</summary>
    public static EvidenceSummary? Of(IReadOnlyList<EvidenceFile> files)
    {
        if (files.Count == 0)
            return null;

        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var file in files)
            hash.AppendData(Encoding.UTF8.GetBytes($"{file.Sha256}  {file.Path}\0"));
        return new(files.Count(file => !file.Withdrawn), Convert.ToHexStringLower(hash.GetCurrentHash()));
    }
}
