using Charledger.Core.Records;

namespace Charledger.Core.Joining;

/// <summary>Two files that have rows with the same keys, as a table and its mended copy do.</summary>
/// <param name="Shared">How many keys both have.</param>
/// <param name="OnlyInEarlier">How many the earlier one has besides.</param>
internal sealed record SharedKeys(string Earlier, string Later, int Shared, int OnlyInEarlier)
{
    /// <summary>Each key links a file to the last one before it that has the key too.</summary>
    /// <param name="files">In the order in which they arrived.</param>
    public static IEnumerable<SharedKeys> Among(IReadOnlyList<FileReading> files)
    {
        var shared = RecordKinds
            .Tables.Where(table => !table.IsKeptByRegistry)
            .SelectMany(table => PairsIn(table, files))
            .CountBy(pair => pair);
        Dictionary<int, int> keysByFile = [];
        foreach (var ((earlier, later), count) in shared)
        {
            if (!keysByFile.TryGetValue(earlier, out var keys))
                keys = keysByFile[earlier] = RecordKinds.Tables.Sum(table => CountOfKeys(table, files[earlier]));
            yield return new(files[earlier].Path, files[later].Path, count, keys - count);
        }
    }

    private static IEnumerable<(int Earlier, int Later)> PairsIn(RecordTable table, IReadOnlyList<FileReading> files)
    {
        var having = files.Index().Where(file => KeysIn(table, file.Item).Any()).ToList();
        if (having.Count < 2)
            yield break;

        var keys = having
            .SelectMany(file => KeysIn(table, file.Item), (file, key) => (Key: key, File: file.Index))
            .ToList();
        Dictionary<RowKey, int> lastFile = [];
        foreach (
            var (key, file) in KeySieve.MayRepeat(keys.Select(each => each.Key)).Select(position => keys[position])
        )
        {
            if (lastFile.TryGetValue(key, out var earlier) && earlier != file)
                yield return (earlier, file);
            lastFile[key] = file;
        }
    }

    private static int CountOfKeys(RecordTable table, FileReading file) => KeysIn(table, file).Distinct().Count();

    private static IEnumerable<RowKey> KeysIn(RecordTable table, FileReading file)
    {
        if (file.Records is not { } records)
            return [];

        var faulty = records.Rejected.Where(row => row.Kind == table.Kind && !row.Key.IsEmpty);
        var keys = table.RowsOf(records).Select(table.KeyOf).Concat(faulty.Select(table.KeyOfRejected));

        // A load is the same one after its batch has been corrected.
        return table.Kind == RecordKind.Deliveries ? keys.Select(key => new RowKey(key.Id)) : keys;
    }
}
