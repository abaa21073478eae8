using System.Diagnostics;
using System.Text;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Sources;
using Charledger.Intake.Isolation;
using Charledger.Intake.Tests.LabReports;
using Charledger.Testing;

namespace Charledger.Intake.Tests.Isolation;

public class ChildPoolTests
{
    private static readonly ChildLimits Ample = new(TimeSpan.FromSeconds(60), Bytes: 1_000_000_000);
    private static readonly byte[] Good = Encoding.UTF8.GetBytes("sample_id,c_org_pct\nS1,80");
    private static readonly Job Reading = new(JobKind.Read, Reports.Path, Settings: null);

    [Fact]
    public void A_child_reads_what_the_reader_does_and_is_kept_for_the_next_report()
    {
        using var pool = new ChildPool(1, Ample);
        HashSet<int> children = [];

        foreach (var file in Directory.GetFiles(Repository.PathTo("tests/Fixtures/lab-reports/examples")))
        {
            var bytes = File.ReadAllBytes(file);
            Assert.Equal(Frames.Of(Reports.Of(bytes)), Frames.Of(Read(pool, bytes)));
            children.UnionWith(pool.Idle);
        }

        Assert.Single(children);
    }

    [Fact]
    public void A_report_that_passes_the_time_limit_is_refused_and_its_child_is_ended()
    {
        using var pool = new ChildPool(1, Ample with { Time = TimeSpan.FromMilliseconds(1) });

        var report = Read(pool, Pdfs.Of(Enumerable.Repeat(Pdfs.Certificate, 100), pages: 500));

        Assert.Equal((ReadStatus.Refused, "too-slow"), (report.Status, report.Codes()));
        Assert.Empty(pool.Idle);
    }

    [Fact]
    public void A_report_that_passes_the_memory_limit_by_itself_blocks_and_the_next_is_read()
    {
        using var pool = new ChildPool(1, Ample with { Bytes = 130_000_000 });
        var rows = string.Concat(Enumerable.Range(0, 500_000).Select(row => $"S{row},80,0.4,10\n"));

        var finding = Assert.Single(
            Read(pool, Encoding.UTF8.GetBytes($"sample_id,c_org_pct,h_corg,ash_pct\n{rows}")).Findings
        );

        Assert.Equal(("too-much-memory", Severity.Blocking), (finding.Code, finding.Severity));
        Read(pool, Good).Accepted();
    }

    [LinuxFact]
    public void A_report_whose_child_the_system_killed_is_read_by_another()
    {
        using var pool = new ChildPool(2, Ample);
        Read(pool, Good);
        using var first = Process.GetProcessById(pool.Idle.Single());
        first.Kill();

        Read(pool, Good).Accepted();

        Assert.NotEqual(first.Id, pool.Idle.Single());
    }

    [Fact]
    public void A_machine_on_which_no_child_can_start_refuses_nothing()
    {
        using var pool = new ChildPool(1, Ample with { Bytes = 100 });

        Assert.Throws<ReaderUnavailableException>(() => Read(pool, Good));
    }

    [Fact]
    public void A_job_that_crashes_a_new_child_too_is_blamed_with_what_the_child_wrote()
    {
        using var pool = new ChildPool(1, Ample);

        var stopped = Assert.Throws<ChildStoppedException>(() => pool.Ask("no job"u8.ToArray(), Good));

        Assert.Equal(Stop.Crashed, stopped.Cause);
        Assert.Contains("JsonException", stopped.Message, StringComparison.Ordinal);
    }

    private static LabReport Read(ChildPool pool, byte[] bytes) => IsolatedReader.Read(pool, Reading, bytes);
}
