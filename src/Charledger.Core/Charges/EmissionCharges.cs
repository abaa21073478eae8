using Charledger.Core.Equations;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Loads;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Charges;

/// <summary>Rows of <c>emissions</c> as charges: quantity × factor × the gas's warming potential.</summary>
internal sealed class EmissionCharges(Deliveries deliveries, IChargeRules rules, ChargeTargets targets)
{
    private const double DaysInYear = 365.25;
    private const double MostAvoidedTco2e = 1_000_000;

    private static readonly Dictionary<Category, string> ErrorGroups = Enum.GetValues<Category>()
        .ToDictionary(category => category, category => $"{category.Word()} emissions");

    private readonly JoinedProject project = deliveries.Project;
    private readonly Dictionary<Id, FactorRow> factors = deliveries.Project.Records.Factors.ToDictionary(row =>
        row.FactorId
    );

    public static Parameter LongestSpread { get; } =
        new(
            "Longest_spread",
            20,
            "years",
            "The longest time over which establishment and end-of-life emissions may be spread",
            Citation.Module("The registries' modules on emissions accounting", "amortization")
        );

    /// <param name="findings">Takes one for each row that is left out.</param>
    public IEnumerable<Charge> All(List<Finding> findings)
    {
        var exclusion = rules.AvoidedExclusion(project);
        foreach (var row in project.Records.Emissions.OrderBy(row => row.EmissionId))
        {
            if ((Fault(row) ?? EarnsNothing(row, exclusion)) is { } leftOut)
            {
                findings.Add(leftOut);
                continue;
            }

            var isAvoided = row.Category == Category.Avoided;
            var charge = ChargeOf(WithFactor(row), isAvoided ? rules.AvoidedAccount!.Value : Account.Emissions);
            if (isAvoided && charge.Total.Value > MostAvoidedTco2e)
                findings.Add(Impossible(charge));
            else
                yield return charge;
        }
    }

    private Finding? Fault(EmissionRow row) =>
        targets.Missing(row, row.BatchId, row.DeliveryId) ?? FactorFault(row) ?? SpreadFault(row);

    /// <summary>Null for an emission, and for an avoided emission that earns something.</summary>
    private Finding? EarnsNothing(EmissionRow row, string? exclusion)
    {
        if (row.Category != Category.Avoided)
            return null;
        if (exclusion is not null)
        {
            return row.Source.Finding(
                "displacement-excluded",
                Severity.Warning,
                $"this avoided emission is left out, since {exclusion}. "
                    + "Remove it, or record it by its kind in meters or coproducts."
            );
        }

        if (rules.AvoidedAccount is not null)
            return null;
        return row.Source.Finding(
            "avoided-unused",
            Severity.Warning,
            $"avoided emissions earn nothing under {rules.Id}, so this row is left out. Remove it."
        );
    }

    private static Finding Impossible(Charge avoided) =>
        avoided.Source.Finding(
            "amount-impossible",
            Severity.Held,
            $"this row avoids over {MostAvoidedTco2e.Show()} t CO2e, which is beyond any plant, and is left out. Correct its quantity or its factor."
        );

    private Charge ChargeOf(EmissionRow row, Account account)
    {
        var gas = row.Gas ?? Gas.CO2e;
        ChargeFactor[] product =
        [
            new(row.Unit.Text, row.Quantity),
            new("kg for each unit", row.FactorKg!.Value),
            ChargeFactor.TonnesPerKg,
            new("GWP", rules.Gwp.Of(gas)),
        ];
        return new Charge(row.EmissionId.Text, account, row.Category.Word(), product, TimingOf(row), row.Source)
        {
            BatchId = row.BatchId,
            DeliveryId = row.DeliveryId,
            Shared = row.Shared && row.Category != Category.Leakage,
            ErrsWith = ErrorGroups[row.Category],
            UncertaintyPct = row.UncertaintyPct,
            Citation = row.Citation,
        };
    }

    private Timing TimingOf(EmissionRow row)
    {
        // Closing the plant down is paid for from the start, and not left to a year in which nothing may be credited.
        var isClosingDown = row.Category == Category.EndOfLife && NamesNeither(row);
        var date = isClosingDown && row.Date > project.Settings.Start ? project.Settings.Start : row.Date;

        return row.Spread switch
        {
            Spread.Years => new OverDays(date, Math.Max(1, (int)Math.Floor(row.SpreadOver!.Value * DaysInYear + 0.5))),
            Spread.Tonnes => new OverTonnes(new Tonnes(row.SpreadOver!.Value), deliveries),
            _ => targets.TimingOf(date, row.BatchId, row.DeliveryId),
        };
    }

    /// <summary>
    /// The row with the figures of the factor that it names. Of two uncertainties, the higher counts.
    /// </summary>
    private EmissionRow WithFactor(EmissionRow row)
    {
        if (!factors.TryGetValue(row.FactorId, out var factor))
            return row;
        return row with
        {
            Unit = factor.Unit,
            FactorKg = factor.FactorKg,
            Gas = factor.Gas,
            UncertaintyPct = new[] { row.UncertaintyPct, factor.UncertaintyPct }.Max(),
            Citation = $"{factor.Citation} (factor {factor.FactorId}, {factor.Source})",
        };
    }

    private Finding? FactorFault(EmissionRow row)
    {
        var problem = factors.GetValueOrDefault(row.FactorId) switch
        {
            null when !row.FactorId.IsEmpty =>
                $"factor {row.FactorId} is not in factors, or its row there is faulty. Add it, or correct the id.",
            null => row.FactorKg is null ? "this row has no factor. Give factor_kg, or a factor_id." : null,
            var factor when !row.Unit.IsEmpty && row.Unit != factor.Unit =>
                $"the quantity is in {row.Unit}, but factor {factor.FactorId} is for {factor.Unit}. Convert the quantity, or name another factor.",
            var factor when Contradicts(row, factor) =>
                $"this row's own factor_kg or gas differs from that of factor {factor.FactorId}. Keep one of the two.",
            _ => null,
        };
        return problem is null ? null : row.Source.Finding("factor-unusable", Severity.Blocking, problem);
    }

    private static bool Contradicts(EmissionRow row, FactorRow factor)
    {
        var hasOtherValue = row.FactorKg is { } own && own != factor.FactorKg;
        var hasOtherGas = row.Gas is { } gas && gas != (factor.Gas ?? Gas.CO2e);
        return hasOtherValue || hasOtherGas;
    }

    private static Finding? SpreadFault(EmissionRow row)
    {
        var problem = row switch
        {
            { Spread: null, SpreadOver: null } => null,
            { Spread: null } =>
                "spread_over is given without spread. Set spread to years or tonnes, or clear spread_over.",
            _ when row.Category is not (Category.Establishment or Category.EndOfLife) || !NamesNeither(row) =>
                "only an establishment or end-of-life row that names no batch or delivery may be spread. Clear spread and spread_over.",
            { SpreadOver: not > 0 } => "spread needs a spread_over above 0. Fill it in.",
            { Spread: Spread.Years } when row.SpreadOver > LongestSpread.Value =>
                $"a row may be spread over at most {LongestSpread} years. Shorten spread_over.",
            _ => null,
        };
        return problem is null ? null : row.Source.Finding("spread-not-allowed", Severity.Blocking, problem);
    }

    private static bool NamesNeither(EmissionRow row) => row.BatchId.IsEmpty && row.DeliveryId.IsEmpty;
}
