using Charledger.Core.Credits;
using Charledger.Reports.Workbook;
using Charledger.Testing;

namespace Charledger.Reports.Tests.Workbook;

/// <summary>A workbook, and the totals that it should give.</summary>
internal sealed record Trial(string Group, Totals Expected, byte[] Bytes);

/// <summary>Every workbook that the tests look at. LibreOffice takes seconds to start, so it gets them all at once.</summary>
internal static class Trials
{
    private static readonly Lazy<List<Trial>> Made = new(() => [.. Make()]);
    private static readonly Lazy<Task<ILookup<string, (Trial, Sheets)>>> Exported = new(RecalculateAsync);

    /// <summary>Each is small enough that some sheet of the case passes it.</summary>
    public static IReadOnlyDictionary<string, (string Project, int RowLimit)> Limited { get; } =
        new Dictionary<string, (string, int)>
        {
            ["deliveries and charges summed"] = ("rainbow-kilns", 2),
            ["clamped deliveries summed"] = ("many-loads", 100),
            ["blends summed"] = ("sampled-blends", 7),
            ["blends and their batches summed"] = ("sampled-blends", 2),
            ["batches summed"] = ("isometric-biochar-mixed", 7),
        };

    /// <summary>The cases, their variants, and those with a low row limit.</summary>
    public static IEnumerable<string> Groups =>
        ((IEnumerable<object[]>)Cases.Names)
            .Select(row => (string)row[0])
            .Concat(Variants.All.Keys)
            .Concat(Limited.Keys);

    public static IEnumerable<Trial> Of(string group) => Made.Value.Where(trial => trial.Group == group);

    public static async Task<List<(Trial Trial, Sheets Sheets)>> RecalculatedAsync(string group)
    {
        var trials = (await Exported.Value)[group].ToList();
        Assert.NotEmpty(trials);
        return trials;
    }

    private static IEnumerable<Trial> Make()
    {
        List<Trial> unchanged = [.. Groups.SelectMany(EachPeriod)];
        return unchanged.Concat(
            Edit.All.Select(edit =>
            {
                var (project, workbook) = edit.Value.Apply(
                    ProjectOf(edit.Value.Project),
                    unchanged.First(trial => trial.Group == edit.Value.Project).Bytes
                );
                return new Trial(edit.Key, project.Calculate().Statements().First().Totals, workbook);
            })
        );
    }

    private static EditedProject ProjectOf(string group) =>
        Variants.Named(Limited.TryGetValue(group, out var limited) ? limited.Project : group);

    private static IEnumerable<Trial> EachPeriod(string group)
    {
        var calculation = ProjectOf(group).Calculate();
        var rowLimit = Limited.TryGetValue(group, out var limited)
            ? limited.RowLimit
            : StatementWorkbook.DefaultRowLimit;
        return calculation
            .Statements()
            .Select(statement => new Trial(
                group,
                statement.Totals,
                StatementWorkbook.Of(calculation, statement, rowLimit)
            ));
    }

    private static async Task<ILookup<string, (Trial, Sheets)>> RecalculateAsync()
    {
        using var folder = new ScratchFolder();
        var files = Made.Value.Select((trial, index) => (Trial: trial, Name: $"trial{index}")).ToList();
        files.ForEach(file => folder.Write($"{file.Name}.xlsx", LibreOffice.WithoutResults(file.Trial.Bytes)));
        await LibreOffice.ExportSheetsAsync(folder.Root, files.Select(file => $"{file.Name}.xlsx"));
        return files.ToLookup(
            file => file.Trial.Group,
            file => (file.Trial, Sheets.ExportedTo(folder.Root, file.Name))
        );
    }
}
