namespace Charledger.Core.Labs;

/// <summary>A phrase that a person read otherwise than recognition did.</summary>
/// <param name="Phrase">Its place among those of its page, from 0.</param>
internal sealed record Retyping(int Page, int Phrase, string Recognised, string Typed);

/// <summary>All that a scanned report says, as a person saw it beside the picture.</summary>
internal sealed record ConfirmedScan(LabReport Report, IReadOnlyList<Retyping> Retyped);
