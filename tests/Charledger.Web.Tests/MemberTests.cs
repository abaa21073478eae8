using Charledger.Storage.Access;
using Charledger.Testing.Hosts;
using Charledger.Web.SetUp;

namespace Charledger.Web.Tests;

public sealed class MemberTests
{
    [Theory]
    [InlineData("a@example.org", true)]
    [InlineData("o'neil+lab@example.org", true)]
    [InlineData("auth0|5f7c8ec7", true)]
    [InlineData("a_example.org#ext#@tenant.example.org", true)]
    [InlineData("a@example.org, b@example.org", false)]
    [InlineData("a@example.org;b@example.org", false)]
    [InlineData("a@example.org b@example.org", false)]
    [InlineData("name <a@example.org>", false)]
    [InlineData("mailto:a@example.org", false)]
    [InlineData("a@example.org.", false)]
    [InlineData("a@", false)]
    [InlineData("first last", false)]
    public void A_user_is_one_address_or_one_id(string user, bool isSound) =>
        Assert.Equal(isSound, MemberRoutes.FaultOf(user) is null);

    [Fact]
    public async Task Nobody_verifies_a_project_that_they_work_for_and_a_verifier_sees_reports_until_removed()
    {
        const string Members = "/api/projects/independent/members";
        const string Report = $"/api/projects/independent/files/{RegistryDesk.Results}";
        var site = await Site.Shared;
        await site.OpenAsync(RegistryDesk.TwoHalves("independent"));
        using var staff = await site.SignInAsync(Site.Staff);
        using var verifier = await site.SignInAsync("independent", Role.Verifier);

        foreach (
            var (held, role) in new[] { ("Developer", "verifier"), ("lab", "verifier"), ("verifier", "developer") }
        )
        {
            var answer = await staff.PostAsync(Members, new { user = $"{held}@independent.example.org", role });
            Assert.Equal("verifier-not-independent", (string?)answer.Expect(409).Json["code"]);
        }

        (await verifier.GetAsync(Report)).Expect(200);
        (await staff.PostAsync($"{Members}/remove", new { user = "verifier@independent.example.org" })).Expect(200);
        (await verifier.GetAsync(Report)).Expect(403);
    }

    [Fact]
    public async Task A_slip_gives_nobody_access_and_a_laboratorys_members_have_it_only_while_it_is_listed()
    {
        var site = await Site.Shared;
        await site.OpenAsync(RegistryDesk.TwoHalves("members"));
        using var staff = await site.SignInAsync(Site.Staff);
        using var lab = await site.SignInAsync("members", Role.Lab);

        (
            await staff.SubmitAsync(
                "/projects/members/members",
                ("user", "new@example.org"),
                ("role", "developer"),
                ("lab", Site.Lab)
            )
        ).Expect(400);
        Assert.Contains(
            "such as new@example.org",
            (
                await staff.PostAsync(
                    "/api/projects/members/members",
                    new { user = "New <new@example.org>", role = "developer" }
                )
            )
                .Expect(400)
                .Text
        );
        Assert.Equal(3, (await staff.JsonAsync("/api/projects/members/settings"))["members"]!.AsArray().Count);

        var asked = (
            await staff.SubmitAsync("/projects/members/labs/remove", ("labId", Site.Lab), ("validFrom", "2020-01-01"))
        ).Expect(200);
        Assert.Contains("lab@members.example.org will have no access", asked.Text);
        (await lab.GetAsync("/api/projects/members/files")).Expect(200);
        (await staff.ConfirmAsync(asked)).Expect(302);

        Assert.Contains("has no accreditation", (await lab.GetAsync("/api/projects/members/files")).Expect(403).Text);
        Assert.Contains("No access, since", (await staff.GetAsync("/projects/members/settings")).Text);
        (
            await staff.PostAsync(
                "/api/projects/members/labs",
                new
                {
                    labId = Site.Lab,
                    name = "Northfield",
                    standard = "ISO 17025",
                    validFrom = "2021-01-01",
                }
            )
        ).Expect(200);
        (await lab.GetAsync("/api/projects/members/files")).Expect(200);
    }
}
