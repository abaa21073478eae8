using System.Text.Json;
using Charledger.Core.Records;

namespace Charledger.Core.Verification;

/// <summary>A sample with its ticks, beside its items as the files stand today.</summary>
internal sealed record SampleStanding(SampleSummary Summary, IReadOnlyList<ItemStanding> Items)
{
    /// <param name="entry">The one that drew it.</param>
    public static SampleStanding Of(VerificationEntry entry, VerificationLog log, PeriodUnderReview period)
    {
        var sample = entry.Sample!;
        var ticks = log.TicksIn(sample.Number);
        List<ItemStanding> items =
        [
            .. sample.Items.Select(item =>
                ItemStanding.Of(item, period.Find(item.Key), ticks.GetValueOrDefault(item.Key))
            ),
        ];
        var summary = new SampleSummary(sample.Number, entry.Period, entry.By, entry.At, sample.Of, sample.Seed)
        {
            Digest = sample.Digest,
            Size = items.Count,
            OutOf = sample.OutOf,
            Agree = items.Count(item => item.Tick is { Result: TickResult.Agrees, IsOutdated: false }),
            Differ = items.Count(item => item.Tick is { Result: TickResult.Differs, IsOutdated: false }),
            Changed = items.Count(item => item.Tick is { IsOutdated: true }),
        };
        return new(summary, items);
    }
}

internal sealed record SampleSummary(
    int Number,
    string Period,
    string By,
    DateTimeOffset At,
    Population Of,
    string Seed
)
{
    /// <summary>The period's, when the sample was drawn.</summary>
    public required string Digest { get; init; }

    public required int Size { get; init; }

    public required int OutOf { get; init; }

    public required int Agree { get; init; }

    public required int Differ { get; init; }

    /// <summary>The items that have changed since they were ticked, which count as neither.</summary>
    public required int Changed { get; init; }

    public string InWords()
    {
        (int Count, string Word)[] counts =
        [
            (Agree, "agreeing"),
            (Differ, "differing"),
            (Changed, "changed since the tick"),
            (Size - Agree - Differ - Changed, "to check"),
        ];
        return string.Join(", ", counts.Where(each => each.Count > 0).Select(each => $"{each.Count} {each.Word}"));
    }
}

/// <param name="Tco2e">What rested on it when it was drawn.</param>
/// <param name="Now">Null if it is no longer in the period.</param>
internal sealed record ItemStanding(string Key, string Name, double Tco2e, ItemAsItIs? Now, TickLine? Tick)
{
    public static ItemStanding Of(DrawnItem drawn, CheckItem? item, VerificationEntry? ticked) =>
        new(
            drawn.Key,
            drawn.Name,
            drawn.Tco2e,
            item is null ? null : ItemAsItIs.Of(item),
            ticked is { Tick: { } tick }
                ? new(tick.Result, tick.Note, ticked.By, ticked.At, IsOutdated: tick.Fingerprint != item?.Fingerprint)
                : null
        );
}

/// <param name="Cells">What its row says, as it was read.</param>
/// <param name="Evidence">The names of files, parted by semicolons.</param>
internal sealed record ItemAsItIs(
    string Fingerprint,
    string BatchId,
    RowSource Source,
    IReadOnlyDictionary<string, string> Cells,
    string? Evidence,
    CheckedValue? Value
)
{
    private static readonly JsonSerializerOptions AsColumns = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
    };

    public static ItemAsItIs Of(CheckItem item) =>
        new(item.Fingerprint, item.BatchId.Text, item.Row.Source, CellsOf(item.Row), item.Row.Evidence, item.Value);

    private static Dictionary<string, string> CellsOf(Row row) =>
        JsonSerializer
            .SerializeToElement<object>(row with { Evidence = null }, AsColumns)
            .EnumerateObject()
            .Where(cell => cell.Value.ValueKind != JsonValueKind.Object && cell.Value.ToString() != "")
            .ToDictionary(cell => cell.Name, cell => TextOf(cell.Value));

    private static string TextOf(JsonElement cell) =>
        cell.ValueKind switch
        {
            JsonValueKind.True => "yes",
            JsonValueKind.False => "no",
            _ => cell.ToString(),
        };
}

/// <param name="IsOutdated">The item or its evidence has changed since, or is gone.</param>
internal sealed record TickLine(TickResult Result, string? Note, string By, DateTimeOffset At, bool IsOutdated);
