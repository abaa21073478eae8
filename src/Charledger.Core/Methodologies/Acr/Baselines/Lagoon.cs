using System.Globalization;
using Charledger.Core.Charges;
using Charledger.Core.Findings;
using Charledger.Core.Methodologies.Acr.Parameters;
using Charledger.Core.Records;
using Charledger.Core.Statements;
using Charledger.Core.Stock;
using static Charledger.Core.Methodologies.Acr.Parameters.AcrParameters;

namespace Charledger.Core.Methodologies.Acr.Baselines;

/// <summary>
/// The lagoon that one feedstock would have gone to: its methane and its nitrous oxide (Eq. 7). A year's COD is the divisor of fT
/// (Eq. 11) and a factor of the methane (Eq. 8, 13 and 14), so it cancels and leaves a sum over months, each of which is a charge.
/// </summary>
internal sealed class Lagoon(AcrProject project, Id feedstock, IReadOnlyList<Diversion> diversions)
{
    private const double Conservativeness = 0.89;
    private const double ActivationEnergy = 15_175; // cal/mol
    private const double GasConstant = 1.986; // cal/(K mol)
    private const double ReferenceKelvin = 303.15;
    private const double ZeroCelsiusInKelvin = 273.15;

    private static readonly Equation MethaneEquation = new("8 to 14", Account.Baseline, "lagoon");
    private static readonly Equation NitrousOxideEquation = new("15 to 17", Account.Baseline, "lagoon");

