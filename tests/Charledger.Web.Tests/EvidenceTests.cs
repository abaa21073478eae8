using Charledger.Core.Statements;
using Charledger.Reports.Verifying;
using Charledger.Storage;
using Charledger.Storage.Access;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Testing;
using Charledger.Testing.Hosts;
using Charledger.Web.Evidence;
using Charledger.Web.Http;
using CsCheck;
using SkiaSharp;

namespace Charledger.Web.Tests;

public sealed class EvidenceTests
{
    private static readonly byte[] Bill = "%PDF-1.4 a bill"u8.ToArray();

    [Fact]
    public async Task A_developer_uploads_and_sees_evidence_and_a_laboratory_does_neither()
    {
        const string Page = "/projects/shown/evidence";
        const string Markup = "<img src=x onerror=alert(1)>.png";
        var site = await Site.Shared;
        var files = RegistryDesk.TwoHalves("shown");
        files["records/deliveries.csv"] =
            $"delivery_id,batch_id,date,amount,unit,end_use,soil_temp_c,evidence\nD1,B1,2025-04-10,9,t,soil,15,field.jpg;{Markup}\n";
        var desk = await site.OpenAsync(files);
        using var developer = await site.SignInAsync("shown", Role.Developer);
        using var lab = await site.SignInAsync("shown", Role.Lab);
        var zip = InventedZip.Of(
            ("1/field.jpg", InventedPicture.Jpeg(80, 60)),
            ("__MACOSX/1/._field.jpg", Bill),
            ("1/", [])
        );

        (await developer.UploadAsync(Page, "july", ("survey.zip", zip), (Markup, "<script>"u8.ToArray()))).Expect(302);
        (await developer.UploadAsync(Page, "july", ("survey.zip", zip))).Expect(302);
        await desk.SettleAsync();

        const string Field = "evidence/july/survey/1/field.jpg";
        var listed = (await developer.JsonAsync($"/api{Page}"))["items"]!
            .AsArray()
            .Select(file => (string)file!["path"]!);
        Assert.Equal([$"evidence/july/{Markup}", Field], listed.Order(StringComparer.Ordinal));
        Assert.Single(await site.Pipeline.Get<Receipts>().HistoryAsync("shown", Field, default));
        foreach (var page in (string[])["evidence", "deliveries", "batch?id=B1", "sources/records/deliveries.csv"])
        {
            var html = (await developer.GetAsync($"/projects/shown/{page}")).Expect(200).Text;
            Assert.Contains("alt=\"field.jpg\"", html, StringComparison.Ordinal);
            Assert.DoesNotContain("<img src=x", html, StringComparison.Ordinal);
        }

        var notAPicture = await developer.GetAsync(
            $"{Page}/preview?path={Uri.EscapeDataString($"evidence/july/{Markup}")}"
        );
        Assert.DoesNotContain("<script>", notAPicture.Expect(200).Text, StringComparison.Ordinal);
        var download = (await developer.GetAsync($"/projects/shown/files/{Field}")).Expect(200);
        Assert.Equal("attachment", download.Message.Content.Headers.ContentDisposition?.DispositionType);
        (await developer.GetAsync($"{Page}/preview?path={RegistryDesk.Results}")).Expect(404);
        (await lab.PutAsync("/api/projects/shown/files/evidence/a.jpg", "x")).Expect(403);
        foreach (var route in (string[])["files", "receipts", "sources"])
            Assert.InRange((await lab.GetAsync($"/api/projects/shown/{route}/{Field}")).Status, 403, 404);
    }

    [Fact]
    public async Task Nothing_is_stored_of_a_zip_or_a_folder_that_is_refused()
    {
        var site = await Site.Shared;
        var files = RegistryDesk.TwoHalves("zips");
        await site.OpenAsync(files);
        using var developer = await site.SignInAsync("zips", Role.Developer);
        var damaged = InventedZip.Named("a.jpg");
        damaged[damaged.AsSpan().IndexOf("content"u8)]++;
        (byte[] Zip, string Why)[] refused =
        [
            (InventedZip.Named("a.jpg", "../../records/emissions.csv"), "outside its folder"),
            (InventedZip.Named("a.jpg", @"C:\b.jpg"), "outside its folder"),
            (InventedZip.Named("a.jpg", "/b.jpg"), "outside its folder"),
            (InventedZip.Named("a.jpg", "a.jpg"), "twice"),
            (InventedZip.Named("a.jpg", new string('b', 1100)), "Shorten it"),
            (
                InventedZip.Named(Enumerable.Range(0, UploadedZip.MostFiles + 1).Select(number => $"{number}")),
                "Split it"
            ),
            (InventedZip.Named(), "no files"),
            (InventedZip.Named("a.jpg")[..40], "cut short"),
            ([1, 2, 3], "cut short"),
            (Declaring(size: 200_000_000), "limit of 100 MB"),
            (Declaring(size: 2_000_000_000), "limit of 1 GB"),
            (Declaring(size: 1), "cannot be unpacked"),
            (damaged, "cannot be unpacked"),
        ];

        foreach (var (zip, why) in refused)
        {
            var answer = await developer.UploadAsync("/projects/zips/evidence", "", ("a.zip", zip));
            Assert.Contains(why, answer.Expect(400).Text, StringComparison.Ordinal);
        }

        (await developer.UploadAsync("/projects/zips/evidence", "../records", ("emissions.csv", Bill))).Expect(400);
        Assert.Equal(files.Files.Count, (await site.Pipeline.Get<Inbox>().ListAsync("zips", default)).Count);
    }

