using Charledger.Core.Charges;
using Charledger.Core.Equations;
using Charledger.Core.Methodologies.Acr.Inputs;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using static Charledger.Core.Methodologies.Acr.Inputs.AcrParameters;

namespace Charledger.Core.Methodologies.Acr.Emissions;

/// <summary>What a feedstock is charged at its batch's end, whatever becomes of the biochar.</summary>
internal static class FeedstockEmissions
{
    private static readonly AcrEquation NonBiogenicEquation = new("27", Account.Emissions, "non-biogenic");
    private static readonly AcrEquation LeakageEquation = new("34", Account.Emissions, Category.Leakage.Word());

    public static IEnumerable<Charge?> Charges(AcrProject project) =>
        project
            .Diversions.Where(diversion => diversion.ShareOf(FeedstockType.NonBiogenic).Value > 0)
            .Select(diversion => NonBiogenic(project, diversion))
            .Concat(
                project
                    .Diversions.Where(diversion =>
                        DefaultBaseline.Declared.CountsAsBioenergy(diversion.Row, diversion.Date, project.Joined)
                    )
                    .Select(diversion => EfficiencyLeakage(project, diversion))
            );

    /// <summary>Eq. 27: FS × (EF CO2 + EF CH4 × GWP CH4 + EF N2O × GWP N2O).</summary>
    private static Charge? NonBiogenic(AcrProject project, Diversion diversion)
    {
        var draft = project.Draft(NonBiogenicEquation, diversion.Date, diversion.Row.Feedstock);
        var co2e =
            draft[NonBiogenicCo2]
            + draft[NonBiogenicCh4] * project.Gwp.Methane
            + draft[NonBiogenicN2o] * project.Gwp.NitrousOxide;
        return ChargeOn(
            diversion,
            draft,
            "non-biogenic",
            [diversion.ShareOf(FeedstockType.NonBiogenic), new("t CO2e for each dry t", co2e)]
        );
    }

    /// <summary>
    /// Eq. 34: FS × NCV × (η baseline − η project) × EF. A plant that beats the baseline earns nothing by it.
    /// </summary>
    private static Charge? EfficiencyLeakage(AcrProject project, Diversion diversion)
    {
        var draft = project.Draft(LeakageEquation, diversion.Date, diversion.Row.Feedstock);
        ChargeFactor[] energyLost = draft.Site.Bioenergy switch
        {
            BioenergyUse.Electricity => Lost(BaselineElectric, ProjectElectric, GridFactor),
            BioenergyUse.Heat => Lost(BaselineHeat, ProjectHeat, HeatFactor),
            _ => [],
        };
        if (draft.Site.Bioenergy is null)
            draft.Lacks("bioenergy (electricity or heat)");
        return ChargeOn(
            diversion,
            draft,
            "efficiency leakage",
            [draft.FactorOf(CalorificValue), .. energyLost, ChargeFactor.TonnesPerKg]
        );

        ChargeFactor[] Lost(SiteParameter baseline, SiteParameter own, SiteParameter emissionFactor) =>
            [
                new($"η baseline − η project ({baseline.Unit})", Maths.Max(0, draft[baseline] - draft[own])),
                draft.FactorOf(emissionFactor),
            ];
    }

    private static Charge? ChargeOn(Diversion diversion, ChargeDraft draft, string name, ChargeFactor[] perDryTonne) =>
        draft.Finish(
            $"{diversion.Name} {name}",
            [diversion.DryMass, .. perDryTonne],
            new OnDate(diversion.Date),
            diversion.Row.Source,
            diversion.Row.BatchId
        );
}
