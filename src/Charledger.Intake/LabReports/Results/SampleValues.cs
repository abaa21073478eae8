using Charledger.Core.Labs;
using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <summary>Makes one sample's lab values of all the figures that are printed for it.</summary>
internal static class SampleValues
{
    /// <summary>The least organic carbon, in %, of any class of biochar in the IBI's standards.</summary>
    private const double LeastCarbon = 10;

    /// <summary>A molar H/C between that of any char and that of wood or straw, which is about 1.4.</summary>
    private const double RawBiomassRatio = 1.2;

    /// <summary>A sample with none of these may be of any material.</summary>
    private static readonly LabKey[] OfOurMaterial =
    [
        LabKey.COrgPct,
        LabKey.CTotalPct,
        LabKey.CAsReceivedPct,
        LabKey.HCorg,
        LabKey.RoMeanPct,
        LabKey.RoFraction,
        LabKey.ResidualFraction,
    ];

    public static LabAmounts Of(
        List<Reading> readings,
        IReadOnlyList<Bin> bins,
        Material material,
        Interpreter interpreter,
        Doubts doubts
    )
    {
        var values = new LabAmounts();
        var measured = new Measurements(Relevant(readings, material), doubts);
        var dry = new DryBasis(measured, interpreter.Notes, doubts);
        var composition = new Composition(measured, dry, doubts, values);
        if (material == Material.BioOil)
            composition.AddOfBioOil(interpreter.Notes);
        else
            composition.AddOfBiochar();
        new Reflectance(measured, doubts, values).Add(bins, interpreter);
        values.Set(LabKey.MoisturePct, dry.Moisture);
        values.Set(
            LabKey.CAsReceivedPct,
            material == Material.Unstated ? measured.Of(Analyte.TotalCarbon, LabTerm.AsReceived) : null
        );
        values.Set(
            LabKey.ResidualFraction,
            material == Material.BioOil
                ? null
                : CarbonPools.ResidualFraction(measured, dry, values[LabKey.COrgPct], doubts)
        );
        AddDensities(measured, values);
        foreach (var substance in DeclaredSubstance.All)
            values.Set(substance.Quantity.Key, dry.Of(substance.Analyte, isNeeded: material != Material.BioOil));
        values.Set(LabKey.Pah8MgKg, dry.Of(Analyte.Pah8, isNeeded: material != Material.BioOil));
        if (values[LabKey.Pah8MgKg] is null && material != Material.BioOil)
            values.Set(LabKey.Pah8MgKg, SumOfEight(measured, dry, doubts));
        CheckRanges(values, doubts);
        if (!doubts.Holds)
            CheckMaterial(values, material, doubts);
        return values;
    }

    private static List<Reading> Relevant(List<Reading> readings, Material material)
    {
        // A bio-oil's solids are the char in it, and say nothing of its water.
        if (material == Material.BioOil)
            readings = readings.FindAll(reading => reading.Analyte != Analyte.DryMatter);
        // Carbonate only stands in for inorganic carbon, so a doubt about it matters only where organic carbon rests on
        // it.
        if (readings.Exists(IsCarbonate) && (material == Material.BioOil || !NeedsCarbonate(readings)))
            readings = readings.FindAll(reading => !IsCarbonate(reading));
        return readings;
    }

    private static bool IsCarbonate(Reading reading) => reading.Analyte == Analyte.Carbonate;

    private static bool NeedsCarbonate(List<Reading> readings) =>
        readings.Exists(reading => reading.Analyte == Analyte.TotalCarbon)
        && !readings.Exists(reading => reading.Analyte is Analyte.OrganicCarbon or Analyte.InorganicCarbon);

    private static void AddDensities(Measurements measured, LabAmounts values)
    {
        var (fresh, dry) = (
            measured.Of(Analyte.BulkDensity, LabTerm.AsReceived),
            measured.Of(Analyte.BulkDensity, LabTerm.Dry)
        );
        values.Set(LabKey.BulkDensityTM3, fresh ?? (dry is null ? null : dry with { IsDryDensity = true }));
        values.Set(LabKey.DryBulkDensityTM3, fresh is null ? null : dry);
    }

