using Charledger.Core.Charges;
using Charledger.Core.Equations;
using Charledger.Core.Factors;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Methodologies.Acr.Inputs;
using Charledger.Core.Quantities;
using Charledger.Core.Records;

namespace Charledger.Core.Methodologies.Acr;

/// <summary>
/// The balances of mass and energy that section 6.3 asks for. A baseline grows with what the developer states, so a
/// figure in the wrong unit would earn without limit. The protocol gives no tolerances: these fail only what no plant
/// can do.
/// </summary>
internal static class Balances
{
    private const double GjPerKwh = 0.0036;

    private static readonly AcrEquation Section = new("6.3", Account.Baseline, "balance");
    private static readonly Citation Tolerances = AcrText.OurReading("section 6.3");

    private static readonly Parameter LeastYield = new(
        "Least_yield_pct",
        5,
        "%",
        "The least dry mass of a batch, of its feedstock's",
        Tolerances
    );

    private static readonly Parameter UsualEnergy = new(
        "Usual_feedstock_energy",
        20,
        "GJ/dry t",
        "The energy in a feedstock whose calorific value is not stated",
        Tolerances
    );

    private static readonly Parameter MostCod = new(
        "Most_COD",
        2,
        "t/dry t",
        "The most COD of a lagoon, for the feedstock that was diverted from it",
        Tolerances
    );

    public static IEnumerable<Parameter> Limits => [LeastYield, UsualEnergy, MostCod];

    /// <param name="end">The period's last day. The energy and the COD are summed from the project's start.</param>
    public static IEnumerable<Finding> Unclosed(AcrProject project, DateOnly end)
    {
        var used = project.Diversions.Where(diversion => !(diversion.Stock.Batch.Start > end)).ToList();
        return [.. OfMass(project), .. OfEnergy(project, used, end), .. OfLagoons(project, used, end)];
    }

    private static IEnumerable<Finding> OfMass(AcrProject project) =>
        from batch in project.Diversions.GroupBy(diversion => diversion.Stock)
        let feedstock = batch.Sum(diversion => diversion.DryMass.Value)
        let produced = batch.Key.Mass.Produced?.Value
        where produced is not null && Math.Round(produced.Value - feedstock * LeastYield.Value / 100, 6) < 0
        select batch
            .First()
            .Row.Source.Finding(
                "mass-balance",
                Severity.Blocking,
                $"batch {batch.Key.Batch.Id} is {produced.Value.Show()} dry t from {feedstock.Show()} dry t "
                    + $"of feedstock, a yield under {LeastYield} %. "
                    + "Check that dry_t is in tonnes and yield_pct in percent, and the batch's own amount."
            ) with
        {
            BatchId = batch.Key.Batch.Id.Text,
        };

    private static IEnumerable<Finding> OfEnergy(AcrProject project, List<Diversion> used, DateOnly end)
    {
        var supplied = Supplied(project)
            .Where(row => row.Date >= project.Joined.Settings.Start && row.Date <= end)
            .ToList();
        var given = supplied.Sum(row => row.Gj);
        var taken = used.Sum(diversion => diversion.DryMass.Value * GjPerDryTonne(project, diversion));

        if (Math.Round(given - taken, 6) <= 0)
            yield break;
        yield return supplied
            .MaxBy(row => row.Gj)
            .Source.Finding(
                "energy-balance",
                Severity.Blocking,
                $"up to {end.Iso()} the plant is said to have supplied {given.Show(1)} GJ, "
                    + $"but its feedstock held only {taken.Show(1)}. This row is the largest. "
                    + "Check that heat is in GJ and electricity in kWh, and that each batch has its row in feedstocks."
            );
    }

    /// <summary>A co-product has a row for each fuel that it displaced, and each row states the whole of it.</summary>
    private static IEnumerable<(DateOnly Date, double Gj, RowSource Source)> Supplied(AcrProject project)
    {
        var factors = new ProjectFactors(project.Records);
        return
        [
            .. from fuels in project.Records.Coproducts.GroupBy(row => row.CoproductId)
            let row = fuels.MaxBy(row => row.Quantity)!
            select (row.Date, row.Quantity * (row.Kind == Coproduct.Heat ? 1 : row.GjPerUnit ?? 0), row.Source),
            .. project.Records.Meters.Select(row => (row.Date, row.ExportedKwh * GjPerKwh, row.Source)),
            .. from row in project.Records.Emissions
            where row.Category == Category.Avoided
            let unit = row.Unit.IsEmpty ? factors.Find(row.FactorId)?.Unit.Text : row.Unit.Text
            select (row.Date, row.Quantity * ActivityUnits.Ratio(unit ?? "", "GJ") ?? 0, row.Source),
        ];
    }

    private static double GjPerDryTonne(AcrProject project, Diversion diversion)
    {
        var site = project.Draft(Section, diversion.Date, diversion.Row.Feedstock);
        var stated = site[AcrParameters.CalorificValue];
        return site.IsIncomplete ? UsualEnergy.Value : stated.Value;
    }

    private static IEnumerable<Finding> OfLagoons(AcrProject project, List<Diversion> used, DateOnly end) =>
        from months in project
            .Records.Lagoons.Where(row => row.Month <= end && row.Month.AddMonths(1) > project.Joined.Settings.Start)
            .GroupBy(row => row.Feedstock)
        let cod = months.Sum(row => row.VolumeM3 * row.CodTM3)
        let diverted = used.Where(diversion =>
                diversion.Row.Fate == Fate.Lagoon && diversion.Row.Feedstock == months.Key
            )
            .Sum(diversion => diversion.DryMass.Value)
        where Math.Round(cod - MostCod.Value * diverted, 6) > 0
        orderby months.Key
        select months
            .MaxBy(row => row.VolumeM3 * row.CodTM3)!
            .Source.Finding(
                "lagoon-balance",
                Severity.Blocking,
                $"up to {end.Iso()} the lagoon of {months.Key} is given {cod.Show(1)} t of COD, "
                    + $"over twice the {diverted.Show(1)} dry t that were diverted from it. "
                    + "This month is the largest. Check that volumes are in m³ and COD in t/m³, "
                    + "and that each batch has its row in feedstocks."
            );
}
