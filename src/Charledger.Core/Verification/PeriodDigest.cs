using Charledger.Core.Batches;
using Charledger.Core.Charges;
using Charledger.Core.Checklists;
using Charledger.Core.Credits;
using Charledger.Core.Labs;
using Charledger.Core.Loads;
using Charledger.Core.Sources;
using Charledger.Core.Statements;

namespace Charledger.Core.Verification;

/// <summary>
/// Stands for a period's figures and the rows behind them, which is what an opinion is on. The statement's hash will
/// not do, since any upload changes it.
/// </summary>
/// <param name="Parts">A hash for each kind of thing that it covers, by its name in a sentence.</param>
internal sealed record PeriodDigest(string Text, IReadOnlyDictionary<string, string> Parts)
{
    /// <summary>To be raised when the same files would give another digest. Every earlier opinion is then stale.</summary>
    public const string Prefix = "v1-";

    public static PeriodDigest Of(ProjectCalculation calculation, Statement statement)
    {
        var rows = new PeriodRows(calculation, calculation.FindPeriod(statement.Period)!);
        var prints = new Fingerprints(calculation.Evidence);
        Dictionary<string, string> parts = new()
        {
            ["figures"] = OfFigures(statement),
            ["batches"] = Fingerprints.OfSet(rows.OfBatches().Select(row => prints.OfRow(row))),
            ["runs"] = Fingerprints.OfSet(rows.Runs().Select(row => prints.OfRow(row))),
            ["samples"] = Fingerprints.OfSet(rows.Samples().Select(sample => OfSample(sample, prints))),
            ["pools"] = Fingerprints.OfSet(rows.PooledSamples().Select(sample => OfSample(sample, prints))),
            ["deliveries"] = Fingerprints.OfSet([
                .. rows.Loads().Select(load => OfLoad(load, prints)),
                .. rows.OfScalesAndWells().Select(row => prints.OfRow(row)),
            ]),
            ["charges"] = Fingerprints.OfSet([
                .. rows.Charges().Select(OfCharge),
                .. rows.OfCharges().Select(row => prints.OfRow(row)),
            ]),
        };
        return new(Prefix + Fingerprints.OfSet(parts.Select(part => $"{part.Key} {part.Value}")), parts);
    }

    /// <summary>Whether a person's copy of a digest is this one.</summary>
    public bool Is(string digest) => Text.Equals(digest.Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>Its laboratory counts, but not its file, which next period's results may be added to.</summary>
    public static string OfValue(LabKey key, SourcedValue value) =>
        Fingerprints.Of(
            LabQuantity.Of(key).Name,
            value.Value,
            value.Bound,
            value.Method,
            ProjectLayout.LabOf(value.File)
        );

    /// <summary>
    /// The status, the findings and what is deferred are left out, since the next period's files change them. A
    /// blocked statement is not issued, whatever its digest.
    /// </summary>
    private static string OfFigures(Statement statement) =>
        Fingerprints.Of(
            statement.Project,
            statement.Period,
            statement.Start,
            statement.End,
            statement.Methodology,
            statement.ProtocolVersion,
            statement.DurabilityYears,
            statement.Rules with
            {
                Title = "",
            },
            statement.Totals,
            Fingerprints.OfSet(
                statement.Batches.Select(batch => Fingerprints.Of(batch.Id, batch.Status, batch.StoredTco2e))
            ),
            Fingerprints.OfSet(
                statement.Requirements.Where(line => line.Status == RequirementStatus.Waived).Select(line => line.Id)
            )
        );

    private static string OfSample(Sample sample, Fingerprints prints) =>
        prints.OfRow(sample.Row, Fingerprints.OfSet(sample.Values.Select(value => OfValue(value.Key, value.Value))));

    private static string OfLoad(Load load, Fingerprints prints) =>
        prints.OfRow(load.Row, load.Status, CreditBalance.Rounded(load.Credited.Value), load.Temperature.Value);

    // Rounded, since processors differ in a figure's last digits.
    private static string OfCharge(DueCharge due) =>
        Fingerprints.Of(due.Charge.Account, due.Charge.Category, CreditBalance.Rounded(due.Amount.Value));
}
