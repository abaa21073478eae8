using Charledger.Core.Checklists;
using Charledger.Core.Credits;
using Charledger.Core.Loads;
using Charledger.Core.Projects;
using Charledger.Core.Records;

namespace Charledger.Core.Statements;

/// <summary>The rows of a period's loads that may store carbon and are held, for any reason.</summary>
/// <param name="MassT">Their mass, as far as it is known.</param>
/// <param name="Tco2e">About what they would store, as far as that is known.</param>
internal sealed record HeldLoads(int Count, double MassT, double Tco2e)
{
    public static HeldLoads Of(PeriodAccount account, Stakes stakes)
    {
        var (period, project) = (account.Period, account.Deliveries.Project);
        var withoutStock = project.Orphans.Concat<Row>(project.Records.Rejected);
        var (count, mass, tco2e) = (withoutStock.Count(row => IsLoadOf(period, row)), 0.0, 0.0);
        foreach (var stock in account.Delivered)
        {
            foreach (ref readonly var load in stock.LoadsIn(period))
            {
                if (load.Status == DeliveryStatus.Held && IsLoadOf(period, load.Row))
                    (count, mass, tco2e) = (count + 1, mass + load.Drawn.Value, tco2e + stakes.Of(load));
            }
        }

        return new(count, CreditBalance.Rounded(mass), CreditBalance.Rounded(tco2e));
    }

    /// <summary>A faulty row's use may be the very thing that could not be read.</summary>
    private static bool IsLoadOf(Period period, Row row) =>
        row switch
        {
            DeliveryRow load => (load.MayStore() || load.Fault is not null) && period.Takes(load.Date),
            RejectedRow { Kind: RecordKind.Deliveries, Date: { } day } => period.Takes(day),
            _ => false,
        };
}
