using Charledger.Core.Verification;

namespace Charledger.Core.Issuance;

/// <summary>
/// One act of the registry: an issuance or a reversal. Its property names are the keys of the stored JSON.
/// </summary>
/// <param name="Number">Its place in the project's ledger, from 1.</param>
/// <param name="Previous">The hash of the entry before it; null in the first.</param>
internal sealed record LedgerEntry(string Project, int Number, string? Previous, string By, DateTimeOffset At)
{
    public const int CurrentFormatVersion = 1;

    public int FormatVersion { get; init; } = CurrentFormatVersion;

    /// <summary>
    /// Tells apart two attempts that are alike in all else, so that a writer whose answer was lost knows its own entry.
    /// </summary>
    public Guid Attempt { get; init; }

    public PeriodIssuance? Issuance { get; init; }

    public Reversal? Reversal { get; init; }

    /// <summary>
    /// Buffer credits that this entry cancels, for its own reversal or for an earlier one that was left uncovered.
    /// </summary>
    public IReadOnlyList<SerialRange> Cancelled { get; init; } = [];

    /// <summary>Reversed tonnes that the buffer has not covered, once this entry is made.</summary>
    public long Uncovered { get; init; }
}

/// <summary>A period as it was issued, with all that was settled for earlier periods at the same time.</summary>
internal sealed record PeriodIssuance
{
    public required string Period { get; init; }

    public required DateOnly Start { get; init; }

    public required DateOnly End { get; init; }

    public required string Methodology { get; init; }

    /// <summary>The version of the methodology. Null in an entry of release 0.1.0, which knew only the first.</summary>
    public string? ProtocolVersion { get; init; }

    /// <summary>Null in an entry of release 0.1.0.</summary>
    public int? DurabilityYears { get; init; }

    /// <summary>The SHA-256 of the statement's JSON.</summary>
    public required string StatementHash { get; init; }

    /// <summary>The SHA-256 of the package's manifest. Null in a preview.</summary>
    public string? PackageHash { get; init; }

    /// <summary>
    /// Which of the statement's packages that is. There are several only where a file went back to an earlier content.
    /// </summary>
    public int Edition { get; init; }

    /// <summary>The statement's own credits.</summary>
    public required IReadOnlyList<LotCredits> Credits { get; init; }

    public required IReadOnlyList<Adjustment> Adjustments { get; init; }

    public required IReadOnlyList<SerialRange> Serials { get; init; }

    /// <summary>
    /// All credits that have no serials after this issuance, because they stand against others that were issued in
    /// excess.
    /// </summary>
    public required IReadOnlyList<LotCredits> Withheld { get; init; }

    /// <summary>
    /// All credits that have no serials after this issuance, because they are above the <see cref="SerialCeiling"/>.
    /// </summary>
    public IReadOnlyList<LotCredits> WithheldForDeficit { get; init; } = [];

    /// <summary>All credits issued in excess against which there is nothing to withhold yet.</summary>
    public required IReadOnlyList<LotCredits> Owed { get; init; }

    public required IReadOnlyList<AcknowledgedWarning> Acknowledged { get; init; }

    /// <summary>
    /// The other projects that credit some of the same samples or loads, as the issuer acknowledged them.
    /// </summary>
    public IReadOnlyList<Overlap> AlsoCreditedIn { get; init; } = [];

    /// <summary>
    /// The verifiers' current opinions on this period, and on earlier ones that it restates upwards. Null if there were
    /// none.
    /// </summary>
    public IReadOnlyList<NamedOpinion>? Opinions { get; init; }
}

/// <param name="Digest">Of that period's figures and the rows behind them, as they were issued.</param>
internal sealed record NamedOpinion(
    int Number,
    string Period,
    OpinionOutcome Outcome,
    string Body,
    string By,
    string Digest,
    string ReportSha256
)
{
    public static NamedOpinion Of(OpinionStanding standing)
    {
        var (period, by, _, opinion, _) = standing;
        return new(opinion.Number, period, opinion.Outcome, opinion.Body, by, opinion.Digest, opinion.Report.Sha256);
    }

    public string InWords() => $"Opinion {Number} on {Period} is {Outcome.Word()}, and was given by {By} for {Body}.";
}

/// <summary>How the files now differ from what the ledger last recorded for a lot of an issued period.</summary>
internal sealed record Adjustment(Lot Lot, long Was, long Now)
{
    public long Credits => Now - Was;

    public string Name => $"{Lot.Period} restated {(Now > Was ? "up" : "down")}";
}

/// <summary>The warnings of one kind that the issuer acknowledged. Their words are in the statement.</summary>
internal sealed record AcknowledgedWarning(string Code, int Count);

/// <summary>Carbon that was stored, and credited in a period, and has since been released.</summary>
internal sealed record Reversal(string Period, long Tonnes, string Reason);
