using Charledger.Core.Factors;
using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;

namespace Charledger.Core.Charges;

/// <summary>How much of something a row did, as a product of named numbers, and where its emission goes.</summary>
/// <param name="Unit">The unit of the product. Empty where it is the factor's own.</param>
internal sealed record Activity(IActivity Row, Id Id, Category Category, IReadOnlyList<ChargeFactor> Amount, Id Unit)
{
    public Account Account { get; init; } = Account.Emissions;
}

/// <summary>
/// What emissions, trips and equipment share: amount × conversion to the factor's unit × factor × warming potential.
/// </summary>
/// <param name="findings">Takes the faults of rows that cannot be charged, and warnings of unclear units.</param>
internal sealed class ActivityCharges(RecordSet records, WarmingPotentials gwp, List<Finding> findings)
{
    private static readonly Dictionary<Category, string> ErrorGroups = Enum.GetValues<Category>()
        .ToDictionary(category => category, category => $"{category.Word()} emissions");

    private readonly ProjectFactors factors = new(records);
    private readonly Dictionary<(Id From, Id To), Conversion?> conversions = [];
    private readonly HashSet<(string File, Measure Unit)> warned = [];

    /// <summary>Notes the finding, if there is one, and says whether there was.</summary>
    public bool Report(Finding? finding)
    {
        if (finding is not null)
            findings.Add(finding);
        return finding is not null;
    }

    /// <summary>Null, with a finding, where the row has no usable factor.</summary>
    public EmissionFactor? FactorOf(IActivity row, Id unit)
    {
        if (factors.TryFind(row, unit, out var factor, out var fault))
            return factor;
        findings.Add(fault);
        return null;
    }

    /// <summary>
    /// Null, with a finding, where the units do not convert. Of two uncertainties, the higher counts.
    /// </summary>
    public Charge? ChargeOf(Activity activity, EmissionFactor factor, Timing timing)
    {
        if (ToUnitOf(factor, activity) is not { } conversion)
            return null;

        ChargeFactor[] product =
        [
            .. activity.Amount,
            .. conversion,
            new(conversion.Length == 0 ? "kg for each unit" : $"kg for each {factor.Unit}", factor.Kg),
            ChargeFactor.TonnesPerKg,
            new("GWP", gwp.Of(factor.Gas ?? Gas.CO2e)),
        ];
        var row = activity.Row;
        return new Charge(activity.Id.Text, activity.Account, activity.Category.Word(), product, timing, row.Source)
        {
            ErrsWith = ErrorGroups[activity.Category],
            UncertaintyPct = new[] { row.UncertaintyPct, factor.UncertaintyPct }.Max(),
            Citation = factor.Citation,
            OwnFactor = factor.StatedIn,
        };
    }

    private static string Mismatch(Id unit, EmissionFactor factor)
    {
        var advice =
            AmountUnits.IsBareTon(unit.Text) || AmountUnits.IsBareTon(factor.Unit.Text)
                ? "A ton may be 907, 1,000 or 1,016 kg: write t or short_ton."
                : "These do not convert. Give the quantity in a unit of that kind, or name another factor.";
        return $"the quantity is in {unit}, but {factor.Name} is for {factor.Unit}. {advice}";
    }

    /// <summary>The one factor that converts the amount, or none where it needs none.</summary>
    private ChargeFactor[]? ToUnitOf(EmissionFactor factor, Activity activity)
    {
        var (from, to) = (activity.Unit, factor.Unit);
        if (from.IsEmpty || from == to)
            return [];
        if (!conversions.TryGetValue((from, to), out var conversion))
            conversion = conversions[(from, to)] = ActivityUnits.Between(from.Text, to.Text);
        if (conversion is null)
        {
            findings.Add(ProjectFactors.Unusable(activity.Row, Mismatch(from, factor)));
            return null;
        }

        if (conversion == Conversion.None)
            return [];
        var ratio = activity.Category == Category.Avoided ? conversion.Least : conversion.Most;
        if (conversion.Unclear is { } unclear && warned.Add((activity.Row.Source.File, unclear)))
        {
            findings.Add(
                activity.Row.Source.Finding(
                    "unit-unclear",
                    Severity.Warning,
                    $"a {unclear.Symbol} has more than one size, so the one that earns least was taken: "
                        + $"{ratio.Show(6)} {to} for each {from}. "
                        + $"Write {unclear.Clearer} wherever this file or its factor says {unclear.Symbol}."
                )
            );
        }

        return [new($"{to} for each {from}", ratio)];
    }
}
