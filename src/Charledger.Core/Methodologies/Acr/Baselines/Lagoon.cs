using Charledger.Core.Charges;
using Charledger.Core.Findings;
using Charledger.Core.Loads;
using Charledger.Core.Methodologies.Acr.Inputs;
using Charledger.Core.Records;
using static Charledger.Core.Methodologies.Acr.Inputs.AcrParameters;

namespace Charledger.Core.Methodologies.Acr.Baselines;

/// <summary>
/// The lagoon that one feedstock would have gone to: its methane and its nitrous oxide (Eq. 7). A year's COD is the
/// divisor of fT (Eq. 11) and a factor of the methane (Eq. 8, 13 and 14), so it cancels. That leaves a sum over months,
/// each of which is a charge.
/// </summary>
internal sealed class Lagoon(AcrProject project, Id feedstock, IReadOnlyList<Diversion> diversions)
{
    private static readonly AcrEquation MethaneEquation = new("8 to 14", Account.Baseline, "lagoon");
    private static readonly AcrEquation NitrousOxideEquation = new("15 to 17", Account.Baseline, "lagoon");

    public static IEnumerable<Charge?> Charges(AcrProject project)
    {
        var diversions = project
            .Diversions.Where(diversion => diversion.Row.Fate == Fate.Lagoon)
            .ToLookup(diversion => diversion.Row.Feedstock);
        var months = project
            .Records.Lagoons.OrderBy(row => row.Feedstock)
            .ThenBy(row => row.Month)
            .ToLookup(row => row.Feedstock);
        foreach (var unmeasured in diversions.Where(feedstock => !months.Contains(feedstock.Key)))
        {
            project.Findings.Add(
                unmeasured.Key,
                unmeasured.First().Row.Source,
                "lagoon-months-missing",
                Severity.Warning,
                $"the lagoon baseline of {unmeasured.Key} is left out, since it goes by month. "
                    + "Add a row to lagoons for each month."
            );
        }

        return months.SelectMany(rows => new Lagoon(project, rows.Key, [.. diversions[rows.Key]]).Through(rows));
    }

    private IEnumerable<Charge?> Through(IEnumerable<LagoonRow> rows)
    {
        LagoonMonth? before = null;
        foreach (var row in rows.Where(row => LagoonMonth.LastDayOf(row) >= project.Joined.Settings.Start))
        {
            var carried = before is not null && CarriesOver(before.Row, row) ? before : null;
            var takers = Takers(row);
            var draft = project.Draft(MethaneEquation, LagoonMonth.LastDayOf(row), feedstock);
            var month = new LagoonMonth(row, draft[Effluent], takers, carried);

            if (month.CodAvailable.Value != 0)
                yield return Methane(month, draft);
            foreach (var charge in NitrousOxide(month, takers))
                yield return charge;
            before = month;
        }
    }

    /// <summary>
    /// Eq. 11 balances the months of one year. A month without a row has no temperature, so nothing is carried past it.
    /// </summary>
    private bool CarriesOver(LagoonRow before, LagoonRow month)
    {
        var isNext = before.Month.AddMonths(1) == month.Month;
        var isSameYear = project.YearOf(LagoonMonth.LastDayOf(before)) == project.YearOf(LagoonMonth.LastDayOf(month));
        if (before.Emptied || !isSameYear)
            return false;
        if (!isNext)
        {
            project.Findings.Add(
                feedstock,
                month.Source,
                "lagoon-months-missing",
                Severity.Warning,
                $"{feedstock} has no row between {LagoonMonth.NameOf(before)} and {LagoonMonth.NameOf(month)}, so no "
                    + "COD is carried across. Add those months, with a volume of 0 if nothing came."
            );
        }

        return isNext;
    }

    /// <summary>
    /// The batches that were being made from the feedstock in a month, each with its part of their dry mass.
    /// </summary>
    private List<(BatchStock Stock, double Part)> Takers(LagoonRow month)
    {
        if (month.VolumeM3 == 0)
            return [];

        var running = diversions
            .Where(diversion => diversion.Stock.Batch.Start <= LagoonMonth.LastDayOf(month))
            .Where(diversion => diversion.Date >= month.Month && diversion.DryMass.Value > 0)
            .ToList();
        if (running.Count == 0)
        {
            var name = LagoonMonth.NameOf(month);
            project.Findings.Add(
                $"{feedstock} {name}",
                month.Source,
                "lagoon-month-unused",
                Severity.Warning,
                $"no batch was being made in {name} from {feedstock} with the fate lagoon, so this volume is left out. "
                    + "Add the batch's row to feedstocks, or correct this one."
            );
        }

        var mass = running.Sum(diversion => diversion.DryMass.Value);
        return [.. running.Select(diversion => (diversion.Stock, diversion.DryMass.Value / mass))];
    }

    /// <summary>Eq. 8 and 9: GWP × Bo × COD × MCF, where MCF = fd × fT × 0.89.</summary>
    private Charge? Methane(LagoonMonth month, ChargeDraft draft)
    {
        ChargeFactor[] factors =
        [
            new("t COD available", month.CodAvailable),
            new("fT, for the month's temperature", month.TemperatureFactor),
            new("fd, for the depth", LagoonEquations.DepthFactor(draft[Depth])),
            new("conservativeness", LagoonEquations.Conservativeness),
            draft.FactorOf(HistoryDiscount),
            draft.FactorOf(MethaneCapacity),
            project.MethaneGwp,
        ];
        return draft.Finish($"{month.Name} CH4", factors, During(month.Row, month.PartsOfCod()), month.Row.Source);
    }

    /// <summary>
    /// Eq. 15 shows a factor of 1/1000, but its variables are all in tonnes already, so that is not applied.
    /// </summary>
    private IEnumerable<Charge?> NitrousOxide(LagoonMonth month, List<(BatchStock, double)> takers)
    {
        var row = month.Row;
        if (takers.Count == 0)
            return [];
        if (row.NitrogenTM3 is not { } nitrogen)
        {
            project.Findings.Add(
                feedstock,
                row.Source,
                "lagoon-nitrogen-missing",
                Severity.Warning,
                $"the lagoon's N2O is left out for each month of {feedstock} without nitrogen_t_m3. "
                    + "Fill it in, with 0 if the feedstock is not manure."
            );
            return [];
        }

        return nitrogen > 0 ? [Of("direct", DirectN2o), Of("indirect", Volatilised, IndirectN2o)] : [];

        Charge? Of(string path, params SiteParameter[] rates)
        {
            var draft = project.Draft(NitrousOxideEquation, LagoonMonth.LastDayOf(row), feedstock);
            ChargeFactor[] factors =
            [
                new("m³", month.Volume),
                new("t N for each m³", nitrogen),
                .. rates.Select(draft.FactorOf),
                new("N2O-N to N2O", LagoonEquations.NitrogenToN2o),
                project.NitrousOxideGwp,
            ];
            return draft.Finish($"{month.Name} {path} N2O", factors, During(row, takers), row.Source);
        }
    }

    private AsCredited During(LagoonRow month, List<(BatchStock, double)> batches) =>
        new(month.Month, LagoonMonth.LastDayOf(month), batches, project.Joined.Periods);
}