    /// <summary>Tonnes of COD in the lagoon, by the batch that took them instead.</summary>
    private readonly OrderedDictionary<BatchStock, double> available = [];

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
                $"the lagoon baseline of {unmeasured.Key} is left out, since it goes by month. Add a row to lagoons for each month."
            );
        }

        return months.SelectMany(rows => new Lagoon(project, rows.Key, [.. diversions[rows.Key]]).Through(rows));
    }

    /// <summary>Eq. 10, after van 't Hoff and Arrhenius.</summary>
    public static double TemperatureFactor(double celsius) =>
        Math.Round(celsius + ZeroCelsiusInKelvin, 9) switch
        {
            < 278 => 0.104,
            > 302.5 => 0.95,
            var kelvin => Math.Exp(
                ActivationEnergy * (kelvin - ReferenceKelvin) / (GasConstant * ReferenceKelvin * kelvin)
            ),
        };

    /// <summary>fd of Eq. 9. The protocol puts 2 m in both of the upper bands, and the lower factor is taken.</summary>
    public static double DepthFactor(double metres) =>
        metres < 1 ? 0
        : metres <= 2 ? 0.5
        : 0.7;

    private static DateOnly LastDay(LagoonRow month) => month.Month.AddMonths(1).AddDays(-1);

    private static string NameOf(LagoonRow month) => month.Month.ToString("yyyy-MM", CultureInfo.InvariantCulture);

    private IEnumerable<Charge?> Through(IEnumerable<LagoonRow> months)
    {
        LagoonRow? before = null;
        foreach (var month in months.Where(month => LastDay(month) >= project.Joined.Settings.Start))
        {
            // Eq. 12: available = this month's COD + (1 − last month's fT) × last month's available.
            var left = before is not null && CarriesOver(before, month) ? 1 - TemperatureFactor(before.TempC) : 0;
            foreach (var stock in available.Keys.ToList())
                available[stock] *= left;

            var takers = Takers(month);
            var methane = project.Term(MethaneEquation, LastDay(month), feedstock);
            var inflow = month.VolumeM3 * month.CodTM3 * (1 - methane.ValueOf(Effluent));
            foreach (var (stock, part) in takers)
                available[stock] = available.GetValueOrDefault(stock) + inflow * part;

            if (available.Values.Sum() is not 0 and var total)
                yield return Methane(month, methane, total);
            foreach (var charge in takers.Count > 0 ? NitrousOxide(month, takers) : [])
                yield return charge;
            before = month;
        }
    }

    /// <summary>Eq. 11 balances the months of one year. A month without a row has no temperature, so nothing is carried past it.</summary>
    private bool CarriesOver(LagoonRow before, LagoonRow month)
    {
        var next = before.Month.AddMonths(1) == month.Month;
        var sameLagoonYear = !before.Emptied && project.YearOf(LastDay(before)) == project.YearOf(LastDay(month));
        if (sameLagoonYear && !next)
        {
            project.Findings.Add(
                feedstock,
                month.Source,
                "lagoon-months-missing",
                Severity.Warning,
                $"{feedstock} has no row between {NameOf(before)} and {NameOf(month)}, so no COD is carried across. Add those months, with a volume of 0 if nothing came."
            );
        }

        return next && sameLagoonYear;
    }

    /// <summary>The batches that were being made from the feedstock in a month, each with its part of their dry mass.</summary>
    private List<(BatchStock Stock, double Part)> Takers(LagoonRow month)
    {
        if (month.VolumeM3 == 0)
            return [];

        var running = diversions
            .Where(diversion =>
                diversion.Stock.Batch.Start <= LastDay(month)
                && diversion.Date >= month.Month
                && diversion.DryMass.Value > 0
            )
            .ToList();
        if (running.Count == 0)
        {
            project.Findings.Add(
                $"{feedstock} {NameOf(month)}",
                month.Source,
                "lagoon-month-unused",
                Severity.Warning,
                $"no batch was being made in {NameOf(month)} from {feedstock} with the fate lagoon, so this volume is left out. Add the batch's row to feedstocks, or correct this one."
            );
        }

        var mass = running.Sum(diversion => diversion.DryMass.Value);
        return [.. running.Select(diversion => (diversion.Stock, diversion.DryMass.Value / mass))];
    }

    private Charge? Methane(LagoonRow month, Term term, double codAvailable)
    {
        Factor[] factors =
        [
            new("t COD available", codAvailable),
            new("fT, for the month's temperature", TemperatureFactor(month.TempC)),
            new("fd, for the depth", DepthFactor(term.ValueOf(Depth))),
            new("conservativeness", Conservativeness),
            term[HistoryDiscount],
            term[MethaneCapacity],
            project.MethaneGwp,
        ];
        var batches = available
            .Where(batch => batch.Value > 0)
            .Select(batch => (batch.Key, batch.Value / codAvailable));
        return term.Charge($"{feedstock} {NameOf(month)} CH4", factors, During(month, [.. batches]), month.Source);
    }

    /// <summary>Eq. 15 shows a factor of 1/1000, but its variables are all in tonnes already, so that is not applied.</summary>
    private IEnumerable<Charge?> NitrousOxide(LagoonRow month, List<(BatchStock, double)> takers)
    {
        if (month.NitrogenTM3 is not { } nitrogen)
        {
            project.Findings.Add(
                feedstock,
                month.Source,
                "lagoon-nitrogen-missing",
                Severity.Warning,
                $"the lagoon's N2O is left out for each month of {feedstock} without nitrogen_t_m3. Fill it in, with 0 if the feedstock is not manure."
            );
            return [];
        }

        return nitrogen > 0 ? [Of("direct", DirectN2o), Of("indirect", Volatilised, IndirectN2o)] : [];

        Charge? Of(string path, params Parameter[] rates)
        {
            var term = project.Term(NitrousOxideEquation, LastDay(month), feedstock);
            Factor[] factors =
            [
                new("m³", month.VolumeM3),
                new("t N for each m³", nitrogen),
                .. rates.Select(rate => term[rate]),
                new("N2O-N to N2O", 44.0 / 28),
                project.NitrousOxideGwp,
            ];
            return term.Charge($"{feedstock} {NameOf(month)} {path} N2O", factors, During(month, takers), month.Source);
        }
    }

    private AsCredited During(LagoonRow month, List<(BatchStock, double)> batches) =>
        new(month.Month, LastDay(month), batches, project.Joined.Periods);
}
