using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;
using Charledger.Storage.Accounts;
using Charledger.Storage.Backups;

namespace Charledger.Cli.Emulator;

/// <summary>
/// The size of each of Azurite's files, and the SHA-256 of each index, as it left them when it stopped in good order.
/// </summary>
internal sealed record AzuriteSeal(int FormatVersion, IReadOnlyDictionary<string, string> Files);

/// <summary>
/// What Azurite keeps in a data folder. It saves five indexes on timers of their own and flushes nothing, and it takes
/// an empty index for an empty account and deletes the blobs. So its files are believed only if they are as it left
/// them.
/// </summary>
internal sealed class AzuriteFiles(string folder)
{
    public const string TableIndex = "__azurite_db_table__.json";

    private const string BlobIndex = "__azurite_db_blob__.json";
    private const string BlobContents = "__blobstorage__";

    private static readonly StoredFormat Format = new("azurite-seal", 1);

    public static IReadOnlyList<string> BlobIndexes { get; } = [BlobIndex, "__azurite_db_blob_extent__.json"];

    public static IReadOnlyList<string> QueueIndexes { get; } =
    ["__azurite_db_queue__.json", "__azurite_db_queue_extent__.json"];

    public bool HasBlobs =>
        (Directory.Exists(PathTo(BlobContents)) && Directory.EnumerateFiles(PathTo(BlobContents)).Any())
        || IsSound(BlobIndex);

    private string SealPath => PathTo("stopped.json");

    /// <summary>Call once Azurite has stopped in good order.</summary>
    public void Seal()
    {
        foreach (var file in Entries().SelectMany(FilesIn).Concat(Entries()))
            Disk.Flush(file);
        File.WriteAllText(SealPath, Describe());
        Disk.Flush(SealPath);
        Disk.Flush(folder);
    }

    /// <summary>Call before Azurite starts, so that a stop of any other kind leaves no seal.</summary>
    /// <returns>Whether the files were sealed, and are still the same.</returns>
    public bool Unseal()
    {
        var isSame = File.Exists(SealPath) && File.ReadAllText(SealPath) == Describe();
        File.Delete(SealPath);
        Disk.Flush(folder);
        return isSame;
    }

    /// <summary>
    /// Whether an index can be read. One of blobs must also list some, since every account has at least one.
    /// </summary>
    public bool IsSound(string index)
    {
        try
        {
            using var file = File.OpenRead(PathTo(index));
            using var json = JsonDocument.Parse(file);
            var collections = json.RootElement.GetProperty("collections").EnumerateArray().ToList();
            return BlobIndexes.Contains(index) ? collections.Exists(ListsBlobs) : collections.Count > 0;
        }
        catch (Exception fault)
            when (fault is FileNotFoundException or JsonException or KeyNotFoundException or InvalidOperationException)
        {
            return false;
        }

        static bool ListsBlobs(JsonElement collection) =>
            collection.GetProperty("name").GetString() is "$BLOBS_COLLECTION$" or "$EXTENTS_COLLECTION$"
            && collection.GetProperty("data").GetArrayLength() > 0;
    }

    public void Delete(string index) => File.Delete(PathTo(index));

    public void DeleteAll()
    {
        foreach (var entry in Entries())
        {
            if (Directory.Exists(entry))
                Directory.Delete(entry, recursive: true);
            else
                File.Delete(entry);
        }
    }

    private static IEnumerable<string> FilesIn(string entry) =>
        Directory.Exists(entry) ? Directory.GetFiles(entry) : [];

    private string PathTo(string name) => Path.Combine(folder, name);

    private List<string> Entries() =>
        [
            .. Directory.GetFiles(folder, "__azurite_db_*"),
            .. new[] { BlobContents, "__queuestorage__" }.Select(PathTo).Where(Directory.Exists),
        ];

    private string Describe()
    {
        SortedDictionary<string, string> files = new(StringComparer.Ordinal);
        foreach (var content in Entries().SelectMany(FilesIn).Select(path => new FileInfo(path)))
            files[$"{content.Directory!.Name}/{content.Name}"] = content.Length.ToString(CultureInfo.InvariantCulture);
        foreach (var index in Entries().Where(File.Exists))
        {
            using var file = File.OpenRead(index);
            files[Path.GetFileName(index)] = Convert.ToHexStringLower(SHA256.HashData(file));
        }
        return StoredFormat.ToJson(new AzuriteSeal(Format.Version, files));
    }
}
