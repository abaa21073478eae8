namespace Charledger.Core.Findings;

/// <summary>A reason to leave something out, in sentences that end with what would release it.</summary>
internal sealed record Hold(string Code, string Message);
