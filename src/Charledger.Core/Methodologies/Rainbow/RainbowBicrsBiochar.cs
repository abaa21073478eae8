using Charledger.Core.Carbon;
using Charledger.Core.Charges;
using Charledger.Core.Equations;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.Rainbow;

/// <summary>Biochar from industrial plants, applied to soil. It can also earn avoidance credits (Eq. 5).</summary>
internal sealed class RainbowBicrsBiochar : RainbowBiochar
{
    private const string Name = RainbowTexts.Bicrs;

    private static readonly Durability HundredYears = new(PermanenceFractions.HundredYears, $"{Name}, Eq. 1 and 2");

    private static readonly Durability ThousandYears = new(PermanenceFractions.ThousandYears, $"{Name}, Eq. 3 and 4");

    public override string Id => "rainbow-bicrs-biochar";

    public override string Title => Name;

    public override Parameter LeastDiscount { get; } =
        new("Least_discount_pct", 3, "%", "The least discount", Citation.Stated(Name, "Uncertainty assessment"));

    public override IReadOnlyList<Requirement> Requirements => field ??= RainbowRequirements.OfBicrs(SamplesPerBatch);

    public override Account? AvoidedAccount => Account.Avoidance;

    public override Durability? DurabilityOf(EndUse endUse, int years, ProjectSettings settings) =>
        (endUse, years) switch
        {
            (EndUse.Soil or EndUse.Horticulture, 100) => HundredYears,
            (EndUse.Soil or EndUse.Horticulture, _) => ThousandYears,
            _ => null,
        };
}
