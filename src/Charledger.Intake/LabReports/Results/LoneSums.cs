using Charledger.Core.Labs;
using Charledger.Core.Sources;

namespace Charledger.Intake.LabReports.Results;

/// <summary>
/// Judges a sample that has nothing but sums of pollutants, as in a subcontractor's report on dioxins. With no carbon
/// to show what it is, it counts only where the report names both it and its material.
/// </summary>
internal static class LoneSums
{
    private static readonly SumBasis WithNoMoisture = new(moisture: null, hasCarbonAsReceived: false);

    /// <summary>Null for a sample whose sums are all left out.</summary>
    public static LabSample? Judge(ReportedSample sample, List<SumFigures> sums, Material material, Doubts ofReport)
    {
        var doubts = sample.Doubts;
        if (DoubtAbout(sample.Name, sums, material, ofReport) is var (code, cause))
        {
            if (!sums.Exists(figures => figures.MayFail(WithNoMoisture)))
            {
                sums.ForEach(figures => figures.LeaveOut(cause, doubts));
                return null;
            }

            doubts.Hold(
                code,
                sums[0].Sample.Figures.FirstOrDefault(),
                $"a pollutant may be over its limit, and {cause}. {Doubts.AskOrAccept}"
            );
        }

        var values = sample.Values = new LabAmounts();
        sums.ForEach(figures => figures.AddTo(values, WithNoMoisture, doubts));
        if (values.FirstCell is null && !doubts.Holds)
            return null;
        var status = doubts.Holds ? ReadStatus.Held : ReadStatus.Accepted;
        return new(sample.Name.Client, sample.Name.Lab, status, values.ToLabValues());
    }

    private static (string Code, string Cause)? DoubtAbout(
        SampleName name,
        List<SumFigures> sums,
        Material material,
        Doubts ofReport
    )
    {
        if (name.Client is null || name.Doubt is not null)
            return ("unclear-sample-id", "the client's name for its sample is not clear");
        if (ofReport.Holds)
            return ("unclear-status", "the report as a whole is in doubt");
        var isOurs =
            material is Material.Biochar or Material.BioOil || (material == Material.Unstated && sums[0].IsOfTemplate);
        return isOurs ? null : ("other-material", "nothing shows that the sample is biochar or bio-oil");
    }
}
