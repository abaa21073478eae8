using Charledger.Core.Statements;
using Charledger.Intake;
using Charledger.Reports.Changes;
using Charledger.Reports.Packages;
using Charledger.Testing;

namespace Charledger.Web.Tests.Browser;

public sealed class StatementPageTests
{
    [Fact]
    public async Task A_package_s_page_opens_from_disk_with_its_style_passes_axe_and_fits_a_phone()
    {
        var project = ProjectFolder.Read(Cases.Project("isometric-low-outliers"));
        var calculation = ProjectCalculation.Of(project.Settings!, project.Readings);
        using var scratch = new ScratchFolder();
        var file = new Uri(
            scratch.Write(
                PackageLayout.Page,
                new PackageContents(calculation, calculation.Project.Periods[^1], ChangeList.Unknown).Page
            )
        );
        await using var browser = await Chromium.StartAsync();
        var page = await browser.OpenAsync(file);

        await page.GotoAsync(file.AbsoluteUri);

        Assert.Equal(1, await page.EvaluateAsync<int>("document.styleSheets.length"));
        Assert.Empty(await page.FaultsAsync("statement"));
        Assert.Empty(browser.Complaints);
    }
}
