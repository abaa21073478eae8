using System.Net;
using Charledger.Cli.Messages;
using Charledger.Core.Decisions;
using Charledger.Testing;
using Charledger.Testing.Hosts;

namespace Charledger.Web.Tests;

public sealed class IssuanceWordsTests
{
    [Fact]
    public async Task The_page_for_issuing_lists_settings_and_withdrawals_and_a_period_says_when_it_was_settled()
    {
        var site = await Site.Shared;
        var desk = await site.OpenAsync(RegistryDesk.TwoHalves("settled"));
        using var staff = await site.SignInAsync(Site.Staff);
        async Task<string> PageAsync(string path) =>
            WebUtility.HtmlDecode((await staff.GetAsync($"/projects/settled/periods/{path}")).Expect(200).Text);
        await desk.IssueAsync("H1");
        await desk.DecideAsync(DecisionKind.Withdraw, decision => decision with { Path = "records/emissions.csv" });
        await desk.ReplaceAsync(
            "project.json",
            RegistryDesk.TwoHalves("settled").WithSetting("bufferPct", 1)["project.json"]
        );

        var issuing = await PageAsync("H2/issuance");
        Assert.Contains($"The file records/emissions.csv was withdrawn by {RegistryDesk.Staff}", issuing);
        Assert.Contains("\"Buffer, %\" from 2 to 1", issuing);
        Assert.Contains("Issuing fixes the project's methodology", issuing);
        Assert.Contains("will be settled when H2 is issued", await PageAsync("H1"));

        await desk.IssueAsync("H2");
        Assert.Contains("was settled when H2 was issued", await PageAsync("H1"));

        using var scratch = new ScratchFolder();
        scratch.Write("H2.zip", await staff.BytesAsync("/api/projects/settled/periods/H2/package.zip"));
        var terminal = new Terminal(Stream.Null, TextWriter.Null, isInteractive: false);
        Assert.Equal(0, await Cli.Program.RunAsync(["verify", scratch.PathTo("H2.zip")], terminal));
    }

    [Fact]
    public async Task Issuing_a_period_without_records_warns_of_what_it_fixes()
    {
        var site = await Site.Shared;
        var files = RegistryDesk.TwoHalves("no-records");
        foreach (var path in files.Files.Keys.Where(path => path != "project.json").ToList())
            files.Files.Remove(path);
        await site.OpenAsync(files);
        using var staff = await site.SignInAsync(Site.Staff);

        var page = await staff.GetAsync("/projects/no-records/periods/H1/issuance");

        Assert.Contains("H1 has no credits of its own. Issuing it still fixes", page.Text);
    }
}
