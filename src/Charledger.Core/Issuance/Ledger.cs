using Charledger.Core.Findings;
using Charledger.Core.Statements;
using Charledger.Core.Verification;

namespace Charledger.Core.Issuance;

/// <summary>
/// What a project's entries add up to, and what the next one would say. <see cref="IssuanceRules"/> says whether it may
/// be made.
/// </summary>
internal sealed class Ledger(string project, IReadOnlyList<SealedEntry> entries)
{
    public IReadOnlyList<SealedEntry> Entries => entries;

    /// <summary>In the order of their periods.</summary>
    public IReadOnlyList<PeriodIssuance> Issuances { get; } =
    [.. entries.Select(entry => entry.Entry.Issuance).OfType<PeriodIssuance>()];

    public IEnumerable<SerialRange> Serials => Issuances.SelectMany(issuance => issuance.Serials);

    public IEnumerable<LotCredits> WithSerials => Serials.Select(range => range.AsCredits());

    public BufferPool Buffer => new(Serials, Cancelled);

    public long Uncovered => entries is [.., var last] ? last.Entry.Uncovered : 0;

    /// <summary>Each issued period's credits, as the latest issuance restated them.</summary>
    public IReadOnlyList<LotCredits> Recorded =>
        LotCredits.Sum(
            Issuances.SelectMany(issuance =>
                issuance
                    .Adjustments.Select(adjustment => new LotCredits(adjustment.Lot, adjustment.Credits))
                    .Concat(issuance.Credits)
            )
        );

    private IEnumerable<SerialRange> Cancelled => entries.SelectMany(entry => entry.Entry.Cancelled);

    public SealedEntry? EntryOf(Id period) =>
        entries.FirstOrDefault(entry => entry.Entry.Issuance is { } issuance && period == issuance.Period);

    /// <summary>The opinions that its entries name, and that have been withdrawn since.</summary>
    public IReadOnlyList<NamedOpinion> OpinionsWithdrawnIn(VerificationLog log) =>
        [
            .. Issuances
                .SelectMany(issuance => issuance.Opinions ?? [])
                .Where(opinion => log.WithdrawalOf(opinion.Number) is not null)
                .Distinct(),
        ];

    public IReadOnlyList<LotCredits> WithSerialsIn(Id period) =>
        LotCredits.Sum(WithSerials.Where(line => period == line.Lot.Period));

    /// <summary>
    /// The durability that an issued period's credits were last recorded with. Null for an early entry that had none.
    /// </summary>
    public int? DurabilityOf(PeriodIssuance issued) =>
        Recorded
            .FirstOrDefault(line => line.Lot.Period == issued.Period && line.Lot.Series == CreditSeries.Removal)
            ?.Lot.DurabilityYears
        ?? Serials
            .LastOrDefault(range => range.Lot.Period == issued.Period && range.Lot.Series == CreditSeries.Removal)
            ?.Lot.DurabilityYears
        ?? issued.DurabilityYears;

    /// <summary>Credits issued in excess, against which the issued periods have nothing to withhold.</summary>
    /// <param name="periods">
    /// What today's files give, from the first period. Where they give nothing, the last issuance is believed.
    /// </param>
    public IReadOnlyList<LotCredits> OwedBy(IReadOnlyList<PeriodCredits> periods) =>
        periods.Count < Issuances.Count ? Issuances[^1].Owed : SettlementOf(periods.Take(Issuances.Count)).Owed;

    /// <summary>
    /// What an entry withholds against an excess, beyond what the issuance before it had withheld already.
    /// </summary>
    public IReadOnlyList<LotCredits> NewlyWithheldBy(LedgerEntry entry)
    {
        var before = entries.LastOrDefault(made => made.Entry.Number < entry.Number && made.Entry.Issuance is not null);
        var earlier = before?.Entry.Issuance!.Withheld.Select(line => line.Negated()) ?? [];
        return [.. LotCredits.Sum([.. entry.Issuance?.Withheld ?? [], .. earlier]).Where(line => line.Credits > 0)];
    }

