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
internal sealed class UsedParameters
{
    private readonly HashSet<Expression> seen = [];
    private readonly List<Parameter> used = [];

    private UsedParameters() { }

    public static List<Parameter> Of(PeriodAccount account, Methodology methodology)
    {
        var settings = account.Deliveries.Project.Settings;
        var durabilities = account.CreditedDurabilities();
        var found = new UsedParameters();

        found.Add(methodology.CarbonToCo2);
        foreach (var durability in durabilities)
            found.Add(durability.Equation);
        foreach (var due in account.Charges)
            found.Add(due.Charge);
        found.Add(methodology.SharedFraction(account.Period));
        found.Add(methodology.LeastDiscount);
        if (account.Uncertainty?.Shown.Method == UncertaintyMethod.MonteCarlo)
            found.Add(UncertaintyDeduction.Percentile);

        found.Add(methodology.SamplesPerBatch);
        found.Add(methodology.MonthsToDeliver);
        if (durabilities.Any(durability => durability.Equation.Uses(StorageConditions.Symbols.S)))
            found.Add(ReflectanceSamples.LeastReadings);
        if (account.Deliveries.Project.Records.Flue.Count > 0)
            found.Add(FlueCharges.TestMonths);
        foreach (var limit in methodology.Limits(settings, account.Period.DurabilityYears))
            found.Add(limit);
        return found.used;
    }

    private void Add(Charge charge)
    {
        foreach (var factor in charge.Factors)
            Add(factor.Expression);
        if (charge.Timing is OverDays)
            Add(EmissionCharges.LongestSpread);
    }

    private void Add(Expression? expression)
    {
        // Only what has a name is shared among charges, so only that is worth remembering.
        if (expression is null || (expression is Parameter or Equation && !seen.Add(expression)))
            return;
        if (expression is Parameter parameter)
            used.Add(parameter);
        foreach (var part in expression.Parts)
            Add(part);
    }
}
