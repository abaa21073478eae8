using System.Text;
using Charledger.Reports.Packages;
using Charledger.Reports.Changes;
using Charledger.Reports.Tests.Workbook;

namespace Charledger.Reports.Tests.Packages;

public sealed class RunsTableTests
{
    [Fact]
    public void A_package_lists_each_run_with_its_row()
    {
        var calculation = Variants.WithRuns().Calculate();

        var package = TestPackage.Of(calculation, ChangeList.Unknown, (path, _) => project.Bytes(path));

        Assert.Contains(
            "R1,K1,A,2025-01-12,90,cubic-metre,",
            Encoding.UTF8.GetString(package.Files[TablePaths.Runs]),
            StringComparison.Ordinal
        );
    }
}
