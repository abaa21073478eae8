using Charledger.Core.Decisions;
using Charledger.Core.Findings;
using Charledger.Storage.Access;
using Charledger.Testing.Hosts;

namespace Charledger.Web.Tests;

public sealed class ProposedBindingTests
{
    private const string Header = "sample_id,date sampled,moisture_pct,c_org_pct,h_corg\n";

    [Fact]
    public async Task A_developer_binds_the_list_that_was_shown_and_a_withdrawal_undoes_it()
    {
        const string Proposed = "/api/projects/proposed/samples/proposed";
        var site = await Site.Shared;
        var files = RegistryDesk.TwoHalves("proposed");
        files["labs/northfield/ours.csv"] = $"{Header}B1-A,2025-03-22,10,80,0.4\nB2-A,2025-09-22,10,80,0.4\n";
        files["labs/northfield/shared.csv"] = $"{Header}B1-B,2025-03-23,10,80,0.4\nOTHER-1,2025-03-24,10,70,0.4\n";
        var desk = await site.OpenAsync(files);
        using var developer = await site.SignInAsync("proposed", Role.Developer);
        using var staff = await site.SignInAsync(Site.Staff);

        var (shown, toStaff) = (await developer.JsonAsync(Proposed), await staff.JsonAsync(Proposed));
        Assert.Equal((2, 3), ((int)shown["bindings"]!["total"]!, (int)toStaff["bindings"]!["total"]!));
        (await developer.PostAsync(Proposed, new { seen = toStaff["digest"] })).Expect(409);
        var path = (string)
            (await developer.PostAsync(Proposed, new { seen = shown["digest"] })).Expect(200).Json["path"]!;

        var statement = await site.Pipeline.DraftAsync(await desk.SettleAsync(), "H1");
        Assert.Equal("sample_id,batch_id,date\nB1-A,B1,2025-03-22\nB2-A,B2,2025-09-22\n", await desk.TextAsync(path));
        Assert.Equal(
            ["B1-B", "OTHER-1"],
            statement
                .Findings.Where(finding => finding.Severity == Severity.Blocking)
                .Select(finding => finding.SampleId)
        );

        await desk.DecideAsync(DecisionKind.Withdraw, decision => decision with { Path = path });
        await desk.SettleAsync();
        var again = await developer.PostAsync(Proposed, new { seen = shown["digest"] });
        Assert.Contains("bring that file back", again.Expect(409).Text, StringComparison.Ordinal);
    }
}
