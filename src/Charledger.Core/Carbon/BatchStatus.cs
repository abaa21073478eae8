using System.Text.Json.Serialization;

namespace Charledger.Core.Carbon;

[JsonConverter(typeof(KebabCase<BatchStatus>))]
internal enum BatchStatus
{
    Measured,
    Estimated,
    Held,

    /// <summary>It has no carbon of its own, and is credited only in injections that were sampled.</summary>
    Blended,
}
