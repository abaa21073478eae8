using Charledger.Core.Credits;
using Charledger.Core.Equations;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Methodologies.Isometric;

/// <summary>An input with no stated uncertainty adds nothing to the deduction.</summary>
internal sealed class UncertaintyStated(Citation source) : Requirement("uncertainty-stated", source), IPeriodCheck
{
    public override string Title => "Stated uncertainties";

    public override string Rule => "Each input that is worth 1 % of net or more states an uncertainty.";

    public override string Remedy =>
        "Fill in uncertainty_pct in each of its rows: those of deliveries, emissions, trips, equipment or flue.";

    public override Consequence Consequence => Consequence.Blocked;

    public override RecordKind MendedIn => RecordKind.Emissions;

    public override IReadOnlyList<string> Replaces => ["uncertainty-unstated"];

    public static IEnumerable<UncertainInput> Unstated(PeriodAccount account)
    {
        var minor = UncertainInput.MinorShare * Math.Abs(account.Net.Value);
        return account.Inputs.Where(input => input.Unstated > 0 && input.Unstated >= minor);
    }

    public IEnumerable<Shortfall> Check(PeriodAccount account) =>
        Unstated(account)
            .Select(input => new Shortfall(
                this,
                $"no uncertainty for {input.Unstated.Show(1)} t CO2e of {input.Name}"
            ));
}
