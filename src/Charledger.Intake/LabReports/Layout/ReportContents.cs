using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Statuses;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>All that was found in a report's grid.</summary>
internal sealed class ReportContents
{
    public List<Observation> Observations { get; } = [];

    /// <summary>The figures of each <see cref="Vocabulary.PollutantSum"/>, once they have been set apart.</summary>
    public List<Observation> Sums { get; } = [];

    public List<Bin> Bins { get; } = [];

    public List<Field> Fields { get; } = [];

    /// <summary>
    /// The rows of tables that only list samples, which tie a laboratory's numbers to the client's names.
    /// </summary>
    public List<SampleIdentity> Listed { get; } = [];

    /// <summary>The headings of columns that were passed over as controls, but could be samples' names.</summary>
    public List<string> ColumnsOfControls { get; } = [];

    public List<Notice> Notices { get; } = [];

    public List<ScannedLine> Lines { get; } = [];

    public Notes Notes { get; } = new();

    /// <summary>Keeps the sums of pollutants from having a say in how the other results are read.</summary>
    public void SetSumsApart()
    {
        Sums.AddRange(Observations.Where(seen => seen.IsOfSum));
        Observations.RemoveAll(seen => seen.IsOfSum);
    }
}
