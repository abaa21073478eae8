using Charledger.Core.Carbon;
using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Loads;

/// <summary>A delivery row and what became of it. A struct, since a project may have a million.</summary>
internal readonly record struct Load(DeliveryRow Row, DeliveryStatus Status, Tonnes Drawn)
{
    /// <summary>Whether it asked for more than its batch had left.</summary>
    public bool Cut { get; init; }

    /// <summary>Why the load is held. Null where only its batch is, and not by a requirement alone.</summary>
    public Hold? Hold { get; init; }

    public Tonnes Lost { get; init; }

    public Tonnes Credited => Status == DeliveryStatus.Credited ? Drawn - Lost : default;

    /// <summary>Whether the charges that name its delivery fall due.</summary>
    public bool BearsCharges => Status is DeliveryStatus.Credited or DeliveryStatus.Loss;

    public Durability? Durability { get; init; }

    public Celsius Temperature { get; init; }

    public bool TemperatureIsTyped { get; init; }

    public Fraction Carbon { get; init; }

    public Fraction DurableFraction { get; init; }

    public Tco2e Stored { get; init; }

    /// <summary>What it would store, where nothing but requirements holds it.</summary>
    public Tco2e Withheld { get; init; }

    /// <summary>To hold a load that was all spilled would only spare it its charges.</summary>
    public static Load HeldUnlessLost(DeliveryRow row, Tonnes drawn, Hold hold) =>
        row.IsAllLost()
            ? new(row, DeliveryStatus.Loss, drawn) { Lost = drawn }
            : new(row, DeliveryStatus.Held, drawn) { Hold = hold };
}
