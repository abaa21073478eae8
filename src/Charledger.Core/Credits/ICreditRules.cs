using Charledger.Core.Equations;
using Charledger.Core.Projects;

namespace Charledger.Core.Credits;

/// <summary>What a methodology decides on the way from net tonnes to credits.</summary>
internal interface ICreditRules
{
    /// <summary>Whether the deduction is for uncertainty, and not a discount.</summary>
    bool DeductsUncertainty { get; }

    /// <summary>In percent. Null where a project may have no discount, and where uncertainty is deducted instead.</summary>
    Parameter? LeastDiscount { get; }

    /// <summary>The product's part of each emission that is marked as shared. Null where it bears the whole.</summary>
    Expression? SharedFraction(Period period);

    IEnumerable<IChargeCheck> ChargeChecks { get; }
}
