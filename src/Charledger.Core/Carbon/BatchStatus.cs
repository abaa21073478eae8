using System.Text.Json.Serialization;

namespace Charledger.Core.Carbon;

[JsonConverter(typeof(KebabCase<BatchStatus>))]
internal enum BatchStatus
{
    Measured,
    Estimated,
    Held,
}
