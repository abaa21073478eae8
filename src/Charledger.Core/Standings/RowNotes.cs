using Charledger.Core.Checklists;
using Charledger.Core.Findings;
using Charledger.Core.Records;

namespace Charledger.Core.Standings;

/// <summary>The findings on one file. A fault is named once for each of its first rows, and counted for the rest.</summary>
internal sealed class RowNotes
{
    private const int MostOfAKind = 100;

    private readonly Dictionary<string, Kind> kinds = [];

    public IEnumerable<Finding> Findings => kinds.Values.SelectMany(kind => kind.Findings());

    /// <param name="write">Is called only for a row that is named, since a million may be held for one reason.</param>
    public void Add(RowSource row, string code, double tco2e, Func<Finding> write)
    {
        var kind = KindOf(code);
        if (kind.Rows.Add(row))
            kind.Add(tco2e, write);
    }

    public void Add(Finding finding)
    {
        var (kind, tco2e) = (KindOf(finding.Code), finding.ReleasesTco2e ?? 0);
        var isSaidOfItsLoad =
            finding is { File: { } file, Row: { } row } && kind.Rows.Contains(new(file, finding.Sheet, row));
        if (!isSaidOfItsLoad)
            kind.Add(tco2e, () => finding with { Counterparts = null });
    }

    private Kind KindOf(string code) => kinds.TryGetValue(code, out var kind) ? kind : kinds[code] = new();

    private sealed class Kind
    {
        private readonly List<Finding> named = [];
        private int unnamed;
        private double unnamedTco2e;

        public HashSet<RowSource> Rows { get; } = [];

        public void Add(double tco2e, Func<Finding> write)
        {
            if (named.Count < MostOfAKind)
                named.Add(write() with { ReleasesTco2e = Stakes.ToRelease(tco2e) });
            else
                (unnamed, unnamedTco2e) = (unnamed + 1, unnamedTco2e + tco2e);
        }

        public IEnumerable<Finding> Findings()
        {
            if (unnamed == 0)
                return named;

            var last = named[^1];
            return named
                .SkipLast(1)
                .Append(
                    last with
                    {
                        Message = $"{last.Message} The file has {unnamed} more findings of this kind.",
                        ReleasesTco2e = Stakes.ToRelease((last.ReleasesTco2e ?? 0) + unnamedTco2e),
                    }
                );
        }
    }
}