    private static Amount? SumOfEight(Measurements measured, DryBasis dry, Doubts doubts)
    {
        var reported = Array.FindAll(Analytes.EfsaEight, analyte => measured.Of(analyte) is not null);
        if (reported.Length == 0)
            return null;
        if (reported.Length == Analytes.EfsaEight.Length)
        {
            var parts = Array.ConvertAll(reported, analyte => dry.Of(analyte)!);
            return new(parts.Sum(part => part.Value), 0, parts[0].Cell)
            {
                Printed = string.Join("; ", parts.Select(part => part.Cell.Text)),
                DerivedFrom = "sum of the eight compounds, with each limit counted in full",
                Bound = Array.Find(parts, part => part.Bound is not null)?.Bound,
            };
        }

        if (
            reported
                .Select(analyte => measured.Of(analyte))
                .FirstOrDefault(amount => amount is { IsUpperLimit: false, Value: > 0 }) is
            { } found
        )
        {
            doubts.Warn(
                "partial-pah",
                found.Cell,
                "one of the EFSA-8 PAH was found, but their sum is not reported. "
                    + "Ask the laboratory for the sum, which has a limit."
            );
        }

        return null;
    }

    private static void CheckRanges(LabAmounts values, Doubts doubts)
    {
        foreach (var (key, amount) in values.All)
        {
            var quantity = LabQuantity.Of(key);
            var isInRange = amount.Value >= 0 && amount.Value <= quantity.Maximum;
            var isAllWater = key == LabKey.MoisturePct && amount.Value >= 100;
            if (isInRange && !isAllWater)
                continue;
            var unit = (" " + quantity.Unit).TrimEnd();
            var range = FormattableString.Invariant($"0 to {quantity.Maximum}");
            doubts.Hold(
                "out-of-range",
                amount.Cell,
                $"{quantity.Label} is {amount}{unit}, which is outside {range}. {Doubts.AskOrCorrect}"
            );
        }
    }

    private static void CheckMaterial(LabAmounts values, Material material, Doubts doubts)
    {
        var carbon = values[LabKey.COrgPct] ?? values[LabKey.CTotalPct] ?? values[LabKey.CAsReceivedPct];
        if (carbon?.Value < (material == Material.BioOil ? 1 : LeastCarbon))
        {
            doubts.Hold(
                "other-material",
                carbon!.Cell,
                $"carbon is only {carbon} %, so this may not be biochar or bio-oil, or the unit may be wrong. "
                    + $"{Doubts.AskOrAccept}"
            );
        }
        else if (material == Material.Other)
        {
            doubts.Hold(
                "other-material",
                carbon?.Cell,
                "the report says that the sample is of another material than biochar or bio-oil. "
                    + "If it is the project's product, have the registry accept the values."
            );
        }
        else if (material != Material.BioOil && IsUncharred(values))
        {
            doubts.Hold(
                "other-material",
                carbon?.Cell,
                "there is as much hydrogen to carbon as in raw biomass, "
                    + "and the report does not say that the sample is bio-oil. "
                    + "If it is the project's product, have the registry accept the values."
            );
        }
        else if (!Array.Exists(OfOurMaterial, key => values[key] is not null))
        {
            doubts.Hold(
                "other-material",
                values.FirstCell,
                "there is no carbon, H/Corg or reflectance, so this may not be biochar or bio-oil. "
                    + "If it is, have the registry accept the values."
            );
        }
    }

    /// <summary>Where the report prints an H/Corg, the methodology's own limit judges it.</summary>
    private static bool IsUncharred(LabAmounts values) =>
        values[LabKey.HCorg] is null or { Derivation: not null }
        && Chemistry.MolarHydrogenToCarbon(
            values[LabKey.HydrogenPct]?.Value,
            (values[LabKey.CTotalPct] ?? values[LabKey.COrgPct])?.Value
        ) >= RawBiomassRatio;
}
