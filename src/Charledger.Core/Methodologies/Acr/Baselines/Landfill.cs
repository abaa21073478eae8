using Charledger.Core.Charges;
using Charledger.Core.Findings;
using Charledger.Core.Methodologies.Acr.Parameters;
using Charledger.Core.Records;
using Charledger.Core.Statements;
using static Charledger.Core.Methodologies.Acr.Parameters.AcrParameters;

namespace Charledger.Core.Methodologies.Acr.Baselines;

/// <summary>
/// First-order decay in a solid waste disposal site (Eq. 6). For year y, summed over each year x up to it and each type j:
/// φ (1 − f) GWP (1 − OX) 16/12 F DOCf MCF × FS × DOC × e^(−k(y − x)) (1 − e^(−k)).
/// </summary>
internal static class Landfill
{
    private static readonly Equation Equation = new("6", Account.Baseline, "landfill");

    public static IEnumerable<Charge?> Charges(AcrProject project)
    {
        foreach (var diversion in project.Diversions.Where(diversion => diversion.Row.Fate == Fate.Landfill))
        {
            if (diversion.Samples.Count == 0)
            {
                project.Findings.Add(
                    diversion.Row.Feedstock,
                    diversion.Row.Source,
                    "composition-unknown",
                    Severity.Warning,
                    $"the landfill baseline of {diversion.Row.Feedstock} is left out, since it goes by type and no sample is dated in the year up to batch {diversion.Row.BatchId}. Add samples to compositions."
                );
            }

            var diverted = project.YearOf(diversion.Date);
            for (
                var year = diverted with { Number = Math.Max(1, diverted.Number) };
                year.First <= project.Joined.Periods[^1].End;
                year = year.Next
            )
            {
                foreach (var type in Degradable.Keys.Where(type => diversion.ShareOf(type).Value > 0))
                    yield return Methane(project, diversion, type, year, age: year.Number - diverted.Number);
            }
        }
    }

    private static Charge? Methane(
        AcrProject project,
        Diversion diversion,
        FeedstockType type,
        ProjectYear year,
        int age
    )
    {
        var site = project.Term(Equation, year.Last, diversion.Row.Feedstock);
        var k = site.ValueOf(Degradable[type].DecayRate);
        Factor[] factors =
        [
            diversion.DryMass,
            diversion.ShareOf(type),
            site[Degradable[type].Doc],
            new("e^(−k(y − x)), left at the year's start", Math.Exp(-k * age)),
            new("1 − e^(−k), decaying in a year", 1 - Math.Exp(-k)),
            site[ModelCorrection],
            new("1 − f, not recovered", 1 - site.ValueOf(Recovered)),
            new("1 − OX, not oxidised", 1 - site.ValueOf(Oxidised)),
            new("C to CH4", 16.0 / 12),
            site[MethaneInGas],
            site[Decomposing],
            site[LandfillMcf],
            project.MethaneGwp,
        ];
        var timing = new AsCredited(year.First, year.Last, [(diversion.Stock, 1)], project.Joined.Periods);
        return site.Charge(
            $"{diversion.Name} {type.Word()} year {year.Number}",
            factors,
            timing,
            diversion.Row.Source,
            diversion.Row.BatchId
        );
    }
}
