using System.IO.Compression;
using Charledger.Testing;

namespace Charledger.Cli.Tests;

public sealed class EvidenceCommandTests : IDisposable
{
    private const string Bill = "%PDF-1.4 a bill";

    private readonly ScratchFolder project = new ScratchFolder().CopyFrom(Cases.Project("rainbow-one-batch"));
    private readonly ScratchFolder output = new();

    private string Package => output.PathTo("package.zip");

    private string Evidence => output.PathTo("evidence.zip");

    public void Dispose()
    {
        project.Dispose();
        output.Dispose();
    }

    [Fact]
    public async Task Evidence_verifies_as_a_zip_or_a_folder_and_not_once_it_is_altered_or_missing()
    {
        project.Write("evidence/bill.pdf", Bill);
        project.Write("evidence/yard/kiln.jpg", "a kiln");
        var calc = await CommandRun.OfAsync("calc", project.Root, "--out", Package, "--evidence-out", Evidence);

        Assert.Equal(0, calc.ExitCode);
        Assert.Equal((0, 2, ""), await VerifyAsync(Evidence));
        Assert.Equal((0, 2, ""), await VerifyAsync(project.Root));

        project.Write("evidence/bill.pdf", "%PDF-1.4 a smaller bill");
        using (var zip = ZipFile.Open(Evidence, ZipArchiveMode.Update))
            zip.GetEntry("evidence/yard/kiln.jpg")!.Delete();

        Assert.Equal((1, 1, "evidence-changed"), await VerifyAsync(project.Root));
        Assert.Equal((1, 1, "evidence-absent"), await VerifyAsync(Evidence));
        Assert.Equal((1, 0, "evidence-refused"), await VerifyAsync(project.PathTo("labs.csv")));
    }

    [Fact]
    public async Task A_wrong_call_exits_2()
    {
        var package = output.Write("package.zip", "");
        project.Write("evidence/bill.pdf", Bill);

        Assert.Equal(2, (await CommandRun.OfAsync("verify", package, "--evidence", Evidence)).ExitCode);
        Assert.Equal(
            2,
            (await CommandRun.OfAsync("verify", package, "--evidence", project.PathTo("evidence"))).ExitCode
        );
        Assert.Equal(
            2,
            (await CommandRun.OfAsync("calc", project.Root, "--out", package, "--evidence-out", package)).ExitCode
        );
    }

    [Fact]
    public async Task A_bill_among_the_records_blocks_until_its_copy_is_evidence_but_a_table_never_passes_for_one()
    {
        project.Write("records/march.pdf", Bill);
        var misplaced = await CommandRun.OfAsync("calc", project.Root);
        project.Write("evidence/march.pdf", Bill);
        var moved = await CommandRun.OfAsync("calc", project.Root);
        project.Write("records/april.pdf", "what,how much\ndiesel,400");
        project.Write("evidence/april.pdf", "what,how much\ndiesel,400");
        var table = await CommandRun.OfAsync("calc", project.Root);

        Assert.Equal((1, 0, 1), (misplaced.ExitCode, moved.ExitCode, table.ExitCode));
        Assert.Contains("move it to evidence/", misplaced.Output + misplaced.Messages, StringComparison.Ordinal);
        Assert.Contains("moved to evidence", moved.Output + moved.Messages, StringComparison.Ordinal);
    }

    private async Task<(int ExitCode, int Matching, string Differences)> VerifyAsync(string evidence)
    {
        var run = await CommandRun.OfAsync("verify", Package, "--evidence", evidence, "--format", "json");
        var codes = run.Json.GetProperty("differences").EnumerateArray().Select(each => each.GetProperty("code"));
        return (run.ExitCode, run.Json.GetProperty("evidenceFiles").GetInt32(), string.Join(' ', codes));
    }
}
