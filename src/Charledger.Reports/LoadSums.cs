using Charledger.Core.Credits;
using Charledger.Core.Loads;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;

namespace Charledger.Reports;

/// <summary>
/// The loads of some batches in one period, with means so weighted that mass × carbon × F gives what they stored.
/// </summary>
internal sealed class LoadSums
{
    private TonnesOfCarbon carbon;
    private TonnesOfCarbon durableCarbon;
    private double massSigma;
    private double carbonVariance;

    public int Count { get; private set; }

    public double Credited { get; private set; }

    public double Lost { get; private set; }

    public double Stored { get; private set; }

    public Fraction Carbon => carbon.ContentOf(new Tonnes(Credited));

    public Fraction DurableFraction => durableCarbon.ShareOf(carbon);

    public Percent Uncertainty => new Fraction(Stored > 0 ? massSigma / Stored : 0).AsPercent;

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
            carbon += load.Credited.CarbonAt(load.Carbon);
            durableCarbon += load.Credited.CarbonAt(load.Carbon) * load.DurableFraction;
        }
    }
}
