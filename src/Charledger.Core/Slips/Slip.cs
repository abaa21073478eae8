using Charledger.Core.Findings;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Slips;

/// <summary>A row that is valid, and yet is more likely a mistake than the truth.</summary>
/// <param name="What">A clause that names the row and what is odd about it.</param>
/// <param name="On">A day in the one period that it bears on. Null where it may bear on any.</param>
internal sealed record Slip(SlipKind Kind, RowSource Source, string What, DateOnly? On = null)
{
    private const int MostNamed = 5;

    /// <summary>Periods that end before this day have no part in it.</summary>
    public DateOnly From { get; init; }

    public bool BearsOn(Period period) => period.End >= From && (On is not { } day || period.Takes(day));

    /// <summary>One warning for each kind and file, so that a long list does not bury the others.</summary>
    public static IEnumerable<Finding> Warnings(IEnumerable<Slip> slips) =>
        from alike in slips.GroupBy(slip => (slip.Kind, slip.Source.File, slip.Source.Sheet))
        let rows = alike.OrderBy(slip => slip.Source.Row).ToList()
        let others = rows.Skip(1).Select(slip => $"row {slip.Source.Row} ({slip.What})").ToList()
        select rows[0]
            .Source.Finding(
                alike.Key.Kind.Code,
                Severity.Warning,
                $"{rows[0].What}. {alike.Key.Kind.Remedy}{(others.Count > 0 ? $" The same goes for {others.Some(MostNamed)}." : "")}"
            );
}

internal sealed record SlipKind(string Code, string Remedy);
