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
            && sample.Values.All(entry =>
                entry.Value.Value >= 0 && entry.Value.Value <= LabQuantity.Of(entry.Key).Maximum
            );

        return report.Samples.Any(Meant)
            ? With(
                report,
                [
                    .. report.Samples.Select(sample =>
                        Meant(sample) ? sample with { Status = ReadStatus.Accepted } : sample
                    ),
                ],
                report.Findings
            )
            : null;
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
        var values = read?.Values.ToDictionary() ?? [];
        var changed = entered
            .Where(entry => values.GetValueOrDefault(entry.Key)?.Value != entry.Value)
            .Select(entry => entry.Key)
            .ToList();
        var stale = values
            .Where(entry =>
                entry.Value.DerivedFrom is not null
                && !entered.ContainsKey(entry.Key)
                && changed.Any(input => Feeds(input, entry.Key))
            )
            .Select(entry => LabQuantity.Of(entry.Key).Label)
            .ToList();
        foreach (var key in changed)
        {
            var original = values.GetValueOrDefault(key);
            var source =
                $"entered by the registry in {decisionFile}"
                + (original is null ? "" : $", in place of \"{original.Printed}\" ({original.Source})");
            values[key] = new LabValue(entered[key], entered[key].Show(9), source) { Place = original?.Place };
        }

        var isAccepted = stale.Count == 0 && (accepts || read?.Status == ReadStatus.Accepted);
        var corrected = new LabSample(
            read?.SampleId ?? sampleId,
            read?.LabSampleId,
            isAccepted ? ReadStatus.Accepted : ReadStatus.Held,
            values
        );
        var findings = report
            .Findings.Where(finding =>
                !(finding.Code is StaleCode or ContradictionCode && new Id(finding.SampleId ?? "") == sampleId)
            )
            .ToList();

        // What the reader or a person has let stand is no fault of this correction.
        var wasSettled = read?.Status == ReadStatus.Accepted && findings.Count == report.Findings.Count;
        var contradictions = Chemistry
            .Contradictions(values)
            .Except(wasSettled ? Chemistry.Contradictions(read!.Values) : [])
            .ToList();
        if (stale.Count > 0)
        {
            Note(
                StaleCode,
                Severity.Held,
                $"changes a figure from which {stale.Some()} of sample {sampleId} was derived. Enter that too."
            );
        }
        else if (contradictions.Count > 0)
        {
            Note(
                ContradictionCode,
                Severity.Warning,
                $"leaves sample {sampleId} with values that cannot all be right: {string.Join("; ", contradictions)}. Check them, and enter each that is wrong."
            );
        }

        return With(report, [.. report.Samples.Where(sample => !ReferenceEquals(sample, read)), corrected], findings);

        void Note(string code, Severity severity, string message) =>
            findings.Add(new(code, severity, $"{decisionFile} {message}") { File = decisionFile, SampleId = sampleId });
    }

    private static bool Feeds(LabKey input, LabKey derived) =>
        derived switch
        {
            LabKey.MoisturePct
            or LabKey.RoMeanPct
            or LabKey.RoFraction
            or LabKey.RoCount
            or LabKey.ResidualFraction
            or LabKey.BulkDensityTM3 => false,
            LabKey.HCorg or LabKey.OCorg => input
                is LabKey.HydrogenPct
                    or LabKey.COrgPct
                    or LabKey.CTotalPct
                    or LabKey.CInorganicPct,
            LabKey.COrgPct => input is LabKey.CTotalPct or LabKey.CInorganicPct or LabKey.MoisturePct,
            _ => input is LabKey.MoisturePct,
        };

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
