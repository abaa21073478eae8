using Charledger.Core.Charges;
using Charledger.Core.Credits;
using Charledger.Core.Loads;

namespace Charledger.Core.Nets;

/// <summary>One line's sums while charges are being put on it, unrounded.</summary>
internal sealed class NetPart(string? id)
{
    private readonly double[] byAccount = new double[Enum.GetValues<Account>().Length];

    public string? Id => id;

    /// <summary>The mass that bears charges.</summary>
    public double ChargedT { get; private set; }

    public double CreditedT { get; private set; }

    public double Stored { get; private set; }

    public double SharedOut { get; private set; }

    public double Net =>
        CreditEquations
            .Net(Stored, this[Account.Baseline], this[Account.Counterfactual], this[Account.Emissions])
            .Value;

    public double this[Account account] => byAccount[(int)account];

    public void Add(in Load load)
    {
        ChargedT += load.Drawn.Value;
        CreditedT += load.Credited.Value;
        Stored += load.Stored.Value;
    }

    public void Charge(Account account, double tco2e, bool isSharedOut = false)
    {
        byAccount[(int)account] += tco2e;
        if (isSharedOut && account == Account.Emissions)
            SharedOut += tco2e;
    }
}
