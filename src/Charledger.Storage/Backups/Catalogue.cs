using System.Text;
using Charledger.Storage.Accounts;

namespace Charledger.Storage.Backups;

/// <summary>One version of a blob, or of a whole table.</summary>
/// <param name="Container">A container's name, or <see cref="Tables"/>.</param>
/// <param name="Sha256">Names its content. Null where the blob was deleted.</param>
internal sealed record CatalogueEntry(string Container, string Name, string? Sha256)
{
    public const string Tables = "tables";

    public long Size { get; init; }

    /// <summary>Its ETag in the account that it was copied from.</summary>
    public string Tag { get; init; } = "";

    public DateTimeOffset Modified { get; init; }

    public string? ContentType { get; init; }

    public int? FormatVersion { get; init; }
}

/// <summary>What was added to a backup at one time. It counts whole or not at all.</summary>
/// <param name="IsComplete">With it, the backup had all that the account had.</param>
internal sealed record CatalogueLine(
    int FormatVersion,
    DateTimeOffset At,
    bool IsComplete,
    IReadOnlyList<CatalogueEntry> Entries
);

/// <summary>
/// A file that only grows. Each line is the SHA-256 of a <see cref="CatalogueLine"/>'s JSON, a space, and that JSON.
/// </summary>
internal sealed class Catalogue(FileStream file) : IDisposable
{
    public const string FileName = "catalogue.txt";

    private const int HashDigits = 64;
    private const byte LineEnd = (byte)'\n';

    private static readonly StoredFormat Format = new("backup", 1);

    /// <summary>Where the last whole line ends.</summary>
    private long end;

    /// <exception cref="BackupException">A line has been changed.</exception>
    public IReadOnlyList<CatalogueLine> Read()
    {
        var bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        List<CatalogueLine> lines = [];
        while (bytes.AsSpan((int)end).IndexOf(LineEnd) is >= 0 and var length)
        {
            var line = bytes.AsSpan((int)end, length);
            // A power cut can leave the last line unfinished, or with a hole in it. Nobody was told that it had been
            // stored.
            if (end + length + 1 == bytes.Length && line.Contains((byte)0))
                break;
            lines.Add(Parse(line) ?? throw new BackupException($"Line {lines.Count + 1} of {file.Name} is damaged."));
            end += length + 1;
        }
        return lines;
    }

    public CatalogueLine Append(IReadOnlyList<CatalogueEntry> entries, bool isComplete, DateTimeOffset at)
    {
        var line = new CatalogueLine(Format.Version, at, isComplete, entries);
        var json = StoredFormat.ToJson(line);
        file.SetLength(end);
        file.Position = end;
        file.Write(Encoding.UTF8.GetBytes($"{StorageKey.Sha256(Encoding.UTF8.GetBytes(json))} {json}\n"));
        file.Flush(flushToDisk: true);
        end = file.Position;
        return line;
    }

    public void Dispose() => file.Dispose();

    private static CatalogueLine? Parse(ReadOnlySpan<byte> line)
    {
        if (
            line.Length <= HashDigits
            || Encoding.UTF8.GetString(line[..HashDigits]) != StorageKey.Sha256(line[(HashDigits + 1)..])
        )
        {
            return null;
        }

        var json = Encoding.UTF8.GetString(line[(HashDigits + 1)..]);
        Format.Admit(Format.FromJson<Heading>(json).FormatVersion);
        return Format.FromJson<CatalogueLine>(json);
    }

    private sealed record Heading(int FormatVersion);
}

/// <summary>A backup is damaged, or does not fit the account. The message says which, and what to do.</summary>
internal sealed class BackupException(string message) : IOException(message);
