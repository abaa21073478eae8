using Charledger.Core.Labs;

namespace Charledger.Intake.Tests.LabReports;

public class PollutantSumTests
{
    [Fact]
    public void The_template_has_a_column_for_each_sum()
    {
        var report = Reports.Of("sample_id|c_org_pct|pcddf_ng_kg|pcb_mg_kg|pah16_mg_kg\nB-1|80.0|1.5|<0.01|4.2");

        Assert.Empty(report.Findings);
        Assert.Equal(1.5, report.ValueOf(LabKey.PcddfNgKg));
        Assert.Equal(0.01, report.ValueOf(LabKey.PcbMgKg));
        Assert.Equal(BoundKind.Below, report.Accepted().Values[LabKey.PcbMgKg].Bound);
        Assert.Equal(4.2, report.ValueOf(LabKey.Pah16MgKg));
    }
}
