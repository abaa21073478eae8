using Charledger.Core.Charges;
using Charledger.Core.Equations;
using Charledger.Core.Findings;
using Charledger.Core.Methodologies.Acr.Inputs;
using Charledger.Core.Projects;
using Charledger.Core.Records;

namespace Charledger.Core.Methodologies.Acr.Baselines;

/// <summary>
/// The fossil fuel whose place the project's bio-oil, syngas and heat took, on an energy basis (Eq. 20 to 22).
/// </summary>
internal static class DisplacedFuels
{
    private static readonly Dictionary<Coproduct, (Energy Energy, AcrEquation Equation)> ByKind = new()
    {
        [Coproduct.BioOil] = (Energy.Oil, new("20", Account.Baseline, "displaced-oil")),
        [Coproduct.Syngas] = (Energy.Gas, new("21", Account.Baseline, "displaced-gas")),
        [Coproduct.Heat] = (Energy.Heat, new("22", Account.Baseline, "displaced-heat")),
    };

    /// <summary>About three times what coal emits. It catches a factor in grams, or for another unit.</summary>
    public static Parameter MostPerGj { get; } =
        new(
            "Most_fuel_emission",
            300,
            "kg CO2e/GJ",
            "The most that a displaced fuel is believed to emit",
            AcrText.OurReading("Eq. 20 to 22")
        );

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
        ChargeFactor[] factors =
        [
            .. EnergyOf(row),
            new($"share that offsets {row.Fuel}", row.OffsetPct.AsFraction.Value),
            new("units of fuel for each GJ", 1 / Figure(row, "fuel_gj_per_unit", row.FuelGjPerUnit!.Value)),
            new("kg CO2e for each unit of fuel", Co2ePerUnit(project, row)),
            ChargeFactor.TonnesPerKg,
        ];
        return project
            .Draft(ByKind[row.Kind].Equation, row.Date)
            .Finish($"{row.CoproductId} {row.Fuel}", factors, new OnDate(row.Date), row.Source, note: row.Citation);
    }

    /// <summary>The factors whose product is the GJ of fuel that the co-product stands for.</summary>
    private static ChargeFactor[] EnergyOf(CoproductRow row)
    {
        if (row.Kind != Coproduct.Heat)
            return [new($"units of {row.Kind.Word()}", row.Quantity), new("GJ for each unit", row.GjPerUnit!.Value)];

        var efficiencyPct = Figure(row, "efficiency_pct", row.EfficiencyPct!.Value.Value);
        return [new("GJ of heat", row.Quantity), new("1 / efficiency of the heating system", 100 / efficiencyPct)];
    }

    private static Expression Co2ePerUnit(AcrProject project, CoproductRow row) =>
        Figure(row, "co2_kg", row.Co2Kg)
        + Figure(row, "ch4_kg", row.Ch4Kg) * project.Gwp.Methane
        + Figure(row, "n2o_kg", row.N2oKg) * project.Gwp.NitrousOxide;

    private static RecordedValue Figure(CoproductRow row, string column, double value) =>
        new(column, value, row.Source.ToString());

    private static string? Fault(AcrProject project, IEnumerable<CoproductRow> fuels)
    {
        if (fuels.DistinctBy(row => (row.Date, row.Kind, row.Quantity, row.GjPerUnit)).Count() > 1)
            return "Its rows differ in date, kind, quantity or gj_per_unit. Make them agree.";
        if (Math.Round(fuels.Sum(row => row.OffsetPct.Value), 6) > 100)
            return "Its offset_pct add up to over 100. Correct them.";
        if (fuels.First().Date < project.Joined.Settings.Start)
            return "It is dated before the project's start. Correct the date.";
        if (fuels.Any(row => row.FuelGjPerUnit is not > 0))
            return "Fill in fuel_gj_per_unit, the fuel's net calorific value.";
        if (fuels.Any(row => Co2ePerUnit(project, row).Value / row.FuelGjPerUnit > MostPerGj.Value))
        {
            return $"Its fuel comes to over {MostPerGj} kg CO2e for each GJ, which no fuel does. "
                + "Give the gases in kg, for the same unit as fuel_gj_per_unit.";
        }

        if (fuels.Any(row => row.Kind == Coproduct.Heat && row.EfficiencyPct?.Value is not > 0))
            return "Fill in efficiency_pct, that of the heating system which it replaced.";
        if (fuels.Any(row => row.Kind != Coproduct.Heat && row.GjPerUnit is null))
            return "Fill in gj_per_unit, its own net calorific value.";
        return null;
    }
}
