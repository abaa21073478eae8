using Charledger.Core.Charges;
using Charledger.Core.Findings;
using Charledger.Core.Methodologies.Acr.Parameters;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Statements;

namespace Charledger.Core.Methodologies.Acr.Baselines;

/// <summary>The fossil fuel whose place the project's bio-oil, syngas and heat took, on an energy basis (Eq. 20 to 22).</summary>
internal static class DisplacedFuels
{
    /// <summary>About three times what coal emits. It catches a factor in grams, or for another unit than the calorific value.</summary>
    private const double MostKgPerGj = 300;

    private static readonly Dictionary<Coproduct, (Energy Energy, Equation Equation)> ByKind = new()
    {
        [Coproduct.BioOil] = (Energy.Oil, new("20", Account.Baseline, "displaced-oil")),
        [Coproduct.Syngas] = (Energy.Gas, new("21", Account.Baseline, "displaced-gas")),
        [Coproduct.Heat] = (Energy.Heat, new("22", Account.Baseline, "displaced-heat")),
    };

    public static IEnumerable<Charge?> Charges(AcrProject project, Exclusions exclusions) =>
        project
            .Records.Coproducts.OrderBy(row => row.CoproductId)
            .ThenBy(row => row.Fuel)
            .GroupBy(row => row.CoproductId)
            .SelectMany(fuels => OfCoproduct(project, exclusions, fuels));

    private static IEnumerable<Charge?> OfCoproduct(
        AcrProject project,
        Exclusions exclusions,
        IGrouping<Id, CoproductRow> fuels
    )
    {
        var first = fuels.First();
        if (exclusions.Of(ByKind[first.Kind].Energy) is { } reason)
        {
            project.Findings.Add(
                first.Kind.Word(),
                first.Source,
                "displacement-excluded",
                Severity.Warning,
                $"{first.Kind.Word()} earns nothing, since {reason}."
            );
        }
        else if (Fault(project, fuels) is { } fault)
        {
            project.Findings.Add(
                fuels.Key,
                first.Source,
                "coproduct-unusable",
                Severity.Warning,
                $"coproduct {fuels.Key} is left out. {fault}"
            );
        }
        else
        {
            return fuels.Select(row => Displaced(project, row));
        }

        return [];
    }

    private static Charge? Displaced(AcrProject project, CoproductRow row)
    {
        Factor[] energy =
            row.Kind == Coproduct.Heat
                ?
                [
                    new("GJ of heat", row.Quantity),
                    new("1 / efficiency of the heating system", 100 / row.EfficiencyPct!.Value),
                ]
                : [new($"units of {row.Kind.Word()}", row.Quantity), new("GJ for each unit", row.GjPerUnit!.Value)];
        Factor[] factors =
        [
            .. energy,
            new($"share that offsets {row.Fuel}", Fraction.FromPct(row.OffsetPct).Value),
            new("units of fuel for each GJ", 1 / row.FuelGjPerUnit!.Value),
            new("kg CO2e for each unit of fuel", Co2ePerUnit(project, row)),
            new("t for each kg", 0.001),
        ];
        return project
            .Term(ByKind[row.Kind].Equation, row.Date)
            .Charge($"{row.CoproductId} {row.Fuel}", factors, new OnDate(row.Date), row.Source, note: row.Citation);
    }

    private static double Co2ePerUnit(AcrProject project, CoproductRow row) =>
        row.Co2Kg + row.Ch4Kg * project.MethaneGwp.Value + row.N2oKg * project.NitrousOxideGwp.Value;

    private static string? Fault(AcrProject project, IEnumerable<CoproductRow> fuels) =>
        fuels.DistinctBy(row => (row.Date, row.Kind, row.Quantity, row.GjPerUnit)).Count() > 1
            ? "Its rows differ in date, kind, quantity or gj_per_unit. Make them agree."
        : Math.Round(fuels.Sum(row => row.OffsetPct), 6) > 100 ? "Its offset_pct add up to over 100. Correct them."
        : fuels.First().Date < project.Joined.Settings.Start
            ? "It is dated before the project's start. Correct the date."
        : fuels.Any(row => row.FuelGjPerUnit is not > 0) ? "Fill in fuel_gj_per_unit, the fuel's net calorific value."
        : fuels.Any(row => Co2ePerUnit(project, row) / row.FuelGjPerUnit > MostKgPerGj)
            ? $"Its fuel comes to over {MostKgPerGj.Show()} kg CO2e for each GJ, which no fuel does. Give the gases in kg, for the same unit as fuel_gj_per_unit."
        : fuels.Any(row => row is { Kind: Coproduct.Heat, EfficiencyPct: not > 0 })
            ? "Fill in efficiency_pct, that of the heating system which it replaced."
        : fuels.Any(row => row is { Kind: not Coproduct.Heat, GjPerUnit: null })
            ? "Fill in gj_per_unit, its own net calorific value."
        : null;
}
