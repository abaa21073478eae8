using Charledger.Core.Decisions;
using Charledger.Testing.Hosts;

namespace Charledger.Web.Tests;

public sealed class KeptTableTests
{
    [Fact]
    public async Task Saving_a_laboratory_keeps_other_columns_and_revives_no_withdrawn_row()
    {
        var site = await Site.Shared;
        var files = RegistryDesk.TwoHalves("kept-labs");
        files["labs.csv"] =
            "lab_id,name,accreditation,valid_from,phone\nnorthfield,North,ISO,2020-01-01,555 01\nwest,West,ISO,2020-01-01,555 02\n";
        var desk = await site.OpenAsync(files);
        using var staff = await site.SignInAsync(Site.Staff);
        async Task SaveAsync() =>
            (
                await staff.PostAsync(
                    "/api/projects/kept-labs/labs",
                    new
                    {
                        labId = "northfield",
                        name = "Renamed",
                        standard = "ISO",
                        validFrom = "2020-01-01",
                    }
                )
            ).Expect(200);
        async Task WithdrawAsync()
        {
            await desk.SettleAsync();
            Assert.Null(
                (await desk.DecideAsync(DecisionKind.Withdraw, decision => decision with { Path = "labs.csv" })).Refusal
            );
            await desk.SettleAsync();
        }

        await SaveAsync();
        Assert.EndsWith(
            "phone\nnorthfield,Renamed,ISO,2020-01-01,,,555 01\nwest,West,ISO,2020-01-01,,,555 02\n",
            await desk.TextAsync("labs.csv")
        );

        await WithdrawAsync();
        Assert.Empty((await staff.JsonAsync("/api/projects/kept-labs/settings"))["labs"]!.AsArray());
        await SaveAsync();
        Assert.DoesNotContain("west", await desk.TextAsync("labs.csv"));

        // The same row again would give the very bytes that are withdrawn.
        await WithdrawAsync();
        await SaveAsync();
        Assert.Equal(189, (await desk.SettleAsync()).Periods[0].Totals.Credits);
    }

    [Fact]
    public async Task Saving_a_site_again_keeps_its_other_cells()
    {
        var site = await Site.Shared;
        var files = RegistryDesk.TwoHalves("kept-sites");
        files["temperatures.csv"] =
            "latitude,longitude,soil_temp_c,source,recipient,checked_by\n,,12,A survey,Hill Farm,Kim\n";
        var desk = await site.OpenAsync(files);
        using var staff = await site.SignInAsync(Site.Staff);

        (
            await staff.PostAsync(
                "/api/projects/kept-sites/temperatures",
                new
                {
                    recipient = "Hill Farm",
                    soilTempC = 13,
                    source = "A probe",
                }
            )
        ).Expect(200);

        Assert.EndsWith("13,A probe,,Hill Farm,Kim\n", await desk.TextAsync("temperatures.csv"));
    }
}
