using System.IO.Compression;
using System.Text.Json.Nodes;
using Charledger.Cli.Hosting;
using Charledger.Core.Issuance;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Pipeline.Joining;
using Charledger.Reports;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;
using Charledger.Testing;
using Charledger.Testing.Hosts;
using Microsoft.Extensions.DependencyInjection;

namespace Charledger.Cli.Tests;

/// <summary>
/// What a release stored must open in every later one, so its fixtures are never made again. <c>tests/Fixtures/released/make</c>
/// adds those of a new release.
/// </summary>
public sealed class ReleasedDataTests : IDisposable
{
    private static readonly string Folder = Repository.PathTo("tests/Fixtures/released");

    private readonly ScratchFolder scratch = new();

    /// <summary>Each is a release and a methodology.</summary>
    public static TheoryData<string> Accounts =>
        [
            .. Directory
                .GetFiles(Folder, "account.json", SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(Folder, Path.GetDirectoryName(file)!))
                .Order(),
        ];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Accounts))]
    public Task Its_package_verifies_or_names_the_correction_since(string account) =>
        VerifyAsync(
            $"{account}/package.zip",
            (string)Facts($"{account}/account.json")["packageHash"]!,
            hasOlderDeduction: account.Replace('\\', '/').StartsWith("0.1.0/isometric", StringComparison.Ordinal)
        );

    [Theory]
    [MemberData(nameof(Accounts))]
    public async Task Its_account_is_read_again_by_itself_and_goes_on_to_a_package_that_verifies(string account)
    {
        var facts = Facts($"{account}/account.json");
        var credits = facts["credits"]!.AsArray().Select(period => (long)period!).ToArray();

        // Its second period was not yet issued, and now bears the larger deduction of rows that err together.
        if (account == Path.Combine("0.1.0", "isometric-biochar"))
            credits[1]--;

        await OpenAndIssueAsync(
            $"{account}/data.zip",
            (string)facts["project"]!,
            credits,
            (int)facts["files"]!,
            (string)facts["ledgerHash"]!
        );
    }

    [Fact]
    public async Task The_account_with_a_random_draw_does_too()
    {
        var facts = Facts("0.1.0/hashes.json");
        await VerifyAsync("0.1.0/package.zip", (string)facts["packageHash"]!, hasOlderDeduction: true);

        await OpenAndIssueAsync(
            "0.1.0/azurite-data.zip",
            "prairie-wells",
            [51, 76],
            files: 12,
            (string)facts["ledgerHash"]!
        );
    }

    /// <summary>Release 0.1.0 made it from the invented kilns' sample, with K-02.pdf withdrawn and there again as "K-02 (1).pdf".</summary>
    [Fact]
    public async Task A_package_whose_figures_have_been_corrected_since_fails_and_says_why()
    {
        var package = Path.Combine(Folder, "0.1.0/withdrawn-and-sent-again.zip");

        var (shown, json) = (
            await CommandRun.OfAsync("verify", package),
            await CommandRun.OfAsync("verify", package, "--format", "json")
        );

        Assert.Equal((1, "differs"), (shown.ExitCode, json.Json.GetProperty("status").GetString()));
        var (stated, fresh) = (
            json.Json.GetProperty("outdated").GetProperty("stated"),
            json.Json.GetProperty("recalculated").GetProperty("totals")
        );
        Assert.True(stated.GetProperty("credits").GetInt32() > fresh.GetProperty("credits").GetInt32());
        Assert.Matches(
            $@"(?s)files are intact.*As stated by 0\.1\.0 .* {stated.GetProperty("credits")} .*As worked out by .* {fresh.GetProperty("credits")} ",
            shown.Output
        );
        Assert.Matches(
            @"(?s)Corrections since 0\.1\.0.*the registry withdrew.*verify it with Charledger 0\.1\.0",
            shown.Output
        );
    }

    [Fact]
    public async Task One_that_has_been_altered_or_is_not_the_expected_one_is_not_called_intact()
    {
        var original = Path.Combine(Folder, "0.1.0/withdrawn-and-sent-again.zip");
        var altered = scratch.Write("altered.zip", await File.ReadAllBytesAsync(original));
        using (var zip = ZipFile.Open(altered, ZipArchiveMode.Update))
            zip.GetEntry("sources/records/emissions.csv")!.Delete();

        foreach (
            var run in new[]
            {
                await CommandRun.OfAsync("verify", altered),
                await CommandRun.OfAsync("verify", original, "--expect", new string('0', 64)),
            }
        )
        {
            Assert.Equal(1, run.ExitCode);
            Assert.DoesNotContain("intact", run.Output);
        }
    }

    /// <param name="hasOlderDeduction">Whether it is from before the rows of a category erred together. Nothing else of it may differ.</param>
    private static async Task VerifyAsync(string package, string hash, bool hasOlderDeduction)
    {
        var run = await CommandRun.OfAsync(
            "verify",
            Path.Combine(Folder, package),
            "--expect",
            hash,
            "--format",
            "json"
        );

        Assert.True(run.ExitCode == (hasOlderDeduction ? 1 : 0), run.Output);
        if (!hasOlderDeduction)
            return;
        Assert.Collection(
            run.Json.GetProperty("differences")
                .EnumerateArray()
                .Select(difference => difference.GetProperty("message").GetString()),
            first => Assert.Contains("totals.deductionTco2e", first),
            second => Assert.Contains("uncertainty.sigmaTco2e", second)
        );
        Assert.Contains("rows of a category err together", run.Json.GetProperty("outdated").GetRawText());
    }

    private static JsonNode Facts(string file) => JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, file)))!;

    /// <summary>
    /// The sampling timer runs as <c>serve</c> starts. What it writes depends on today's date, and may land at any point
    /// of a test.
    /// </summary>
    private static bool IsDrawnSince(DateTimeOffset opened, Receipt receipt) =>
        ProjectLayout.RegistryTableAt(receipt.Version.Path) is RecordKind.Draws or RecordKind.Sampling
        && receipt.At >= opened;

    private static async Task<CommandRun> SucceedAsync(params string[] args)
    {
        var run = await CommandRun.OfAsync(args);
        Assert.True(run.ExitCode == 0, run.Messages);
        return run;
    }

    private async Task OpenAndIssueAsync(string data, string project, long[] credits, int files, string ledgerHash)
    {
        await ZipFile.ExtractToDirectoryAsync(Path.Combine(Folder, data), scratch.PathTo("data"));
        var opened = DateTimeOffset.UtcNow;
        using var serve = await ServeProcess.StartAsync(scratch.Root, "--data", "data", "--recovery", "5");
        var storage = serve.Note.Storage!;
        await using var services = PipelineClient.Open(storage);
        using var limit = new CancellationTokenSource(Eventually.Limit);

        var state = (await services.GetRequiredService<Settling>().WaitAsync(project, null, limit.Token))!;

        Assert.Equal(credits, state.Periods.Select(period => period.Totals.Credits));
        var receipts = await services.GetRequiredService<Receipts>().AllVersionsAsync(project, default);
        var stored = receipts.Where(receipt => !IsDrawnSince(opened, receipt));
        Assert.Equal(files, stored.DistinctBy(receipt => receipt.Version.Path).Count());
        Assert.All(receipts, receipt => Assert.Equal(Release.Version, receipt.Release));
        using var portal = new HttpClient { BaseAddress = serve.Note.Address };
        Assert.Contains("developer@example.org", await portal.GetStringAsync($"/projects/{project}/settings"));
        Assert.Contains("\"applied\":true", await portal.GetStringAsync($"/api/projects/{project}/decisions"));
        Assert.Contains("period-closed", await portal.GetStringAsync($"/api/projects/{project}/notices"));
        await SucceedAsync("ledger", "check", project, "--expect", ledgerHash, "--storage", storage);

        var (first, next) = (
            (await services.GetRequiredService<Ledgers>().ReadAsync(project, default)).Ledger.Issuances[0],
            await services.IssueAsync(project, "H2")
        );
        Assert.Empty(next.Entry.Issuance!.Adjustments);
        Assert.Equal(
            first.Serials.Where(IsRemoval).Max(range => range.Last) + 1,
            next.Entry.Issuance.Serials.Where(IsRemoval).Min(range => range.First)
        );
        Assert.True(
            await services
                .GetRequiredService<IssuedOutputs>()
                .HasAsync(project, "H1", first.StatementHash, OutputFile.Json, default)
        );

        var package = scratch.PathTo("next.zip");
        await SucceedAsync("ledger", "package", project, "--period", "H2", "--out", package, "--storage", storage);
        var verified = await SucceedAsync(
            "verify",
            package,
            "--expect",
            next.Entry.Issuance.PackageHash!,
            "--format",
            "json"
        );
        Assert.Equal(Release.Version, verified.Json.GetProperty("productVersion").GetString());

        static bool IsRemoval(SerialRange range) => range.Lot.Series == CreditSeries.Removal;
    }
}
