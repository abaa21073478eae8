using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <summary>
/// The residual share of organic carbon, from that share, from the reactive one, or from the two as contents.
/// </summary>
internal static class CarbonPools
{
    /// <summary>In points.</summary>
    private const double Scatter = 1.5;

    public static Amount? ResidualFraction(Measurements measured, DryBasis dry, Amount? organic, Doubts doubts)
    {
        if (measured.Of(Analyte.ResidualCarbon) is null && measured.Of(Analyte.ReactiveCarbon) is null)
            return null;
        var (residual, reactive) = (
            measured.Of(Analyte.ResidualCarbon, LabTerm.OfOrganicCarbon),
            measured.Of(Analyte.ReactiveCarbon, LabTerm.OfOrganicCarbon)
        );
        var fromReactive = Rest(reactive);
        if (residual is not null && fromReactive is not null && residual.Contradicts(fromReactive, Scatter))
        {
            doubts.Contradiction(
                residual.Cell,
                $"residual carbon of {residual} % and reactive carbon of {reactive} % do not make the whole"
            );
        }

        var stated = residual ?? fromReactive;
        var worked = FromContents(measured, dry, organic, stated is null ? doubts : null);
        if (stated is not null && worked is not null && stated.Contradicts(worked, Scatter))
        {
            doubts.Contradiction(
                stated.Cell,
                $"the residual share is {stated} %, but {worked.DerivedFrom} is {worked} %"
            );
        }

        return (stated ?? worked)?.Times(0.01);
    }

    private static Amount? Rest(Amount? reactive) => reactive?.Rest($"100 % − reactive carbon {reactive} %");

    /// <summary>
    /// A plain percentage may be of the sample or of its carbon. The figures, or else the unit, must show which.
    /// </summary>
    private static Amount? FromContents(Measurements measured, DryBasis dry, Amount? organic, Doubts? doubts)
    {
        var residual = dry.Of(Analyte.ResidualCarbon, isNeeded: false) ?? measured.Of(Analyte.ResidualCarbon, null);
        var reactive = dry.Of(Analyte.ReactiveCarbon, isNeeded: false) ?? measured.Of(Analyte.ReactiveCarbon, null);
        if (residual is not null && reactive is not null)
        {
            var sum = residual with
            {
                Value = residual.Value + reactive.Value,
                Rounding = residual.Rounding + reactive.Rounding,
            };
            if (organic is not null && !sum.Contradicts(organic, Scatter))
                return ShareOf(residual, organic);
            if (Math.Abs(sum.Value - 100) <= sum.Rounding + 0.1)
                return residual;
            if (organic is not null)
            {
                doubts?.Contradiction(
                    residual.Cell,
                    $"residual carbon of {residual} % and reactive carbon of {reactive} % make neither the "
                        + $"whole nor the organic carbon of {organic} %"
                );
            }

            return ShareOf(residual, sum);
        }

        var analyte = residual is null && reactive is not null ? Analyte.ReactiveCarbon : Analyte.ResidualCarbon;
        var seen = measured.Seen(analyte) ?? measured.Seen(Analyte.ReactiveCarbon)!;
        var isContent = IsStatedAsContent(seen);
        if (organic is { Value: > 0 } && isContent && (residual ?? reactive) is { } content)
            return residual is null ? Rest(ShareOf(content, organic)) : ShareOf(content, organic);
        if (!isContent && residual?.Least > organic?.Most + Scatter)
            return residual;
        doubts?.Hold(
            "unclear-basis",
            seen.Cell,
            $"\"{seen.Label.Text}\" is not clearly a share of the organic carbon. "
                + "Ask the laboratory for that share, or have the registry accept the values."
        );
        return doubts is null ? null : residual ?? Rest(reactive);
    }

    /// <summary>RC and PC are the contents that a Rock-Eval analyser prints.</summary>
    private static bool IsStatedAsContent(Observation seen)
    {
        var hasUnitOfMass = seen.Says(LabTerm.ByMass) || seen.Says(LabTerm.GramsPerKg);
        var hasBasis = seen.ColumnSetsBasis || seen.Own.Any(meaning => meaning.AsBasis is not null);
        return hasUnitOfMass || hasBasis || seen.Label.Text is ['R' or 'P', 'C', ..];
    }

    private static Amount ShareOf(Amount part, Amount whole) =>
        part.Derive(
            100 * part.Value / whole.Value,
            100 * (part.Rounding + whole.Rounding) / whole.Value,
            $"{part} / organic carbon {whole}"
        );
}
