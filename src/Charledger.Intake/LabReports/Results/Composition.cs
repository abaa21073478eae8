using Charledger.Core.Labs;
using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Vocabulary;
using static Charledger.Core.Labs.Chemistry;

namespace Charledger.Intake.LabReports.Results;

/// <summary>
/// Carbon, hydrogen, ash and the molar ratios: each as printed or else derived, and checked against the others.
/// </summary>
internal sealed class Composition(Measurements measured, DryBasis dry, Doubts doubts, LabAmounts values)
{
    public void AddOfBiochar()
    {
        var organic = dry.Of(Analyte.OrganicCarbon);
        var total = dry.Of(Analyte.TotalCarbon);
        var inorganic = dry.Of(Analyte.InorganicCarbon) ?? dry.Of(Analyte.Carbonate);
        var hydrogen = dry.Of(Analyte.Hydrogen);
        var ash = dry.Of(Analyte.Ash);
        CheckCarbon(organic, total, inorganic);
        organic ??= ByDifference(total, inorganic);
        CheckSum(organic ?? total, hydrogen, ash);
        values.Set(LabKey.COrgPct, organic);
        values.Set(LabKey.CTotalPct, total);
        values.Set(LabKey.CInorganicPct, inorganic is { IsUpperLimit: true, Value: 0 } ? null : inorganic);
        values.Set(LabKey.HydrogenPct, hydrogen);
        values.Set(LabKey.AshPct, ash);
        values.Set(LabKey.HCorg, Ratio(Analyte.HToCorg, Analyte.HToC, hydrogen, HydrogenMass, organic, total));
        values.Set(
            LabKey.OCorg,
            Ratio(Analyte.OToCorg, Analyte.OToC, dry.Of(Analyte.Oxygen, isNeeded: false), OxygenMass, organic, total)
        );
        if (hydrogen is null && values[LabKey.HCorg] is { Value: < HighestMassRatio } ratio)
        {
            doubts.Hold(
                "out-of-range",
                ratio.Cell,
                $"H/Corg is {ratio}, which is too low for a molar ratio and may be one by mass. {Doubts.AskOrCorrect}"
            );
        }
    }

    /// <summary>Bio-oil is credited as it is weighed, water included, so its carbon stays as received.</summary>
    /// <remarks>An oil cannot be dried for analysis, so "the sample as received" is basis enough.</remarks>
    public void AddOfBioOil(Notes notes)
    {
        var carbon = measured.Of(Analyte.TotalCarbon) is null ? Analyte.OrganicCarbon : Analyte.TotalCarbon;
        var asReceived = measured.Of(carbon, LabTerm.AsReceived)
            ?? (notes.AreOfSampleAsReceived ? measured.Of(carbon, null) : null);
        var ofDry = dry.Of(carbon, isNeeded: false);
        if (asReceived is null && ofDry is not null && dry.Moisture is { } water)
        {
            asReceived = ofDry.Derive(
                ofDry.Value * (1 - water.Value / 100),
                ofDry.Rounding,
                $"{ofDry} of dry mass × (1 − water {water} %)"
            );
        }

        if (asReceived is null && measured.Of(carbon) is { } unclear)
        {
            doubts.Hold(
                "unclear-basis",
                unclear.Cell,
                "the bio-oil's carbon is not given as received. "
                    + "Ask the laboratory for it with the water included, or have the registry accept the values."
            );
            asReceived = unclear;
        }

        if (asReceived is not null && dry.Moisture is { } moisture && asReceived.Least + moisture.Least > 100)
        {
            doubts.Contradiction(
                asReceived.Cell,
                $"carbon of {asReceived} % and water of {moisture} % make more than the whole"
            );
        }

        values.Set(LabKey.CAsReceivedPct, asReceived);
        if (measured.Seen(carbon)?.Label.Meaning.IsTemplate == true)
            return;
        values.Set(LabKey.CTotalPct, dry.Of(Analyte.TotalCarbon, isNeeded: false));
        values.Set(LabKey.HydrogenPct, dry.Of(Analyte.Hydrogen, isNeeded: false));
        values.Set(LabKey.AshPct, dry.Of(Analyte.Ash, isNeeded: false));
    }

    /// <summary>Organic carbon as total less inorganic carbon.</summary>
    private Amount? ByDifference(Amount? total, Amount? inorganic)
    {
        if (total is null || inorganic is null)
            return null;
        if (inorganic is { IsUpperLimit: true, Value: 0 })
        {
            doubts.Hold(
                "only-a-bound",
                inorganic.Cell,
                "inorganic carbon was not detected, but no limit is given to take from total carbon. "
                    + "Ask the laboratory for the limit, or have the registry accept the values."
            );
        }

        return total.Derive(
            total.Value - inorganic.Value,
            total.Rounding + inorganic.Rounding,
            $"total carbon {total} − inorganic carbon {inorganic}"
        ) with
        {
            Derivation = Derivation.ByDifference,
        };
    }

