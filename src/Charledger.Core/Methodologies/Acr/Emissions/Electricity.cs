using Charledger.Core.Charges;
using Charledger.Core.Findings;
using Charledger.Core.Methodologies.Acr.Baselines;
using Charledger.Core.Methodologies.Acr.Parameters;
using Charledger.Core.Records;
using Charledger.Core.Statements;
using static Charledger.Core.Methodologies.Acr.Parameters.AcrParameters;

namespace Charledger.Core.Methodologies.Acr.Emissions;

/// <summary>Electricity sent off site (Eq. 19) and drawn from the grid (Eq. 26), each × the grid's factor.</summary>
internal static class Electricity
{
    private static readonly Equation Displaced = new("19", Account.Baseline, "displaced-electricity");
    private static readonly Equation Drawn = new("26", Account.Emissions, Category.Operations.Word());
    private static readonly Factor TonnesPerKg = new("t for each kg", 0.001);

    public static IEnumerable<Charge?> Charges(AcrProject project, Exclusions exclusions)
    {
        var excluded = exclusions.Of(Energy.Electricity);
        foreach (
            var year in project
                .Records.Meters.OrderBy(row => row.Date)
                .ThenBy(row => row.ReadingId)
                .GroupBy(row => project.YearOf(row.Date))
        )
        {
            var exports = year.Where(row => row.ExportedKwh > 0 && year.Key.Number >= 1).ToList();
            if (excluded is not null && exports.Count > 0)
            {
                project.Findings.Add(
                    "electricity",
                    exports[0].Source,
                    "displacement-excluded",
                    Severity.Warning,
                    $"exported electricity earns nothing, since {excluded}."
                );
            }

            var earned = excluded is null
                ? exports.Select(row => Exported(project, row)).OfType<Charge>().ToList()
                : [];
            var selfSupplied =
                earned.Count == 0 && Math.Round(year.Sum(row => row.GeneratedKwh - Consumed(row)), 6) >= 0;
            foreach (
                var charge in earned.Concat(
                    year.Where(row => row.GridKwh > 0).Select(row => FromGrid(project, row, selfSupplied))
                )
            )
            {
                yield return charge;
            }
        }
    }

    private static double Consumed(MeterRow row) => row.GridKwh + row.GeneratedKwh - row.ExportedKwh;

    private static Charge? Exported(AcrProject project, MeterRow row)
    {
        var term = project.Term(Displaced, row.Date);
        return term.Charge(
            $"{row.ReadingId} exported",
            [new("kWh", row.ExportedKwh), term[GridFactor], TonnesPerKg],
            new OnDate(row.Date),
            row.Source
        );
    }

    /// <summary>A year in which the plant made at least what it used, and earned nothing for its exports, bears none. Its rows stay in view.</summary>
    private static Charge? FromGrid(AcrProject project, MeterRow row, bool selfSupplied)
    {
        var term = project.Term(Drawn, row.Date);
        Factor[] factors = [new("kWh", row.GridKwh), term[GridFactor], TonnesPerKg];
        if (selfSupplied && term.IsIncomplete)
            return null;

        var charge = term.Charge($"{row.ReadingId} grid", factors, new OnDate(row.Date), row.Source);
        return selfSupplied ? charge!.WaivedBy("self-supplied in this year") : charge;
    }
}