    [Fact]
    public async Task An_issued_package_keeps_its_evidence_when_a_photograph_is_replaced()
    {
        const string Period = "/api/projects/kept/periods/H1";
        var site = await Site.Shared;
        var files = RegistryDesk.TwoHalves("kept");
        var first = files.Files[Site.Photograph] = InventedPicture.Jpeg(80, 60);
        var desk = await site.OpenAsync(files);
        var issued = await desk.IssueAsync("H1");
        using var staff = await site.SignInAsync(Site.Staff);

        await site.Pipeline.UploadAsync("kept", Site.Photograph, InventedPicture.Jpeg(40, 60));
        await desk.SettleAsync();

        using var folder = new ScratchFolder();
        var verification = PackageCheck.Of(
            new MemoryStream(await staff.BytesAsync($"{Period}/package.zip")),
            issued.StatementHash,
            givenEvidence: folder.Write("evidence.zip", await staff.BytesAsync($"{Period}/evidence.zip"))
        );
        Assert.Equal((VerificationStatus.Verified, 1), (verification.Status, verification.EvidenceFiles));
        var preview = $"/api/projects/kept/evidence/preview?path={Site.Photograph}";
        Assert.Equal(40, SKBitmap.DecodeBounds(await staff.BytesAsync(preview)).Width);
        Assert.Equal(
            80,
            SKBitmap.DecodeBounds(await staff.BytesAsync($"{preview}&sha256={StorageKey.Sha256(first)}")).Width
        );
    }

    [Fact]
    public async Task A_bill_can_be_moved_out_of_the_records_and_a_table_that_it_replaced_is_still_missed()
    {
        const string Move = "/api/projects/moved/evidence/move";
        const string Emissions = "records/emissions.csv";
        var site = await Site.Shared;
        var desk = await site.OpenAsync(RegistryDesk.TwoHalves("moved"));
        using var developer = await site.SignInAsync("moved", Role.Developer);
        using var staff = await site.SignInAsync(Site.Staff);
        (await developer.PostAsync(Move, new { path = Emissions })).Expect(409);
        (await developer.PostAsync(Move, new { path = RegistryDesk.Results })).Expect(403);

        await site.Pipeline.UploadAsync("moved", Emissions, Bill);
        Assert.Equal(StatementStatus.Blocked, (await desk.SettleAsync()).Periods[0].Status);
        Assert.Contains(
            "Move emissions.csv to evidence",
            (await developer.GetAsync("/projects/moved/todo")).Text,
            StringComparison.Ordinal
        );
        (await developer.PostAsync(Move, new { path = Emissions })).Expect(200);

        var statement = await site.Pipeline.DraftAsync(await desk.SettleAsync(), "H1");
        Assert.Equal(StatementStatus.Ready, statement.Status);
        Assert.Contains(statement.Findings, finding => finding.Code == "moved-to-evidence");
        Assert.Contains(
            "E0001",
            (await staff.GetAsync("/projects/moved/periods/H1/issuance")).Text,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public Task A_damaged_zip_is_refused_or_gives_its_file_unchanged() =>
        Gen.Select(Gen.Int[0, InventedZip.Named("a.jpg").Length - 1], Gen.Byte)
            .SampleAsync(
                async (place, value) =>
                {
                    var damaged = InventedZip.Named("a.jpg");
                    damaged[place] = value;

                    var fault = await Record.ExceptionAsync(async () =>
                        Assert.Equal("content", await OnlyFileInAsync(damaged))
                    );

                    Assert.True(fault is null or RefusalException, fault?.ToString());
                },
                seed: "000000000001",
                iter: 1000,
                threads: 1
            );

    private static async Task<string> OnlyFileInAsync(byte[] bytes)
    {
        await using var file = await TemporaryFile.CopyOfAsync(new MemoryStream(bytes), default);
        await using var zip = UploadedZip.Open(file, "a.zip");
        var (_, entry) = UploadedZip.FilesIn(zip, "a.zip", "project", "evidence").Single();
        await using var content = await UploadedZip.UnpackAsync(entry, default);
        return (await BinaryData.FromStreamAsync(content)).ToString();
    }

    /// <summary>A zip whose directory gives its one file another size than it has.</summary>
    private static byte[] Declaring(int size)
    {
        const int SizeInDirectory = 24;
        var zip = InventedZip.Named("a.jpg");
        BitConverter.GetBytes(size).CopyTo(zip, zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + SizeInDirectory);
        return zip;
    }
}
