using Charledger.Core.Carbon;
using Charledger.Core.Charges;
using Charledger.Core.Credits;
using Charledger.Core.Equations;
using Charledger.Core.Methodologies.Common;
using Charledger.Core.Processes;
using Charledger.Core.Projects;

namespace Charledger.Core.Statements;

/// <summary>
/// The parameters that a period rests on. Those of equations are found in the equations that its loads and charges
/// were worked out with, so none can be forgotten. Limits are in no equation, and the methodology lists them.
/// </summary>
internal static class UsedParameters
{
    public static IEnumerable<Parameter> Of(PeriodAccount account, Methodology methodology)
    {
        var durabilities = account.CreditedDurabilities();
        var expressions = InEquations(account, methodology, durabilities)
            .Concat(Limits(account, methodology, durabilities));
        return Expression.NamedIn(expressions.OfType<Expression>()).OfType<Parameter>();
    }

    private static IEnumerable<Expression?> InEquations(
        PeriodAccount account,
        Methodology methodology,
        List<Durability> durabilities
    )
    {
        yield return methodology.CarbonToCo2;
        foreach (var durability in durabilities)
            yield return durability.Equation;
        foreach (var due in account.Charges)
        {
            foreach (var factor in due.Charge.Factors)
                yield return factor.Expression;
            if (due.Charge.Timing is OverDays)
                yield return EmissionCharges.LongestSpread;
        }

        yield return methodology.SharedFraction(account.Period);
        yield return methodology.LeastDiscount;
        if (account.Uncertainty?.Shown.Method == UncertaintyMethod.MonteCarlo)
            yield return UncertaintyDeduction.Percentile;
    }

    private static IEnumerable<Parameter?> Limits(
        PeriodAccount account,
        Methodology methodology,
        List<Durability> durabilities
    )
    {
        var project = account.Deliveries.Project;
        yield return methodology.SamplesPerBatch;
        yield return methodology.MonthsToDeliver;
        if (durabilities.Any(durability => durability.Equation.Uses(StorageConditions.Symbols.S)))
            yield return ReflectanceSamples.LeastReadings;
        if (project.Records.Flue.Count > 0)
            yield return FlueCharges.TestMonths;
        foreach (var limit in methodology.Limits(project.Settings, account.Period.DurabilityYears))
            yield return limit;
        foreach (var limit in methodology.Requirements.SelectMany(requirement => requirement.Limits))
            yield return limit;
    }
}
