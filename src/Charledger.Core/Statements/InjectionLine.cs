using Charledger.Core.Credits;
using Charledger.Core.Loads;
using Charledger.Core.Records;

namespace Charledger.Core.Statements;

/// <summary>An injection that was sampled as a blend, in one period.</summary>
/// <param name="Source">Its first row.</param>
internal sealed record InjectionLine(string Id, DateOnly Date, double CreditedT, double StoredTco2e, RowSource Source)
{
    public required IReadOnlyList<string> Batches { get; init; }

    /// <summary>The mean of its own measurements.</summary>
    public double? BlendCarbonPct { get; init; }

    /// <summary>Its batches' own carbon, weighted by their credited mass, where all of that mass is measured.</summary>
    public double? BatchesCarbonPct { get; init; }

    /// <summary>The lower of the two. Null where none of it is credited, as is the next.</summary>
    public double? CarbonPct { get; init; }

    public CarbonSource? CarbonFrom { get; init; }

    public required IReadOnlyList<SampleLine> Samples { get; init; }

    /// <summary>Why its samples hold it, each with what would release it.</summary>
    public required IReadOnlyList<string> Holds { get; init; }

    public static InjectionLine Of(InjectedBlend blend)
    {
        var (injection, first) = (blend.Injection, blend.Parts[0].Load.Row);
        var stored = CreditBalance.Rounded(blend.Stored.Value);
        return new(injection.Id.Text, first.Date, blend.Credited.Value, stored, first.Source)
        {
            Batches = [.. blend.Parts.Select(part => part.Stock.Batch.Id.Text)],
            BlendCarbonPct = injection.MeanCarbon?.Value,
            BatchesCarbonPct = blend.OfBatches?.Value,
            CarbonPct = blend.Carbon?.Value,
            CarbonFrom = blend.Source,
            Samples = [.. injection.Samples.Select(SampleLine.Of)],
            Holds = [.. blend.Holds.Select(hold => hold.Message)],
        };
    }
}

/// <summary>What a sampled injection credits of one batch.</summary>
/// <param name="Id">The injection's.</param>
internal sealed record BlendPartLine(string Id, double CreditedT, double CarbonPct, CarbonSource CarbonFrom)
{
    /// <summary>Null for a row that is not credited.</summary>
    public static BlendPartLine? Of(BlendPart part) =>
        part.Source is { } source
            ? new(part.Blend.Injection.Id.Text, part.Load.Credited.Value, part.Load.Carbon.AsPercent.Value, source)
            : null;
}
