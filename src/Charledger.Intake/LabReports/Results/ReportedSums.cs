using Charledger.Core;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <summary>
/// A report's sums of pollutants, by sample. Each goes through the checks of looks, remarks and statuses by itself, so
/// that a doubt about it touches neither the other sums nor the rest of the sample.
/// </summary>
internal sealed class ReportedSums
{
    private readonly ILookup<(Id Client, Id Lab), SumFigures> bySample;

    /// <param name="written">The report with its struck and hidden text. Null if it has none.</param>
    public ReportedSums(ReportedSamples report, ReportedSamples? written)
    {
        All = [.. PollutantSum.All.SelectMany(sum => Checked(sum, report.Only(sum), written?.Only(sum)))];
        bySample = All.ToLookup(figures => ReportedSamples.KeyOf(figures.Sample.Name));
    }

    public IReadOnlyList<SumFigures> All { get; }

    public IEnumerable<SumFigures> Of(ReportedSample sample) => bySample[ReportedSamples.KeyOf(sample.Name)];

    private static List<SumFigures> Checked(PollutantSum sum, ReportedSamples seen, ReportedSamples? written)
    {
        foreach (var sample in seen.All.Concat(written?.All ?? []))
            SumLookalikes.RemoveFrom(sample.Readings);

        // Taken now, since the rules of status remove what has been withdrawn.
        var printed = seen
            .All.Concat(written?.All ?? [])
            .SelectMany(sample => sample.Readings, (sample, reading) => (sample.Name, reading))
            .ToLookup(each => ReportedSamples.KeyOf(each.Name), each => each.reading);

        if (written is not null)
            new UnseenResults(seen, written).CheckResults();
        UnseenResults.CheckLooks(seen);
        Remarks.Check(seen);
        StatusRules.Apply(seen);
        return
        [
            .. from sample in seen.All
            let figures = printed[ReportedSamples.KeyOf(sample.Name)].ToList()
            where figures.Count > 0
            select new SumFigures(sum, sample, figures, seen.Interpreter),
        ];
    }
}
