using System.Text.Json.Serialization;

namespace Charledger.Core.Sources;

[JsonConverter(typeof(KebabCase<ReadStatus>))]
internal enum ReadStatus
{
    Accepted,
    Held,
    Refused,
}
