using System.Text.Json.Serialization;

namespace Charledger.Core.Loads;

[JsonConverter(typeof(KebabCase<DeliveryStatus>))]
internal enum DeliveryStatus
{
    Credited,
    Loss,
    Other,
    Held,
}
