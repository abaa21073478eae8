using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Prose;
using Charledger.Intake.LabReports.Statuses;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>All that was found in a report's grid.</summary>
internal sealed class ReportContents(Namesakes namesakes)
{
    public Namesakes Namesakes => namesakes;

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

    /// <summary>Every figure of running text, whether or not it was taken for a result.</summary>
    public List<(StatedResult Figure, SampleIdentity Sample, Section Section)> Statements { get; } = [];

    public Notes Notes { get; } = new();

    /// <summary>Keeps the sums of pollutants from having a say in how the other results are read.</summary>
    public void SetSumsApart()
    {
        Sums.AddRange(Observations.Where(seen => seen.IsOfSum));
        Observations.RemoveAll(seen => seen.IsOfSum);
    }
}
