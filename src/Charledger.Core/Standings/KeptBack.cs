using Charledger.Core.Batches;

namespace Charledger.Core.Standings;

/// <summary>The tonnes that do not count, by the file that has their loads and by what those wait for.</summary>
internal sealed class KeptBack
{
    private readonly Dictionary<string, double> byFile = [];
    private readonly Dictionary<Sampled, Dictionary<string, double>> byCause = [];

    /// <param name="waitsFor">The batch or the injection that holds the load, if one does.</param>
    public void Add(string file, double tco2e, Sampled? waitsFor = null)
    {
        byFile[file] = byFile.GetValueOrDefault(file) + tco2e;
        if (waitsFor is null)
            return;

        if (!byCause.TryGetValue(waitsFor, out var files))
            files = byCause[waitsFor] = [];
        files[file] = files.GetValueOrDefault(file) + tco2e;
    }

    /// <summary>The tonnes of a file's own loads, and of other files' loads that wait for what it holds up.</summary>
    public double By(string file, IEnumerable<Sampled> heldUp) =>
        byFile.GetValueOrDefault(file)
        + heldUp
            .Distinct()
            .SelectMany(cause => byCause.GetValueOrDefault(cause) ?? [])
            .Where(loads => loads.Key != file)
            .Sum(loads => loads.Value);
}
