using Charledger.Core.Equations;
using static Charledger.Core.Equations.Maths;

namespace Charledger.Core.Credits;

/// <summary>
/// From stored tonnes to credits. The statement gives these numbers, and the workbook gives them cells.
/// </summary>
internal static class CreditEquations
{
    /// <summary>
    /// Eq. 1 of Isometric's and Rainbow's protocols, and Eq. 35 of ACR's, which alone has a baseline.
    /// </summary>
    public static Expression Net(
        Expression stored,
        Expression baseline,
        Expression counterfactual,
        Expression emissions
    ) => stored + baseline - counterfactual - emissions;

    /// <summary>A discount is taken from a gain, and does not soften a loss.</summary>
    public static Expression Discount(Expression net, Expression discountPct) => Max(0, net) * (discountPct / 100);

    public static Expression Balance(Expression net, Expression deduction, Expression deficitIn) =>
        net - deduction - deficitIn;

    public static Expression DeficitOut(Expression balance) => Max(0, -balance);

    /// <summary>
    /// Rounding to 6 decimals first keeps binary arithmetic from costing, or earning, a whole credit.
    /// </summary>
    public static Expression WholeCredits(Expression tonnes) => Max(0, RoundedDown(ToSixDecimals(tonnes)));

    public static Expression BufferCredits(Expression credits, Expression bufferPct) =>
        RoundedUp(ToSixDecimals(credits * bufferPct / 100));

    /// <summary>Avoidance bears all of the project's emissions a second time, and is never added to removals.</summary>
    public static Expression AvoidanceCredits(Expression avoided, Expression emissions, Expression discountPct) =>
        WholeCredits(avoided - emissions - Discount(avoided - emissions, discountPct));
}
