using Charledger.Storage.Access;
using Charledger.Testing.Hosts;

namespace Charledger.Web.Tests;

public sealed class VerificationApiTests
{
    private const string Project = "/api/projects/opined";
    private const string Period = $"{Project}/periods/H1/verification";

    [Fact]
    public async Task An_opinion_outlasts_its_verifiers_access_and_its_report_is_only_ever_a_download()
    {
        var site = await Site.Shared;
        var desk = await site.OpenAsync(RegistryDesk.Enforced("opined"));
        using var staff = await site.SignInAsync(Site.Staff);
        using var verifier = await site.SignInAsync("opined", Role.Verifier);
        var digest = (string?)(await verifier.JsonAsync(Period))["digest"];
        var name = Uri.EscapeDataString("../a\"\r\nb.html");
        var report = (await verifier.PutAsync($"{Project}/verification/report?name={name}", "<script>"))
            .Expect(200)
            .Json;

        (await verifier.PutAsync($"{Project}/verification/report?name=empty.pdf", "")).Expect(400);
        (await GiveAsync(new { name = "other.pdf", sha256 = "../../riverbend/ledger/000001.json" })).Expect(400);
        (await GiveAsync(report)).Expect(200);
        (await staff.PostAsync($"{Project}/members/remove", new { user = "verifier@opined.example.org" })).Expect(200);
        (await GiveAsync(report)).Expect(403);

        var download = (await staff.GetAsync($"{Project}/verification/opinions/1/report")).Expect(200);
        Assert.Equal(("<script>", "application/octet-stream"), (download.Text, download.ContentType));
        Assert.Equal("attachment", download.Message.Content.Headers.ContentDisposition!.DispositionType);

        await desk.IssueAsync("H1");
        (await staff.PostAsync($"{Project}/verification/opinions/1/withdraw", new { reason = "Another site." })).Expect(
            200
        );
        Assert.Contains("Opinion 1 was withdrawn after", (await staff.GetAsync("/projects/opined/ledger")).Text);

        Task<Answer> GiveAsync(object report) =>
            verifier.PostAsync(
                $"{Period}/opinions",
                new
                {
                    digest,
                    outcome = "positive",
                    body = "Example Assurance",
                    report,
                }
            );
    }
}
