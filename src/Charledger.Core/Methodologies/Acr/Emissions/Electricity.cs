using Charledger.Core.Charges;
using Charledger.Core.Findings;
using Charledger.Core.Methodologies.Acr.Baselines;
using Charledger.Core.Methodologies.Acr.Inputs;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using static Charledger.Core.Methodologies.Acr.Inputs.AcrParameters;

namespace Charledger.Core.Methodologies.Acr.Emissions;

/// <summary>Electricity sent off site (Eq. 19) and drawn from the grid (Eq. 26), each × the grid's factor.</summary>
internal static class Electricity
{
    private static readonly AcrEquation Displaced = new("19", Account.Baseline, "displaced-electricity");
    private static readonly AcrEquation Drawn = new("26", Account.Emissions, Category.Operations.Word());

    public static IEnumerable<Charge?> Charges(AcrProject project, Exclusions exclusions)
    {
        var years = project
            .Records.Meters.OrderBy(row => row.Date)
            .ThenBy(row => row.ReadingId)
            .GroupBy(row => project.YearOf(row.Date));
        var exclusion = exclusions.Of(Energy.Electricity);
        foreach (var year in years)
        {
            var earned = year.Key.Number >= 1 ? Exports(project, year, exclusion) : [];
            var madeAllItUsed = Math.Round(year.Sum(row => row.GeneratedKwh - Consumed(row)), 6) >= 0;
            var selfSupplied = earned.Count == 0 && madeAllItUsed;
            var drawn = year.Where(row => row.GridKwh > 0).Select(row => FromGrid(project, row, selfSupplied));
            foreach (var charge in earned.Concat(drawn))
                yield return charge;
        }
    }

    /// <param name="exclusion">Why exported electricity earns nothing, if it does not.</param>
    private static List<Charge> Exports(AcrProject project, IEnumerable<MeterRow> year, string? exclusion)
    {
        var exports = year.Where(row => row.ExportedKwh > 0).ToList();
        if (exclusion is null || exports.Count == 0)
            return [.. exports.Select(row => Exported(project, row)).OfType<Charge>()];

        project.Findings.Add(
            "electricity",
            exports[0].Source,
            "displacement-excluded",
            Severity.Warning,
            $"exported electricity earns nothing, since {exclusion}."
        );
        return [];
    }

    private static double Consumed(MeterRow row) => row.GridKwh + row.GeneratedKwh - row.ExportedKwh;

    private static Charge? Exported(AcrProject project, MeterRow row)
    {
        var draft = project.Draft(Displaced, row.Date);
        return draft.Finish(
            $"{row.ReadingId} exported",
            [new("kWh", row.ExportedKwh), draft.FactorOf(GridFactor), ChargeFactor.TonnesPerKg],
            new OnDate(row.Date),
            row.Source
        );
    }

    /// <summary>
    /// A year in which the plant made at least what it used, and earned nothing for its exports, bears none. Its rows
    /// stay in view.
    /// </summary>
    private static Charge? FromGrid(AcrProject project, MeterRow row, bool selfSupplied)
    {
        var draft = project.Draft(Drawn, row.Date);
        ChargeFactor[] factors = [new("kWh", row.GridKwh), draft.FactorOf(GridFactor), ChargeFactor.TonnesPerKg];
        if (selfSupplied && draft.IsIncomplete)
            return null;

        var charge = draft.Finish($"{row.ReadingId} grid", factors, new OnDate(row.Date), row.Source);
        return selfSupplied ? charge!.WaivedBy("self-supplied in this year") : charge;
    }
}
