using Charledger.Core.Charges;
using Charledger.Core.Methodologies.Acr.Parameters;
using Charledger.Core.Records;
using Charledger.Core.Statements;
using static Charledger.Core.Methodologies.Acr.Parameters.AcrParameters;

namespace Charledger.Core.Methodologies.Acr.Emissions;

/// <summary>What a feedstock is charged at its batch's end, whatever becomes of the biochar.</summary>
internal static class FeedstockEmissions
{
    private static readonly Equation NonBiogenicEquation = new("27", Account.Emissions, "non-biogenic");
    private static readonly Equation LeakageEquation = new("34", Account.Emissions, Category.Leakage.Word());

    public static IEnumerable<Charge?> Charges(AcrProject project) =>
        project
            .Diversions.Where(diversion => diversion.ShareOf(FeedstockType.NonBiogenic).Value > 0)
            .Select(diversion => NonBiogenic(project, diversion))
            .Concat(
                project
                    .Diversions.Where(diversion => diversion.Row.Fate == Fate.Bioenergy)
                    .Select(diversion => EfficiencyLeakage(project, diversion))
            );

    /// <summary>Eq. 27: FS × (EF CO2 + EF CH4 × GWP CH4 + EF N2O × GWP N2O).</summary>
    private static Charge? NonBiogenic(AcrProject project, Diversion diversion)
    {
        var term = project.Term(NonBiogenicEquation, diversion.Date, diversion.Row.Feedstock);
        var co2e =
            term.ValueOf(NonBiogenicCo2)
            + term.ValueOf(NonBiogenicCh4) * project.MethaneGwp.Value
            + term.ValueOf(NonBiogenicN2o) * project.NitrousOxideGwp.Value;
        return ChargeOn(
            diversion,
            term,
            "non-biogenic",
            [diversion.ShareOf(FeedstockType.NonBiogenic), new("t CO2e for each dry t", co2e)]
        );
    }

    /// <summary>Eq. 34: FS × NCV × (η baseline − η project) × EF. A plant that beats the baseline earns nothing by it.</summary>
    private static Charge? EfficiencyLeakage(AcrProject project, Diversion diversion)
    {
        var term = project.Term(LeakageEquation, diversion.Date, diversion.Row.Feedstock);
        Factor[] energyLost = term.Site.Bioenergy switch
        {
            BioenergyUse.Electricity => Lost(BaselineElectric, ProjectElectric, GridFactor),
            BioenergyUse.Heat => Lost(BaselineHeat, ProjectHeat, HeatFactor),
            _ => [],
        };
        if (term.Site.Bioenergy is null)
            term.Lacks("bioenergy (electricity or heat)");
        return ChargeOn(
            diversion,
            term,
            "efficiency leakage",
            [term[CalorificValue], .. energyLost, new("t for each kg", 0.001)]
        );

        Factor[] Lost(Parameter baseline, Parameter own, Parameter emissionFactor) =>
            [
                new(
                    $"η baseline − η project ({baseline.Unit})",
                    Math.Max(0, term.ValueOf(baseline) - term.ValueOf(own))
                ),
                term[emissionFactor],
            ];
    }

    private static Charge? ChargeOn(Diversion diversion, Term term, string name, Factor[] perDryTonne) =>
        term.Charge(
            $"{diversion.Name} {name}",
            [diversion.DryMass, .. perDryTonne],
            new OnDate(diversion.Date),
            diversion.Row.Source,
            diversion.Row.BatchId
        );
}
