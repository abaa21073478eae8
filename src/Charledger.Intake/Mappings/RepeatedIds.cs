using System.Runtime.InteropServices;
using Charledger.Core;

namespace Charledger.Intake.Mappings;

/// <summary>Numbers a composed id that comes again, so that two purchases on one day are two records.</summary>
/// <param name="earlier">
/// How often each id has come in the tables before. It takes this table's counts at its end.
/// </param>
internal sealed class RepeatedIds(Dictionary<Id, int> earlier)
{
    private Dictionary<Id, int> counts = [];
    private (int Row, string Id, string Numbered) last;
    private bool isPaused;

    public void BeginPass() => (counts, last) = ([], default);

    /// <summary>A row's id is asked for several times, and counts once.</summary>
    public string Numbered(string id, int row)
    {
        if (isPaused)
            return id;
        if ((last.Row, last.Id) != (row, id))
        {
            var count = ++CollectionsMarshal.GetValueRefOrAddDefault(counts, id, out _) + earlier.GetValueOrDefault(id);
            last = (row, id, count == 1 ? id : Heading.Numbered(id, count));
        }
        return last.Numbered;
    }

    public T Paused<T>(Func<T> read)
    {
        isPaused = true;
        var result = read();
        isPaused = false;
        return result;
    }

    public void EndTable()
    {
        foreach (var (id, count) in counts)
            earlier[id] = earlier.GetValueOrDefault(id) + count;
    }
}
