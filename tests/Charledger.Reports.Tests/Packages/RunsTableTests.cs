using System.Text;
using Charledger.Reports.Changes;
using Charledger.Reports.Packages;
using Charledger.Reports.Tests.Workbook;

namespace Charledger.Reports.Tests.Packages;

public sealed class RunsTableTests
{
    [Fact]
    public void A_package_lists_each_run_with_its_row()
    {
        var project = Variants.WithRuns();

        var package = TestPackage.Of(project.Calculate(), ChangeList.Unknown, (path, _) => project.Bytes(path));

        Assert.Contains(
            "R1,K1,A,2025-01-12,90,cubic-metre,",
            Encoding.UTF8.GetString(package.Files[TablePaths.Runs]),
            StringComparison.Ordinal
        );
    }
}
