using Charledger.Core.Quantities;

namespace Charledger.Core.Processes;

/// <summary>μ ± 3σ of some carbon contents, in percent. A value outside it is an outlier.</summary>
internal readonly record struct ControlBand(double Mean, double Sigma)
{
    /// <summary>How far the band reaches to each side, in standard deviations.</summary>
    public const double Sigmas = 3;

    // Moments round to billionths, so a value nearer to a bound than this is on it.
    private const double Slack = 1e-8;

    public double Lower => Mean - Sigmas * Sigma;

    public double Upper => Mean + Sigmas * Sigma;

    public Percent Clamp(Percent carbon)
    {
        if (carbon.Value < Lower - Slack)
            return new Percent(Lower);
        return carbon.Value > Upper + Slack ? new Percent(Upper) : carbon;
    }
}