    private static Amount? Molar(Amount? element, double atomicMass, Amount? carbon)
    {
        if (element is null || carbon is not { Value: > 0 })
            return null;
        var perPercent = CarbonMass / atomicMass / carbon.Value;
        var rounding = perPercent * (element.Rounding + element.Value * carbon.Rounding / carbon.Value);
        return (element with { DerivedFrom = null }).Derive(
            element.Value * perPercent,
            rounding,
            $"({element} / {atomicMass}) / (carbon {carbon} / {CarbonMass})"
        ) with
        {
            Derivation = Derivation.FromMasses,
        };
    }

    private Amount? Ratio(
        Analyte toOrganic,
        Analyte toCarbon,
        Amount? element,
        double atomicMass,
        Amount? organic,
        Amount? total
    )
    {
        var derived = Molar(element, atomicMass, organic);
        var isOnlyCarbonOrganic = organic is not null && total is null;
        var kind = measured.Of(toOrganic) is null && isOnlyCarbonOrganic ? toCarbon : toOrganic;
        if (kind != toCarbon && toCarbon == Analyte.HToC)
            CheckRatioToTotal(derived, Molar(element, atomicMass, total));
        if (measured.Of(kind) is not { } printed)
            return derived;
        if (Measurements.IsByMass(measured.Seen(kind)!))
        {
            if (derived is null)
            {
                doubts.Hold(
                    "unclear-unit",
                    printed.Cell,
                    $"{kind.InWords()} is given by mass. "
                        + "Ask the laboratory for the molar ratio, or have the registry enter it."
                );
            }

            return derived
                ?? printed.Derive(
                    printed.Value * CarbonMass / atomicMass,
                    printed.Rounding,
                    $"{printed} by mass × {CarbonMass} / {atomicMass}"
                ) with
                {
                    Derivation = Derivation.FromMasses,
                };
        }

        if (derived is not null)
            Compare(kind, printed, derived);
        return printed;
    }

    /// <summary>Beside two carbon figures, a plain H/C may be to either.</summary>
    private void CheckRatioToTotal(Amount? toOrganic, Amount? toTotal)
    {
        if (toTotal is null || measured.Of(Analyte.HToC) is not { } printed)
            return;
        var fitsOrganic = toOrganic is not null && !Differ(printed, toOrganic);
        if (!fitsOrganic && !Measurements.IsByMass(measured.Seen(Analyte.HToC)!))
            Compare(Analyte.HToC, printed, toTotal);
    }

    private static bool Differ(Amount printed, Amount derived) =>
        printed.Contradicts(derived, RatioScatter(derived.Value));

    private void Compare(Analyte ratio, Amount printed, Amount derived)
    {
        if (!Differ(printed, derived))
            return;
        var byMass = derived.Times((ratio is Analyte.HToCorg or Analyte.HToC ? HydrogenMass : OxygenMass) / CarbonMass);
        var hint = Differ(printed, byMass) ? "" : ", so it seems to be a ratio by mass";
        doubts.Contradiction(
            printed.Cell,
            $"{ratio.InWords()} is printed as {printed}, but the contents give {derived}{hint}"
        );
    }

    private void CheckCarbon(Amount? organic, Amount? total, Amount? inorganic)
    {
        if (inorganic?.Least > MostInorganicCarbon)
        {
            doubts.Hold(
                "out-of-range",
                inorganic.Cell,
                $"inorganic carbon is {inorganic} %, which is more than pure limestone has. {Doubts.AskOrCorrect}"
            );
        }

        if (organic is null || total is null)
            return;
        var (least, most) = inorganic is null ? (0, MostInorganicCarbon) : (inorganic.Least, inorganic.Most);
        if (organic.Least + least > total.Most + CarbonScatter || organic.Most + most < total.Least - CarbonScatter)
        {
            var withInorganic = inorganic is null ? "" : $" with inorganic carbon of {inorganic} %";
            doubts.Contradiction(
                organic.Cell,
                $"organic carbon of {organic} %{withInorganic} does not fit total carbon of {total} %"
            );
        }
    }

    private void CheckSum(Amount? carbon, Amount? hydrogen, Amount? ash)
    {
        if (
            carbon is not null
            && carbon.Value <= 100
            && carbon.Least + (hydrogen?.Least ?? 0) + (ash?.Least ?? 0) > MostOfWhole(ash?.Value ?? 0)
        )
        {
            doubts.Contradiction(
                carbon.Cell,
                $"carbon of {carbon} %, hydrogen of {hydrogen?.ToString() ?? "0"} % and ash of "
                    + $"{ash?.ToString() ?? "0"} % make more than the whole"
            );
        }
    }
}
