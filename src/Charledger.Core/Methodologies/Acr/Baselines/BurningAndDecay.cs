using Charledger.Core.Charges;
using Charledger.Core.Methodologies.Acr.Inputs;
using Charledger.Core.Records;
using static Charledger.Core.Methodologies.Acr.Inputs.AcrParameters;

namespace Charledger.Core.Methodologies.Acr.Baselines;

/// <summary>
/// The three baselines of one shape: BE = FS × (EF CH4 × GWP CH4 + EF N2O × GWP N2O). Their CO2 is biogenic, and left
/// out.
/// </summary>
internal static class BurningAndDecay
{
    private static readonly Dictionary<Fate, (AcrEquation Equation, SiteParameter Ch4, SiteParameter N2o)> ByFate =
        new()
        {
            [Fate.Bioenergy] = (new("4", Account.Baseline, "bioenergy"), BioenergyCh4, BioenergyN2o),
            [Fate.Soil] = (new("5", Account.Baseline, "aerobic-decay"), AerobicCh4, AerobicN2o),
            [Fate.Burned] = (new("18", Account.Baseline, "open-burning"), BurningCh4, BurningN2o),
        };

    public static IEnumerable<Charge?> Charges(AcrProject project)
    {
        foreach (var diversion in project.Diversions.Where(diversion => ByFate.ContainsKey(diversion.Row.Fate)))
        {
            var (equation, ch4, n2o) = ByFate[diversion.Row.Fate];
            yield return Of("CH4", ch4, project.MethaneGwp);
            yield return Of("N2O", n2o, project.NitrousOxideGwp);

            Charge? Of(string gas, SiteParameter emissionFactor, ChargeFactor gwp)
            {
                var draft = project.Draft(equation, diversion.Date, diversion.Row.Feedstock);
                ChargeFactor[] factors = [diversion.DryMass, diversion.Biogenic, draft.FactorOf(emissionFactor), gwp];
                return draft.Finish(
                    $"{diversion.Name} baseline {gas}",
                    factors,
                    new WithCreditedMass(diversion.Stock),
                    diversion.Row.Source,
                    diversion.Row.BatchId
                );
            }
        }
    }
}
