using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Charges;

/// <summary>Tonnes that go into one account, as a product of named factors, and when they fall due.</summary>
internal sealed record Charge(
    string Id,
    Account Account,
    string Category,
    IReadOnlyList<ChargeFactor> Factors,
    Timing Timing,
    RowSource Source
)
{
    public Tco2e Total { get; } = new(Factors.Aggregate(1.0, (product, factor) => product * factor.Value));

    public Id BatchId { get; init; }

    public Id DeliveryId { get; init; }

    public bool Shared { get; init; }

    /// <summary>
    /// Names the rows that share its meters and factors, and so its errors. Null where its kind of row states no
    /// uncertainty.
    /// </summary>
    public string? ErrsWith { get; init; }

    public bool MayStateUncertainty => ErrsWith is not null;

    public Percent? UncertaintyPct { get; init; }

    public string? Citation { get; init; }

    /// <summary>
    /// The row that states its emission factor, where that is the project's own and not the library's.
    /// </summary>
    public RowSource? OwnFactor { get; init; }

    /// <summary>For transport, what was carried, where that is known.</summary>
    public Cargo? Carries { get; init; }

    /// <summary>Whether it is a trip whose way back is not charged.</summary>
    public bool IsOneWay { get; init; }

    /// <summary>What it would have come to, had a rule not waived it.</summary>
    public Tco2e Waived { get; private init; }

    /// <summary>The same charge with one more factor, of 0, that names the rule.</summary>
    public Charge WaivedBy(string rule) =>
        new(Id, Account, Category, [.. Factors, new(rule, 0)], Timing, Source)
        {
            BatchId = BatchId,
            DeliveryId = DeliveryId,
            Citation = Citation,
            Waived = Total,
        };
}

/// <summary>What a charge puts on one period, and what it leaves for later ones.</summary>
internal readonly record struct DueCharge(Charge Charge, Fraction Share, Fraction SharedFraction, Tco2e Deferred)
{
    public Tco2e Amount => Charge.Total * Share * SharedFraction;

    /// <summary>One standard deviation of the amount, from its row's stated uncertainty.</summary>
    public Tco2e Sigma => Amount * Charge.UncertaintyPct.GetValueOrDefault().AsFraction;
}
