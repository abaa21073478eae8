using Charledger.Core.Labs;
using Charledger.Core.Sources;

namespace Charledger.Core.Decisions;

/// <summary>
/// A correction records only what it changes. Otherwise it would carry an earlier one's values, and outlive its
/// withdrawal.
/// </summary>
internal static class Correction
{
    /// <param name="report">The corrected report, as earlier decisions have left it.</param>
    /// <param name="seen">
    /// The <see cref="LabSample.Digest"/> of the sample as the person saw it, if that is known.
    /// </param>
    public static Outcome<Decision> Narrowed(Decision asked, LabReport? report, string? seen)
    {
        var sample = report?.Samples.FirstOrDefault(each => each.IsNamed(asked.SampleId!));
        if (sample is null)
            return asked;
        if (seen is not null && seen != sample.Digest())
        {
            return new Refusal(
                "values-changed",
                $"The values of sample {sample.SampleId} have changed since they were shown. Load the page again, and enter what is still wrong."
            );
        }

        // A derived value that is entered as it stands is still a change: it no longer follows from the others.
        var changed = asked
            .Values!.Where(entry =>
                sample.Values.GetValueOrDefault(entry.Key) is not { DerivedFrom: null, Bound: null } now
                || now.Value != entry.Value
            )
            .ToDictionary();
        var isAccepted = sample.Status == ReadStatus.Accepted;
        if (changed.Count > 0)
            return asked with { Values = changed, Accepts = isAccepted ? false : null };
        return isAccepted
            ? new Refusal(
                "nothing-changed",
                $"Sample {sample.SampleId} has these values already. Change the one that is wrong."
            )
            : asked with
            {
                Kind = DecisionKind.Accept,
                Values = null,
                Results = null,
            };
    }
}
