namespace Charledger.Web.Tests;

public sealed class SignOutTests
{
    [Fact]
    public async Task Signing_out_in_a_second_tab_leads_to_the_same_page_and_changes_nothing()
    {
        var site = await Site.Shared;
        using var staff = await site.SignInAsync(Site.Staff);
        using var secondTab = new FormUrlEncodedContent([
            new("__RequestVerificationToken", await staff.FormTokenAsync()),
        ]);
        await staff.SubmitAsync("/sign-out");

        var again = await staff.SendAsync(HttpMethod.Post, "/sign-out", secondTab, headers =>
            headers.Add("X-Requested-With", "fetch")
        );

        Assert.Equal("/signed-out", (string?)again.Expect(200).Json["location"]);
        Assert.False(again.Message.Headers.Contains("Set-Cookie"));
    }
}
