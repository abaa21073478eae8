using Charledger.Core.Decisions;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Quantities;
using Charledger.Core.Sources;

namespace Charledger.Core.Joining;

/// <summary>What accepting or correcting does to a report.</summary>
internal static class DecidedReport
{
    private const string StaleCode = "derived-from-corrected";
    private const string ContradictionCode = "corrected-values-contradict";

    /// <summary>Null where the report holds nothing that the decision applies to.</summary>
    public static LabReport? Of(LabReport report, Decision decision, string decisionFile) =>
        decision switch
        {
            { Kind: DecisionKind.Accept } => Accepted(report, decision.SampleId),
            { SampleId: { } sample, Values: { } values } => Corrected(
                report,
                sample,
                values,
                decision.Accepts ?? true,
                decisionFile
            ),
            _ => null,
        };

    private static LabReport? Accepted(LabReport report, string? sampleId)
    {
        bool Meant(LabSample sample) =>
            (sampleId is null || sample.IsNamed(sampleId))
            && sample.Values.All(entry => CanCount(entry.Key, entry.Value));

        if (!report.Samples.Any(Meant))
            return null;

        var samples = report.Samples.Select(sample =>
            Meant(sample) ? sample with { Status = ReadStatus.Accepted } : sample
        );
        return With(report, [.. samples], report.Findings);
    }

    private static bool CanCount(LabKey key, LabValue value)
    {
        var quantity = LabQuantity.Of(key);
        var isInRange = value.Value >= 0 && value.Value <= quantity.Maximum;
        return isInRange && (value.Bound is not { } bound || quantity.Admits(bound));
    }

    private static LabReport Corrected(
        LabReport report,
        string sampleId,
        IReadOnlyDictionary<LabKey, double> entered,
        bool accepts,
        string decisionFile
    )
    {
        // Values entered for a report whose one sample had no name are that sample's.
        var read = report.Samples.FirstOrDefault(sample => sample.IsNamed(sampleId))
            ?? (report.Samples is [{ SampleId: null } unnamed] ? unnamed : null);
        var correction = new EnteredValues(read?.Values ?? new Dictionary<LabKey, LabValue>(), entered, decisionFile);

        // Why a report could not be read no longer matters once its values have been entered.
        var standing = report.Samples.Count == 0 ? [] : report.Findings;
        var findings = standing
            .Where(finding =>
                !(finding.Code is StaleCode or ContradictionCode && new Id(finding.SampleId ?? "") == sampleId)
            )
            .ToList();

        // What the reader or a person has let stand is no fault of this correction.
        var wasSettled = read?.Status == ReadStatus.Accepted && findings.Count == standing.Count;
        var doubt = DoubtAbout(correction, settled: wasSettled ? read : null, sampleId);
        if (doubt is not null)
        {
            var message = $"{decisionFile} {doubt.Message}";
            findings.Add(new(doubt.Code, Severity.Held, message) { File = decisionFile, SampleId = sampleId });
        }

        var isAccepted = doubt is null && (accepts || read?.Status == ReadStatus.Accepted);

        var corrected = new LabSample(
            read?.SampleId ?? sampleId,
            read?.LabSampleId,
            isAccepted ? ReadStatus.Accepted : ReadStatus.Held,
            correction.Values
        )
        {
            Sampled = read?.Sampled,
        };
        var samples = read is null
            ? report.Samples.Append(corrected)
            : report.Samples.Select(sample => ReferenceEquals(sample, read) ? corrected : sample);
        return With(report, [.. samples], findings);
    }

    /// <summary>Why the corrected sample is held, in words that follow the name of the decision's file.</summary>
    /// <param name="settled">The sample as it was before, if its contradictions had been let stand.</param>
    private static Hold? DoubtAbout(EnteredValues correction, LabSample? settled, string sampleId)
    {
        if (correction.Stale.Count > 0)
        {
            return new Hold(
                StaleCode,
                $"changes a figure from which {correction.Stale.Some()} of sample {sampleId} was derived. "
                    + "Enter that too."
            );
        }

        var impossible =
            from entry in correction.Values
            where !CanCount(entry.Key, entry.Value)
            select $"{LabQuantity.Of(entry.Key).Label} cannot count as {entry.Value.Value.Show(entry.Value.Bound)}";
        var contradictions = Chemistry
            .Contradictions(correction.Values)
            .Except(settled is null ? [] : Chemistry.Contradictions(settled.Values))
            .Concat(impossible)
            .ToList();
        if (contradictions.Count == 0)
            return null;
        return new Hold(
            ContradictionCode,
            $"leaves sample {sampleId} with values that cannot all be right: {string.Join("; ", contradictions)}. "
                + "Check them, and enter each that is wrong."
        );
    }

    private static LabReport With(
        LabReport report,
        IReadOnlyList<LabSample> samples,
        IReadOnlyList<Finding> findings
    ) =>
        report with
        {
            Samples = samples,
            Findings = findings,
            Status = samples.All(sample => sample.Status == ReadStatus.Accepted)
                ? ReadStatus.Accepted
                : ReadStatus.Held,
        };
}
