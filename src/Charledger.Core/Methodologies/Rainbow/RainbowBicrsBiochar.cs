using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Statements;

namespace Charledger.Core.Methodologies.Rainbow;

/// <summary>Biochar from industrial plants, applied to soil. It can also earn avoidance credits (Eq. 5).</summary>
internal sealed class RainbowBicrsBiochar : RainbowBiochar
{
    private const string Module = "Rainbow BiCRS, biochar application to soils";
    private static readonly Durability HundredYears = new RainbowHundredYears(
        $"{Module}, Eq. 1 and 2",
        TemperatureNeed.Soil
    );
    private static readonly Durability ThousandYears = new RainbowThousandYears($"{Module}, Eq. 3 and 4");

    public override string Id => "rainbow-bicrs-biochar";

    public override string Title => Module;

    public override double LeastDiscountPct => 3;

    public override Account? AvoidedAccount => Account.Avoidance;

    public override Durability? DurabilityOf(EndUse endUse, int years, ProjectSettings settings) =>
        endUse is not (EndUse.Soil or EndUse.Horticulture) ? null
        : years == 100 ? HundredYears
        : ThousandYears;
}
