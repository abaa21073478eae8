using Charledger.Core.Quantities;

namespace Charledger.Core.Records;

/// <summary>A row that is charged by an emission factor, which it either states or names.</summary>
internal interface IActivity
{
    RowSource Source { get; }

    Id FactorId { get; }

    double? FactorKg { get; }

    /// <summary>What <see cref="FactorKg"/> is for one of, where that is not the row's own unit.</summary>
    Id FactorUnit { get; }

    Gas? Gas => null;

    Percent? UncertaintyPct { get; }
}
