using System.Text.Json.Serialization;
using Charledger.Core.Credits;

namespace Charledger.Core.Verification;

/// <summary>
/// One act in a project's verification, which has exactly one of the parts below. Its property names, and theirs, are
/// the keys of the stored JSON.
/// </summary>
internal sealed record VerificationEntry(string Period, string By, DateTimeOffset At)
{
    public const int CurrentFormatVersion = 1;

    public int FormatVersion { get; init; } = CurrentFormatVersion;

    /// <summary>Its place in the project's log, from 1.</summary>
    public int Number { get; init; }

    /// <summary>Lets a writer whose answer was lost know its own entry.</summary>
    public Guid Attempt { get; init; }

    public DrawnSample? Sample { get; init; }

    public Tick? Tick { get; init; }

    public RaisedFinding? Finding { get; init; }

    public FindingReply? Reply { get; init; }

    public Opinion? Opinion { get; init; }

    public OpinionWithdrawal? Withdrawal { get; init; }

    public Reliance? Reliance { get; init; }
}

/// <param name="Number">Counts the project's samples from 1. Findings and opinions are counted in the same way.</param>
/// <param name="Digest">The period's, when it was drawn.</param>
/// <param name="OutOf">How many items it was drawn from.</param>
internal sealed record DrawnSample(
    int Number,
    Population Of,
    string Seed,
    string Digest,
    int OutOf,
    IReadOnlyList<DrawnItem> Items
);

internal sealed record DrawnItem(string Key, string Name, double Tco2e)
{
    public static DrawnItem Of(CheckItem item) => new(item.Key, item.Name, item.Tco2e);
}

[JsonConverter(typeof(KebabCase<TickResult>))]
internal enum TickResult
{
    Unticked,
    Agrees,
    Differs,
}

/// <param name="Fingerprint">The item's, as the verifier saw it.</param>
internal sealed record Tick(int Sample, string Item, TickResult Result, string? Fingerprint, string? Note);

/// <param name="About">The record or the figure, in words.</param>
/// <param name="Item">Its key, if it is a load, a run or a lab value.</param>
internal sealed record RaisedFinding(int Number, string About, string Text, string? Item);

[JsonConverter(typeof(KebabCase<FindingState>))]
internal enum FindingState
{
    Open,
    Answered,
    Closed,
}

/// <param name="State">What the finding is afterwards.</param>
internal sealed record FindingReply(int Finding, FindingState State, string? Text);

[JsonConverter(typeof(KebabCase<OpinionOutcome>))]
internal enum OpinionOutcome
{
    Negative,
    Positive,
}

/// <param name="Body">The verification body's name.</param>
/// <param name="DigestParts">Kept so that what has changed since can be named.</param>
internal sealed record Opinion(
    int Number,
    OpinionOutcome Outcome,
    string Body,
    ReportFile Report,
    string Digest,
    IReadOnlyDictionary<string, string> DigestParts,
    Totals Totals
)
{
    public DateOnly? SiteVisit { get; init; }

    public string? Note { get; init; }
}

/// <summary>A verification report in the archive.</summary>
internal sealed record ReportFile(string Name, string Sha256);

internal sealed record OpinionWithdrawal(int Opinion, string Reason);

/// <summary>Registry staff are about to write a ledger entry that rests on the log as it stands.</summary>
internal sealed record Reliance(int LedgerEntry)
{
    /// <summary>How long they have to write it.</summary>
    public static readonly TimeSpan ToWrite = TimeSpan.FromMinutes(1);

    /// <summary>How long the log waits for it, with room for hosts whose clocks differ.</summary>
    public static readonly TimeSpan Wait = TimeSpan.FromMinutes(5);
}
