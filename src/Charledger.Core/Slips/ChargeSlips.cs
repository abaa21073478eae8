using Charledger.Core.Charges;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Slips;

/// <summary>Charges that no period will bear, or that stand out from their series.</summary>
internal static class ChargeSlips
{
    private static readonly SlipKind Late = new(
        Code: "charge-after-last-period",
        "No period bears it yet. Correct the date if it is wrong; if not, the registry can add a period that takes it."
    );

    private static readonly SlipKind Unusual = new(Code: "quantity-unusual", "Check its quantity and its unit.");

    public static IEnumerable<Slip> In(JoinedProject project, IEnumerable<Charge> charges) =>
        [.. AfterLastPeriod(charges, project.Periods[^1].End), .. StandingOut(project.Records.Emissions)];

    private static IEnumerable<Slip> AfterLastPeriod(IEnumerable<Charge> charges, DateOnly lastEnd) =>
        from charge in charges
        where charge.Account is Account.Emissions or Account.Counterfactual
        let date = (charge.Timing as OnDate)?.Date ?? (charge.Timing as OverDays)?.From
        where date > lastEnd && charge.Total.Value > 0
        select new Slip(
            Late,
            charge.Source,
            $"{charge.Id}, of {charge.Total.Value.Show()} t CO2e, is dated {date.Value.Iso()}, after the last period"
        );

    /// <summary>Trips differ as their distances do, so a row that names a delivery is in no series.</summary>
    private static IEnumerable<Slip> StandingOut(IEnumerable<EmissionRow> rows) =>
        from series in rows.Where(row => row.Quantity > 0 && row.DeliveryId.IsEmpty)
            .OrderBy(row => row.Date)
            .ThenBy(row => row.EmissionId)
            .GroupBy(row => (row.Category, row.Unit, row.Gas, row.FactorId, row.FactorKg))
            .Select(series => series.ToList())
        from odd in Neighbours.StandingOut(series.ConvertAll(row => row.Quantity))
        let row = series[odd.Index]
        select new Slip(
            Unusual,
            row.Source,
            $"{row.EmissionId} has a quantity of {row.Quantity.Show()}, where those around it have about {odd.Usual.Show()}",
            row.Date
        );
}
