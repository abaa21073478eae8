using Charledger.Core.Labs;
using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <summary>A sample's moisture, and its contents brought to dry mass.</summary>
internal sealed class DryBasis
{
    /// <summary>Hydrogen's share of the mass of water.</summary>
    private const double HydrogenInWater = 0.1119;

    private readonly Measurements measured;
    private readonly Notes notes;
    private readonly Doubts doubts;
    private readonly Amount? airDriedMoisture;

    public DryBasis(Measurements measured, Notes notes, Doubts doubts)
    {
        (this.measured, this.notes, this.doubts) = (measured, notes, doubts);
        var residual = measured.Of(Analyte.AirDriedMoisture);
        airDriedMoisture = measured.Of(Analyte.Moisture, LabTerm.AirDried)
            ?? residual
            ?? FromDryMatter(measured.Of(Analyte.DryMatter, LabTerm.AirDried));
        Moisture = FindMoisture();
    }

    /// <summary>In % of the mass as received.</summary>
    public Amount? Moisture { get; }

    /// <summary>
    /// Null where it is not reported. Where its basis is unclear the sample is held, and the figure is returned as
    /// printed.
    /// </summary>
    /// <param name="isNeeded">False for an amount that is simply left out if it cannot be brought to dry mass.</param>
    public Amount? Of(Analyte analyte, bool isNeeded = true)
    {
        if (measured.Of(analyte) is not { } any)
            return null;
        var printed = measured.Of(analyte, LabTerm.Dry);
        var converted = Dried(analyte, LabTerm.AsReceived, Moisture)
            ?? Dried(analyte, LabTerm.AirDried, airDriedMoisture);
        if (printed is not null && converted is not null && analyte != Analyte.Oxygen)
            Compare(analyte, printed, converted);
        if ((printed ?? converted ?? WithAsh(analyte)) is { } dry)
            return dry;
        if (!isNeeded)
            return null;
        var label = measured.Seen(analyte)!.Label.Text;
        if (
            analyte.IsContaminant()
            && measured.Of(analyte, null) is { } unstated
            && measured.Of(Analyte.OrganicCarbon, LabTerm.AsReceived) is null
        )
        {
            WarnOfAssumedBasis(label, unstated, doubts);
            return unstated;
        }

        doubts.Hold(
            "unclear-basis",
            any.Cell,
            $"\"{label}\" {Lack(analyte)}. "
                + "Ask the laboratory for results on a dry basis, or have the registry accept the values."
        );
        return any;
    }

    public static void WarnOfAssumedBasis(string label, Amount unstated, Doubts doubts) =>
        doubts.Warn(
            "assumed-basis",
            unstated.Cell,
            $"\"{label}\" states no basis, and is taken as of dry mass. If it is near its limit, ask the laboratory to state the basis."
        );

    private static Amount? FromDryMatter(Amount? dryMatter) => dryMatter?.Rest($"100 − dry matter {dryMatter}");

    private Amount? FindMoisture()
    {
        var printed = measured.Of(Analyte.Moisture, LabTerm.AsReceived) ?? measured.Of(Analyte.Moisture, null);
        var derived = FromDryMatter(
            measured.Of(Analyte.DryMatter, LabTerm.AsReceived) ?? measured.Of(Analyte.DryMatter, null)
        );
        if (printed is not null && derived is not null && printed.Contradicts(derived, 1))
            doubts.Contradiction(printed.Cell, $"moisture is {printed} %, but the dry matter leaves {derived} %");
        if ((printed ?? derived) is null && measured.Of(Analyte.Moisture, LabTerm.Dry) is { Value: > 0 } ofDry)
        {
            doubts.Hold(
                "unclear-basis",
                ofDry.Cell,
                "moisture is given as of dry mass, which is rare and may be a slip. "
                    + "Ask the laboratory for it as a share of wet mass, or have the registry accept the values."
            );
            return ofDry.Derive(100 * ofDry.Value / (100 + ofDry.Value), ofDry.Rounding, $"{ofDry} % of dry mass");
        }

        return printed ?? derived;
    }

    private Amount? Dried(Analyte analyte, LabTerm basis, Amount? moisture)
    {
        if (measured.Of(analyte, basis) is not { } wet || moisture is not { Value: < 100 })
            return null;
        if (moisture.IsUpperLimit && IsTakenAsDry(analyte, basis))
            return AsIfDry(analyte, wet, moisture);
        if (
            analyte == Analyte.Hydrogen
            && (notes.HydrogenIncludesWater || measured.Seen(analyte)!.Says(LabTerm.WithWaterHydrogen))
        )
        {
            wet = wet.Derive(
                wet.Value - HydrogenInWater * (moisture.IsUpperLimit ? 0 : moisture.Value),
                wet.Rounding,
                $"{wet} less the hydrogen of {moisture} % water"
            );
        }

        return WithoutWater(wet, basis, moisture);
    }

