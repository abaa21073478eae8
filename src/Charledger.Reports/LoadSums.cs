using Charledger.Core.Credits;
using Charledger.Core.Projects;
using Charledger.Core.Stock;

namespace Charledger.Reports;

/// <summary>The loads of some batches in one period, with means so weighted that mass × carbon × F gives what they stored.</summary>
internal sealed class LoadSums
{
    private double carbon,
        durableCarbon,
        massSigma,
        carbonVariance;

    public int Count { get; private set; }

    public double Credited { get; private set; }

    public double Lost { get; private set; }

    public double Stored { get; private set; }

    public double CarbonPct => Ratio(carbon, Credited) * 100;

    public double DurableFraction => Ratio(durableCarbon, carbon);

    public double UncertaintyPct => Ratio(massSigma, Stored) * 100;

    public double CarbonSigma => Math.Sqrt(carbonVariance);

    public static LoadSums Of(IEnumerable<BatchStock> stocks, Period period)
    {
        var sums = new LoadSums();
        foreach (var stock in stocks)
            sums.Add(stock, period);
        return sums;
    }

    private void Add(BatchStock stock, Period period)
    {
        var outflow = stock.OutflowIn(period);
        Credited += outflow.Credited.Value;
        Lost += outflow.Lost.Value;
        Stored += outflow.Stored.Value;
        massSigma += outflow.ScaleSigma.Value;

        // The first input is the mass, whose errors add up; the batch's carbon follows it.
        carbonVariance += UncertainInput.Of(period, [stock], []).Skip(1).Sum(input => input.Sigma * input.Sigma);
        foreach (ref readonly var load in stock.LoadsIn(period))
        {
            Count++;
            carbon += (load.Credited * load.Carbon).Value;
            durableCarbon += (load.Credited * load.Carbon * load.DurableFraction).Value;
        }
    }

    private static double Ratio(double part, double whole) => whole > 0 ? part / whole : 0;
}
