using System.Text.Json.Serialization;

namespace Charledger.Core.Labs;

/// <summary>What a <see cref="Reason"/> accounts for.</summary>
[JsonConverter(typeof(KebabCase<Aspect>))]
internal enum Aspect
{
    Figure,
    Label,
    Column,
    Unit,
    Basis,
    Sample,
    Working,
    PassedOver,
}

/// <param name="Text">In words for a person, which may change between releases.</param>
internal sealed record Reason(Aspect Aspect, string Text);

/// <summary>Why one value of one sample was taken.</summary>
/// <param name="Sample">The sample's place among the report's, from 0, since it may have no name.</param>
internal sealed record Explanation(int Sample, LabKey Key, IReadOnlyList<Reason> Reasons);