    /// <summary>The removal credits of a period that no reversal has yet been recorded for.</summary>
    public long Unreversed(Id period) =>
        Recorded
            .Where(line => period == line.Lot.Period && line.Lot.Series == CreditSeries.Removal)
            .Sum(line => line.Credits)
        - entries
            .Select(entry => entry.Entry.Reversal)
            .OfType<Reversal>()
            .Where(reversal => period == reversal.Period)
            .Sum(reversal => reversal.Tonnes);

    /// <summary>
    /// What the next issuance would settle. Credits never go below 0: the rest of a fall is a deficit that the later
    /// statements carry, so it is not taken back here as well.
    /// </summary>
    /// <param name="statements">Today's statements, from the first period.</param>
    public IReadOnlyList<Adjustment> AdjustmentsFor(IReadOnlyList<Statement> statements)
    {
        var was = Recorded.ToDictionary(line => line.Lot, line => line.Credits);
        return
        [
            .. LotCredits
                .Sum(
                    statements
                        .Take(Issuances.Count)
                        .SelectMany(statement => PeriodCredits.Of(statement).Lots())
                        .Concat(Recorded.Select(line => line.Negated()))
                )
                .Select(change => new Adjustment(
                    change.Lot,
                    was.GetValueOrDefault(change.Lot),
                    was.GetValueOrDefault(change.Lot) + change.Credits
                )),
        ];
    }

    /// <param name="statements">Today's statements, from the first period up to the one to issue.</param>
    public LedgerEntry Issuing(IReadOnlyList<Statement> statements, string statementHash, string by, DateTimeOffset at)
    {
        var statement = statements[Issuances.Count];
        List<PeriodCredits> periods = [.. statements.Select(PeriodCredits.Of)];
        var settlement = SettlementOf(periods);
        var aboveCeiling = new SerialCeiling(periods).Withheld(WithSerials, settlement.Issuable);
        var serials = Numbered(LotCredits.Sum(settlement.Issuable.Concat(aboveCeiling.Select(line => line.Negated()))));
        var issuance = new PeriodIssuance
        {
            Period = statement.Period,
            Start = statement.Start,
            End = statement.End,
            Methodology = statement.Methodology,
            ProtocolVersion = statement.ProtocolVersion,
            StatementHash = statementHash,
            DurabilityYears = statement.DurabilityYears,
            Credits = periods[^1].Lots(),
            Adjustments = AdjustmentsFor(statements),
            Serials = serials,
            Withheld = settlement.Withheld,
            WithheldForDeficit = aboveCeiling,
            Owed = settlement.Owed,
            Acknowledged =
            [
                .. statement
                    .Findings.Where(finding => finding.Severity == Severity.Warning)
                    .CountBy(finding => finding.Code)
                    .Select(kind => new AcknowledgedWarning(kind.Key, kind.Value)),
            ],
        };
        return Next(by, at, new BufferPool(Serials.Concat(serials), Cancelled), Uncovered, statement.Period) with
        {
            Issuance = issuance,
        };
    }

    public LedgerEntry Reversing(Reversal reversal, string by, DateTimeOffset at) =>
        Next(by, at, Buffer, Uncovered + reversal.Tonnes, reversal.Period) with
        {
            Reversal = reversal,
        };

    private Settlement SettlementOf(IEnumerable<PeriodCredits> periods) =>
        Settlement.Of(
            LotCredits.Sum(
                periods.SelectMany(period => period.Lots()).Concat(WithSerials.Select(line => line.Negated()))
            )
        );

    private LedgerEntry Next(string by, DateTimeOffset at, BufferPool buffer, long reversed, Id period)
    {
        var cover = buffer.Cover(reversed, period);
        return new LedgerEntry(
            project,
            entries.Count + 1,
            entries is [.., var last] ? last.Hash : null,
            by,
            at.ToUniversalTime()
        )
        {
            Cancelled = cover,
            Uncovered = reversed - cover.Sum(range => range.Credits),
        };
    }

    private List<SerialRange> Numbered(IEnumerable<LotCredits> issuable)
    {
        List<SerialRange> fresh = [];
        foreach (var (lot, credits) in issuable)
        {
            var last = Serials
                .Concat(fresh)
                .Where(range => range.Lot.Series == lot.Series)
                .Max(range => (long?)range.Last)
                ?? 0;
            fresh.Add(new SerialRange(project, lot, last + 1, last + credits));
        }

        return fresh;
    }
}
