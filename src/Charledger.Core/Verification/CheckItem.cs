using System.Text.Json.Serialization;
using Charledger.Core.Batches;
using Charledger.Core.Labs;
using Charledger.Core.Records;

namespace Charledger.Core.Verification;

/// <summary>What a verifier's sample is drawn from.</summary>
[JsonConverter(typeof(KebabCase<Population>))]
internal enum Population
{
    Loads,
    Runs,
    Values,
}

/// <summary>A load, a run or a lab value that a verifier may check, as the files stand.</summary>
/// <param name="Key">Made of its ids, so it stays when rows move.</param>
/// <param name="Tco2e">The period's stored tonnes that rest on it.</param>
/// <param name="Fingerprint">Changes when its row or its evidence does.</param>
/// <param name="Row">For a lab value, its sample's.</param>
internal sealed record CheckItem(string Key, string Name, double Tco2e, string Fingerprint, Id BatchId, Row Row)
{
    public CheckedValue? Value { get; init; }
}

internal sealed record CheckedValue(string SampleId, LabKey Key, SourcedValue AsRead);
