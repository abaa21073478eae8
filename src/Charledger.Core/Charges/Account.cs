using System.Text.Json.Serialization;

namespace Charledger.Core.Charges;

/// <summary>Which total a charge goes into.</summary>
[JsonConverter(typeof(KebabCase<Account>))]
internal enum Account
{
    Emissions,
    Counterfactual,
    Baseline,
    Avoidance,
}
