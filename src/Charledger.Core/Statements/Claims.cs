using Charledger.Core.Charges;
using Charledger.Core.Credits;
using Charledger.Core.Loads;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Slips;

namespace Charledger.Core.Statements;

/// <summary>What raises a period's credits on the developer's word alone, for a verifier to check.</summary>
internal sealed class Claims
{
    private readonly Tally temperatures = new(
        "typed-temperature",
        "Temperatures were typed and not read from the map. Colder earns more."
    );
    private readonly Tally dryMasses = new(
        "dry-mass",
        "Deliveries or their batches were given as dry tonnes, so no measured moisture was taken out."
    );
    private readonly Tally loadMoisture = new(
        "load-moisture",
        "Deliveries state their own moisture, and it was used in place of a laboratory's."
    );
    private readonly Tally batchMoisture = new(
        "batch-moisture",
        "Batches have no laboratory moisture, so the one in their row was used."
    );
    private readonly Tally avoided = new("avoided", "Avoided emissions were stated by the developer.");
    private readonly Tally baseline = new(
        "baseline",
        "Baselines rest on what the developer states: each feedstock's fate, mass and composition, "
            + "and the energy that was supplied."
    );
    private readonly Tally waived = new(
        "self-supplied",
        "Grid electricity was not charged, since the developer's meters show that the plant made all it used."
    );
    private readonly Tally shared = new(
        "shared",
        "Emissions were marked as shared, which puts these tonnes on co-products."
    );
    private readonly Tally spread = new("spread", "Emissions were spread, which leaves these tonnes to later periods.");
    private readonly Tally ownFactors = new(
        "own-factor",
        "These tonnes rest on emission factors that the developer states, and that are not the library's. "
            + "Check each against its source."
    );
    private readonly Tally onward = new(
        "onward-trip",
        "Trips are said to have gone on with another load, so these tonnes for their way back were not charged."
    );

    private readonly Tally repeated = new(
        "repeated-load",
        "Deliveries have the day, batch, amount and place of another, and no ticket shows that they are separate loads."
    );

    public static List<Claim> Of(PeriodAccount account, IEnumerable<RepeatedLoad> repeats)
    {
        var claims = new Claims();
        foreach (var repeat in repeats)
            claims.repeated.Add(repeat.Stored, repeat.Row.Source);
        foreach (var stock in account.Delivered)
        {
            foreach (ref readonly var load in stock.LoadsIn(account.Period))
                claims.Add(load, stock);
        }

        foreach (var due in account.Charges)
            claims.Add(due);
        foreach (
            var charges in account
                .Charges.Where(due => due.Charge.OwnFactor is not null)
                .GroupBy(due => due.Charge.OwnFactor)
        )
        {
            claims.ownFactors.Add(new Tco2e(charges.Sum(due => due.Amount.Value)), charges.Key!.Value);
        }

        Tally[] all =
        [
            claims.temperatures,
            claims.dryMasses,
            claims.loadMoisture,
            claims.batchMoisture,
            claims.avoided,
            claims.baseline,
            claims.waived,
            claims.shared,
            claims.spread,
            claims.repeated,
            claims.ownFactors,
            claims.onward,
        ];
        return [.. all.Select(tally => tally.Claim).Where(claim => claim.Rows > 0)];
    }

    private void Add(in Load load, BatchStock stock)
    {
        if (load.Status != DeliveryStatus.Credited)
            return;
        if (load.TemperatureIsTyped)
            temperatures.Add(load.Stored, load.Row.Source);
        if (load.Row.Unit == AmountUnit.DryTonne || stock.Batch.Row!.Unit == AmountUnit.DryTonne)
            dryMasses.Add(load.Stored, load.Row.Source);
        if (stock.Mass.WeighingOf(load.Row).MoisturePct is not { } moisture)
            return;
        if (moisture == load.Row.MoisturePct)
            loadMoisture.Add(load.Stored, load.Row.Source);
        else if (stock.Mass.MoistureIsTyped)
            batchMoisture.Add(load.Stored, load.Row.Source);
    }

    private void Add(DueCharge due)
    {
        var charge = due.Charge;
        if (charge.Category == Category.Avoided.Word())
        {
            avoided.Add(due.Amount, charge.Source);
            return;
        }

        if (charge.Account == Account.Baseline)
            baseline.Add(due.Amount, charge.Source);
        waived.Add(charge.Waived * due.Share, charge.Source);
        shared.Add(charge.Total * due.Share * due.SharedFraction.Rest, charge.Source);
        if (charge.Timing is OverDays or OverTonnes)
            spread.Add(due.Deferred, charge.Source);
        if (charge.IsOneWay)
            onward.Add(due.Amount, charge.Source);
    }

    private sealed class Tally(string code, string message)
    {
        private const int MostSources = 10;
        private readonly List<RowSource> sources = [];
        private Tco2e total;
        private int rows;
        private RowSource? last;

        public Claim Claim => new(code, message, CreditBalance.Rounded(total.Value), rows, sources);

        public void Add(Tco2e tonnes, RowSource source)
        {
            if (tonnes.Value <= 0)
                return;
            total += tonnes;

            // One row may give several charges, one after the other.
            if (source != last && rows++ < MostSources)
                sources.Add(source);
            last = source;
        }
    }
}
