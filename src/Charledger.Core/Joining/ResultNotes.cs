using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Quantities;
using Charledger.Core.Requirements;
using Charledger.Core.Sources;

namespace Charledger.Core.Joining;

/// <summary>
/// Why a result that was read does not count, as its report's receipt says it. A statement says it of the batch. The
/// report's laboratory reads these, so none gives a batch, a value or another laboratory's name in its words.
/// </summary>
internal sealed class ResultNotes
{
    public const string SetAsideCode = "sample-set-aside";

    private readonly List<Finding> notes = [];

    public IReadOnlyList<Finding> All => notes;

    public void SetAside(string report, Id sample) =>
        Add(report, sample, SetAsideCode, Severity.Warning, "registry staff set it aside, so no result on it counts.");

    public void NotAccredited(string report, Id sample, DateOnly day) =>
        Add(
            report,
            sample,
            LabResults.NotAccreditedCode,
            Severity.Held,
            $"its result does not count, because the project has no accreditation of {ProjectLayout.LabOf(report)} "
                + $"that is valid on {day.Iso()}. If there is one, ask registry staff to enter it."
        );

    public void Disagree(Id sample, LabQuantity quantity, string one, string other)
    {
        foreach (var (report, rival) in new[] { (one, other), (other, one) }.Distinct())
        {
            var message =
                ProjectLayout.LabOf(report) == ProjectLayout.LabOf(rival)
                    ? $"its {quantity.Label} disagrees with that in {rival}, so neither counts. "
                        + "If one report corrects the other, the receipt of the corrected one says how it can replace it."
                    : $"its {quantity.Label} disagrees with another laboratory's, so neither counts. "
                        + "Ask the laboratory for a corrected report, or ask registry staff to withdraw the wrong one.";
            Add(report, sample, MergedReports.DisagreeCode, Severity.Held, message);
        }
    }

    public void FallsShort(string report, Id sample, Shortfall shortfall) =>
        Add(report, sample, shortfall.Requirement.Id, Severity.Held, shortfall.AsHold().Message);

    private void Add(string report, Id sample, string code, Severity severity, string message) =>
        notes.Add(
            new(code, severity, $"{report}, sample {sample}: {message}") { File = report, SampleId = sample.Text }
        );
}
