using Charledger.Core.Equations;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Loads;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Charges;

/// <summary>Rows of <c>emissions</c> as charges: quantity × factor × the gas's warming potential.</summary>
internal sealed class EmissionCharges(
    Deliveries deliveries,
    IChargeRules rules,
    ChargeTargets targets,
    ActivityCharges activities
)
{
    private const double MostAvoidedTco2e = 1_000_000;

    private readonly JoinedProject project = deliveries.Project;

    public static Parameter LongestSpread { get; } =
        new(
            "Longest_spread",
            20,
            "years",
            "The longest time over which establishment and end-of-life emissions may be spread",
            Citation.Module("The registries' modules on emissions accounting", "amortization")
        );

    /// <summary>Each row that is left out gets a finding.</summary>
    public IEnumerable<Charge> All()
    {
        var exclusion = rules.AvoidedExclusion(project);
        foreach (var row in project.Records.Emissions.OrderBy(row => row.EmissionId))
        {
            if (activities.Report(targets.Missing(row, row.BatchId, row.DeliveryId)))
                continue;
            if (activities.FactorOf(row, row.Unit) is not { } factor)
                continue;
            if (activities.Report(SpreadFault(row) ?? EarnsNothing(row, exclusion)))
                continue;
            if (ChargeOf(row, factor) is not { } charge)
                continue;

            if (row.Category == Category.Avoided && charge.Total.Value > MostAvoidedTco2e)
                activities.Report(Impossible(charge));
            else
                yield return charge;
        }
    }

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
            $"this row avoids over {MostAvoidedTco2e.Show()} t CO2e, which is beyond any plant, "
                + "and is left out. Correct its quantity or its factor."
        );

    private Charge? ChargeOf(EmissionRow row, EmissionFactor factor)
    {
        var unit = row.Unit.IsEmpty ? factor.Unit : row.Unit;
        var activity = new Activity(row, row.EmissionId, row.Category, [new(unit.Text, row.Quantity)], unit)
        {
            Account = row.Category == Category.Avoided ? rules.AvoidedAccount!.Value : Account.Emissions,
        };
        if (activities.ChargeOf(activity, factor, TimingOf(row)) is not { } charge)
            return null;
        return charge with
        {
            BatchId = row.BatchId,
            DeliveryId = row.DeliveryId,
            Shared = row.Shared && row.Category != Category.Leakage,
            Citation = charge.Citation ?? row.Citation,
            Carries = row.Category == Category.Transport ? CargoOf(row) : null,
        };
    }

    /// <summary>Transport that names a load carried product, and one that names only a batch brought its feedstock.</summary>
    private static Cargo? CargoOf(EmissionRow row) =>
        row switch
        {
            { Carries: { } stated } => stated,
            { DeliveryId.IsEmpty: false } => Cargo.Product,
            { BatchId.IsEmpty: false } => Cargo.Feedstock,
            _ => null,
        };

    private Timing TimingOf(EmissionRow row)
    {
        // Closing the plant down is paid for from the start, and not left to a year in which nothing may be credited.
        var isClosingDown = row.Category == Category.EndOfLife && NamesNeither(row);
        var date = isClosingDown && row.Date > project.Settings.Start ? project.Settings.Start : row.Date;

        return row.Spread switch
        {
            Spread.Years => OverDays.OfYears(date, row.SpreadOver!.Value),
            Spread.Tonnes => new OverTonnes(new Tonnes(row.SpreadOver!.Value), deliveries),
            _ => targets.TimingOf(date, row.BatchId, row.DeliveryId),
        };
    }

    private static Finding? SpreadFault(EmissionRow row)
    {
        var problem = row switch
        {
            { Spread: null, SpreadOver: null } => null,
            { Spread: null } =>
                "spread_over is given without spread. Set spread to years or tonnes, or clear spread_over.",
            _ when row.Category is not (Category.Establishment or Category.EndOfLife) || !NamesNeither(row) =>
                "only an establishment or end-of-life row that names no batch or delivery may be spread. "
                    + "Clear spread and spread_over.",
            { SpreadOver: not > 0 } => "spread needs a spread_over above 0. Fill it in.",
            { Spread: Spread.Years } when row.SpreadOver > LongestSpread.Value =>
                $"a row may be spread over at most {LongestSpread} years. Shorten spread_over.",
            _ => null,
        };
        return problem is null ? null : row.Source.Finding("spread-not-allowed", Severity.Blocking, problem);
    }

    private static bool NamesNeither(EmissionRow row) => row.BatchId.IsEmpty && row.DeliveryId.IsEmpty;
}
