using Charledger.Core.Charges;
using Charledger.Core.Equations;
using Charledger.Core.Findings;
using Charledger.Core.Methodologies.Acr.Inputs;
using Charledger.Core.Records;
using static Charledger.Core.Equations.Maths;
using static Charledger.Core.Methodologies.Acr.Inputs.AcrParameters;

namespace Charledger.Core.Methodologies.Acr.Baselines;

/// <summary>
/// First-order decay in a solid waste disposal site (Eq. 6). The equation sums over each year x up to year y and each
/// type of waste j. Each term of that sum is a charge.
/// </summary>
internal static class Landfill
{
    private static readonly AcrEquation Eq6 = new("6", Account.Baseline, "landfill");

    private static readonly Parameter CarbonToMethane = new(
        "C_to_CH4",
        16.0 / 12,
        "t CH4/t C",
        "16/12, the ratio of the molar masses of methane and carbon",
        AcrText.Stated("Eq. 6")
    );

    public static IEnumerable<Charge?> Charges(AcrProject project)
    {
        var lastDay = project.Joined.Periods[^1].End;
        foreach (var diversion in project.Diversions.Where(diversion => diversion.Row.Fate == Fate.Landfill))
        {
            if (diversion.Samples.Count == 0)
                ReportUnsorted(project, diversion.Row);

            var types = Degradable.Keys.Where(type => diversion.ShareOf(type).Value > 0).ToList();
            var x = project.YearOf(diversion.Date);
            for (var y = x with { Number = Math.Max(1, x.Number) }; y.First <= lastDay; y = y.Next)
            {
                foreach (var type in types)
                    yield return Methane(project, diversion, type, y, age: y.Number - x.Number);
            }
        }
    }

    /// <param name="age">y − x, the years since the feedstock would have been dumped.</param>
    private static Charge? Methane(
        AcrProject project,
        Diversion diversion,
        FeedstockType type,
        ProjectYear year,
        int age
    )
    {
        var site = project.Draft(Eq6, year.Last, diversion.Row.Feedstock);
        var k = site[Degradable[type].DecayRate];
        ChargeFactor[] factors =
        [
            diversion.DryMass,
            diversion.ShareOf(type),
            site.FactorOf(Degradable[type].Doc),
            new("e^(−k(y − x)), left at the year's start", Exp(-k * age)),
            new("1 − e^(−k), decaying in a year", 1 - Exp(-k)),
            site.FactorOf(ModelCorrection),
            new("1 − f, not recovered", 1 - site[Recovered]),
            new("1 − OX, not oxidised", 1 - site[Oxidised]),
            new("C to CH4", CarbonToMethane),
            site.FactorOf(MethaneInGas),
            site.FactorOf(Decomposing),
            site.FactorOf(LandfillMcf),
            project.MethaneGwp,
        ];
        var name = $"{diversion.Name} {type.Word()} year {year.Number}";
        var timing = new AsCredited(year.First, year.Last, [(diversion.Stock, 1)], project.Joined.Periods);
        return site.Finish(name, factors, timing, diversion.Row.Source, diversion.Row.BatchId);
    }

    private static void ReportUnsorted(AcrProject project, FeedstockRow row) =>
        project.Findings.Add(
            row.Feedstock,
            row.Source,
            "composition-unknown",
            Severity.Warning,
            $"the landfill baseline of {row.Feedstock} is left out, since it goes by type and no sample is dated in "
                + $"the year up to batch {row.BatchId}. Add samples to compositions."
        );
}
