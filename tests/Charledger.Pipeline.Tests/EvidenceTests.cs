using Charledger.Core.Decisions;
using Charledger.Intake;
using Charledger.Pipeline.Arrivals;
using Charledger.Pipeline.Joining;
using Charledger.Pipeline.Timers;
using Charledger.Storage.Files;
using Charledger.Testing.Hosts;

namespace Charledger.Pipeline.Tests;

public class EvidenceTests
{
    [Fact]
    public async Task Evidence_that_is_uploaded_dropped_replaced_and_rebuilt_gives_what_calc_gives()
    {
        await using var pipeline = await TestPipeline.StartAsync();
        var files = RegistryDesk.TwoHalves("pictured");
        files["evidence/kiln.jpg"] = "first";
        files["evidence/emissions.csv"] = files["records/emissions.csv"]
            .Replace("E000", "X000", StringComparison.Ordinal);
        var desk = await RegistryDesk.OpenAsync(pipeline, files);

        files["evidence/dropped.pdf"] = "%PDF-1.4";
        await pipeline.DropAsync(files.Id, "evidence/dropped.pdf", files.Files["evidence/dropped.pdf"]);
        await pipeline.RunTimerAsync<InboxSweep>();
        var state = await desk.ReplaceAsync("evidence/kiln.jpg", files["evidence/kiln.jpg"] = "second");

        files.AssertCalculatedAs(state);
        Assert.Equal(
            (189, 3),
            (state.Periods[0].Totals.Credits, (await pipeline.DraftAsync(state, "H1")).Evidence!.Files)
        );
        var accepting = await desk.DecideAsync(DecisionKind.Accept, decision =>
            decision with
            {
                Path = "evidence/kiln.jpg",
            }
        );
        Assert.Equal("not-a-report", accepting.Refusal?.Code);

        await pipeline.Get<Rebuilding>().RebuildAsync(files.Id, default);
        files.AssertCalculatedAs(await desk.SettleAsync());

        await desk.DecideAsync(DecisionKind.Withdraw, decision => decision with { Path = "evidence/kiln.jpg" });
        Assert.Equal(2, (await pipeline.DraftAsync(await desk.SettleAsync(), "H1")).Evidence!.Files);
    }

    [Fact]
    public async Task What_an_earlier_release_refused_under_evidence_is_read_again_as_evidence()
    {
        await using var pipeline = await TestPipeline.StartAsync();
        var files = RegistryDesk.TwoHalves("upgraded");
        files["evidence/bill.pdf"] = "%PDF-1.4";
        var desk = await RegistryDesk.OpenAsync(pipeline, files);
        var current = (await pipeline.Get<Receipts>().CurrentAsync(files.Id, "evidence/bill.pdf", default))!;
        var version = current.Value.Version;
        var stray = await pipeline
            .Get<ReceiptWriter>()
            .DraftAsync(version, current.Value.At, SourceReader.OutOfPlace(version.Path, version.Sha256), "", default);

        await pipeline.Get<Receipts>().TryMakeCurrentAsync(stray with { Release = "0.1.0" }, current, default);
        await pipeline.RunTimerAsync<InboxSweep>();

        files.AssertCalculatedAs(await desk.SettleAsync());
    }
}
