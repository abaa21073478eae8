namespace Charledger.Core.Methodologies.Common;

/// <summary>A project's risk of reversal, and the buffer that its methodology suggests for it.</summary>
internal sealed record RiskLine(int Score, double SuggestedBufferPct, double SuggestedBufferUpToPct);
