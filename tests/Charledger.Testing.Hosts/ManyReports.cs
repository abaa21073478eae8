using static System.FormattableString;

namespace Charledger.Testing.Hosts;

/// <summary>An invented project with a report of its own for each of many samples. Each report's figures move the credits.</summary>
internal static class ManyReports
{
    public static ProjectFiles Project(string id, int reports)
    {
        var project = RegistryDesk.TwoHalves(id);
        var header = project[RegistryDesk.Results].Split('\n')[0];
        project["records/samples-more.csv"] =
            "sample_id,batch_id,date\n"
            + string.Concat(Enumerable.Range(0, reports).Select(number => Invariant($"M{number},B2,2025-09-21\n")));
        for (var number = 0; number < reports; number++)
            project[PathOf(number)] = Invariant($"{header}\nM{number},10,{75 + (number % 89 / 10.0)},0.4\n");
        return project;
    }

    public static string PathOf(int report) => Invariant($"labs/northfield/M{report}.csv");
}
