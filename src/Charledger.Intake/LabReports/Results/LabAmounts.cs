using Charledger.Core.Labs;
using Charledger.Intake.LabReports.Grid;

namespace Charledger.Intake.LabReports.Results;

/// <summary>A sample's lab values as they are worked out, in the order of their keys.</summary>
internal sealed class LabAmounts
{
    private readonly Amount?[] byKey = new Amount?[LabQuantity.All.Count];

    /// <summary>Where a finding on the sample as a whole points. Null while there is no value.</summary>
    public ReportCell? FirstCell => Array.Find(byKey, amount => amount is not null)?.Cell;

    public IEnumerable<(LabKey Key, Amount Amount)> All
    {
        get
        {
            for (var key = 0; key < byKey.Length; key++)
            {
                if (byKey[key] is { } amount)
                    yield return ((LabKey)key, amount);
            }
        }
    }

    public Amount? this[LabKey key] => byKey[(int)key];

    /// <summary>Null leaves the value as it is.</summary>
    public void Set(LabKey key, Amount? amount) => byKey[(int)key] = amount ?? this[key];

    public Dictionary<LabKey, LabValue> ToLabValues()
    {
        var values = new Dictionary<LabKey, LabValue>(byKey.Count(amount => amount is not null));
        foreach (var (key, amount) in All.Where(pair => double.IsFinite(pair.Amount.Value)))
            values[key] = amount.ToLabValue();
        return values;
    }
}
