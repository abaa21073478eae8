using Charledger.Core.Findings;
using Charledger.Core.Joining;

namespace Charledger.Core.Standings;

/// <summary>The rows of samples that a decision keeps from binding anything. A join never sees them.</summary>
internal static class IdleSampleRows
{
    public static IEnumerable<Finding> In(DecidedFiles files)
    {
        foreach (var row in files.Files.SelectMany(file => file.Records?.Samples ?? []))
        {
            if (files.Unconfirmed.Contains(row.SampleId))
            {
                var message = $"sample {LabResults.AwaitsConfirmation(row.SampleId)}";
                yield return row.Source.Finding(LabResults.UnconfirmedCode, Severity.Blocking, message) with
                {
                    SampleId = row.SampleId.Text,
                };
            }
            else if (files.SetAside.Contains(row.SampleId))
            {
                var message = $"sample {row.SampleId} has been set aside by registry staff, so this row binds nothing.";
                yield return row.Source.Finding(ResultNotes.SetAsideCode, Severity.Warning, message) with
                {
                    SampleId = row.SampleId.Text,
                };
            }
        }
    }
}