    public static Amount WithoutWater(Amount wet, LabTerm basis, Amount moisture)
    {
        var dryShare = 1 - moisture.Value / 100;
        var rounding = (wet.Rounding + wet.Value * moisture.Rounding / 100 / dryShare) / dryShare;
        return wet.Derive(
            wet.Value / dryShare,
            rounding,
            $"{wet} {(basis == LabTerm.AirDried ? "air-dried" : "as received")} / (1 − moisture {moisture} %)"
        );
    }

    /// <summary>
    /// Of a moisture that is only a limit, the end that earns less counts: none for carbon, and all of it for the rest.
    /// What is set against carbon of the same basis is in the same water, whatever that is.
    /// </summary>
    private bool IsTakenAsDry(Analyte analyte, LabTerm basis) =>
        analyte switch
        {
            Analyte.OrganicCarbon or Analyte.TotalCarbon or Analyte.ResidualCarbon => true,
            Analyte.InorganicCarbon
            or Analyte.Carbonate
            or Analyte.ReactiveCarbon
            or Analyte.Hydrogen
            or Analyte.Oxygen => !HasCarbon(LabTerm.Dry) && HasCarbon(basis),
            _ => false,
        };

    private bool HasCarbon(LabTerm basis) =>
        (measured.Of(Analyte.OrganicCarbon, basis) ?? measured.Of(Analyte.TotalCarbon, basis)) is not null;

    private static Amount AsIfDry(Analyte analyte, Amount wet, Amount moisture) =>
        wet.Derive(
            wet.Value,
            wet.Rounding,
            $"{wet} as received, with no water taken out, as moisture is only under {moisture} %"
        ) with
        {
            Bound = wet.Bound ?? (analyte is Analyte.OrganicCarbon or Analyte.TotalCarbon ? BoundKind.Above : null),
        };

    private Amount? WithAsh(Analyte analyte)
    {
        if (analyte == Analyte.Ash || measured.Of(analyte, LabTerm.DryAshFree) is not { } ashFree)
            return null;
        var ash = measured.Of(Analyte.Ash, LabTerm.Dry)
            ?? Dried(Analyte.Ash, LabTerm.AsReceived, Moisture)
            ?? Dried(Analyte.Ash, LabTerm.AirDried, airDriedMoisture);
        if (ash is not { IsUpperLimit: false })
            return null;

        return ashFree.Derive(
            ashFree.Value * (1 - ash.Value / 100),
            ashFree.Rounding + ashFree.Value * ash.Rounding / 100,
            $"{ashFree} dry and ash-free × (1 − ash {ash} %)"
        );
    }

    private void Compare(Analyte analyte, Amount printed, Amount converted)
    {
        var scatter = (analyte.IsContaminant() ? 0.1 : 0.02) * printed.Value + 0.05;

        if ((Moisture ?? airDriedMoisture) is { IsUpperLimit: true, Value: < 100 } limit)
            scatter += printed.Value * limit.Value / 100;

        // Fuel laboratories count the water's hydrogen in the figure as received, and do not always say so.
        var water = analyte == Analyte.Hydrogen ? Moisture ?? airDriedMoisture : null;
        var withoutWater = water is null
            ? converted
            : converted with
            {
                Value = converted.Value - HydrogenInWater * water.Value / (1 - water.Value / 100),
            };
        if (printed.Contradicts(converted, scatter) && printed.Contradicts(withoutWater, scatter))
        {
            doubts.Contradiction(
                printed.Cell,
                $"{analyte.InWords()} is {printed} of dry mass, but {converted.DerivedFrom} is {converted}"
            );
        }
    }

    private string Lack(Analyte analyte)
    {
        if (measured.Of(analyte, LabTerm.AsReceived) is not null)
            return "is given as received, with no moisture to convert it";
        if (measured.Of(analyte, LabTerm.AirDried) is not null)
            return "is given air-dried, with no moisture of the air-dried sample to convert it";
        return measured.Of(analyte, LabTerm.DryAshFree) is not null
            ? "is given dry and ash-free, with no ash to convert it"
            : "is not clearly said to be of dry mass or as received";
    }
}
