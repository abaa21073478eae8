using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using Charledger.Core.Sources;
using Charledger.Pipeline;
using Charledger.Testing.Hosts;
using static System.FormattableString;

namespace Charledger.Benchmarks;

/// <summary>
/// What a project's photographs cost each later join. Azurite scans a whole table for each query, which slows every
/// project on it, so one baseline has an Azurite of its own and the other shares that of the photographs.
/// </summary>
internal static class EvidenceBenchmarks
{
    private const int Rounds = 11;
    private const int PhotographsOfLoad = 2;

    public static Benchmark Join { get; } =
        new("evidence", "A join of a project with 10,000 photographs, beside the same join without them.", JoinAsync);

    private static async Task<IReadOnlyList<Comparison>> JoinAsync(double scale)
    {
        var loads = Math.Max(1, (int)(10_000 * scale / PhotographsOfLoad));
        var (plain, pictured) = (Surveyed("plain", loads, 0), Surveyed("pictured", loads, PhotographsOfLoad));
        await using var small = await BenchedHost.StartAsync();
        await using var full = await BenchedHost.StartAsync();
        Side[] sides = [new(small, plain), new(full, plain), new(full, pictured)];
        foreach (var side in sides)
            await SeedAsync(side.Host, side.Project);

        using var joins = new JoinTimes();
        for (var round = 0; round < Rounds; round++)
        {
            foreach (var side in sides)
                side.Seconds.Add(await joins.SecondsAsync(() => ChangeResultAsync(side.Host, side.Project, round)));
        }

        var work = Invariant($"A join of {loads} deliveries that name {loads * PhotographsOfLoad} photographs, median");
        return
        [
            new(work, sides[2].Median, "without photographs, on the same Azurite", sides[1].Median, "s")
            {
                AtMost = 1.5,
            },
            new(work, sides[2].Median, "without photographs, on an Azurite of its own", sides[0].Median, "s"),
        ];
    }

    /// <summary>A join opens no photograph, so a few bytes stand for each.</summary>
    private static ProjectFiles Surveyed(string id, int loads, int photographsOfLoad)
    {
        var project = RegistryDesk.TwoHalves(id);
        var table = new StringBuilder("delivery_id,batch_id,date,amount,unit,end_use,soil_temp_c,ticket,evidence\n");
        for (var load = 0; load < loads; load++)
        {
            List<string> names =
            [
                .. Enumerable.Range(0, photographsOfLoad).Select(each => Invariant($"{load}-{each}.jpg")),
            ];
            names.ForEach(name => project[$"evidence/survey/{name}"] = name);
            table.Append(Invariant($"D{load},B1,2025-04-10,10,kg,soil,15,T{load},{string.Join(';', names)}\n"));
        }

        project["records/deliveries.csv"] = table.ToString();
        return project;
    }

    private static async Task SeedAsync(BenchedHost host, ProjectFiles project)
    {
        var files = project.Files.ToLookup(file => ProjectLayout.IsEvidence(file.Key));
        await host.SeedEvidenceAsync(project.Id, files[true]);
        await host.SeedAsync(project.Id, files[false]);
        await host.SettledAsync(project.Id);
    }

    /// <summary>A new result changes both ended periods, so the join also writes their packages.</summary>
    private static Task ChangeResultAsync(BenchedHost host, ProjectFiles project, int round)
    {
        var results = project[RegistryDesk.Results]
            .Replace(",80,", Invariant($",80.{round + 1:00},"), StringComparison.Ordinal);
        return host.UploadAsync(project.Id, [new(RegistryDesk.Results, Encoding.UTF8.GetBytes(results))]);
    }

    private sealed record Side(BenchedHost Host, ProjectFiles Project)
    {
        public List<double> Seconds { get; } = [];

        public double Median => Seconds.Order().ElementAt(Seconds.Count / 2);
    }

    /// <summary>Takes a join's time from its trace, which leaves out the engine's pauses before it.</summary>
    private sealed class JoinTimes : IDisposable
    {
        private static readonly TimeSpan Lull = TimeSpan.FromSeconds(1);

        private readonly ConcurrentQueue<TimeSpan> ended = [];
        private readonly ActivityListener listener;

        public JoinTimes()
        {
            listener = new()
            {
                ShouldListenTo = source => source.Name == Telemetry.Name,
                Sample = (ref options) =>
                    options.Name == "join" ? ActivitySamplingResult.AllData : ActivitySamplingResult.None,
                ActivityStopped = join => ended.Enqueue(join.Duration),
            };
            ActivitySource.AddActivityListener(listener);
        }

        /// <summary>Of all the joins that a change causes.</summary>
        public async Task<double> SecondsAsync(Func<Task> change)
        {
            ended.Clear();
            await change();
            while (ended.IsEmpty)
                await Task.Delay(Lull);
            await Task.Delay(Lull);
            return ended.Sum(time => time.TotalSeconds);
        }

        public void Dispose() => listener.Dispose();
    }
}
