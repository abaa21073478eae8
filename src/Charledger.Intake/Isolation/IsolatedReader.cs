using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Intake.LabReports;

namespace Charledger.Intake.Isolation;

/// <summary>
/// Has reports read and scans recognised in child processes, since a parser that loops or fills the memory cannot be
/// stopped in any other way. Each method throws <see cref="ReaderUnavailableException"/> if the machine is to blame.
/// </summary>
internal static class IsolatedReader
{
    /// <summary>At least two, so that one slow report does not hold up every other.</summary>
    private static readonly ChildPool Readers = new(
        Math.Clamp(Environment.ProcessorCount, 2, 4),
        new(TimeSpan.FromSeconds(60), Bytes: 1_000_000_000)
    );

    /// <summary>One page at a time, so that recognition fits beside its host in 2 GB.</summary>
    private static readonly ChildPool Recognisers = new(1, new(TimeSpan.FromSeconds(180), Bytes: 1_200_000_000));

    public static LabReport Read(string path, byte[] bytes, LabReadingSettings? settings, bool explains = false) =>
        Read(Readers, new(JobKind.Read, path, settings) { Explains = explains }, bytes);

    public static LabReport Read(ChildPool pool, Job job, byte[] bytes)
    {
        try
        {
            var (report, fault) = Ask<ReportAnswer>(pool, job, bytes);
            return fault is null ? report : report with { Fault = new InvalidOperationException(fault) };
        }
        catch (ChildStoppedException stopped)
        {
            return Refusal(job.Path, stopped, pool.Limits);
        }
    }

    public static PageAnswer Recognise(byte[] bytes, int page)
    {
        try
        {
            return Ask<PageAnswer>(Recognisers, new(JobKind.Recognise, "", null) { Page = page }, bytes);
        }
        catch (ChildStoppedException stopped)
        {
            var fault =
                stopped.Cause == Stop.Crashed
                    ? "could not be recognised. Scan it again, or send the results as CSV."
                    : "takes too much time or memory to recognise. Scan it at 200 dpi, or send the results as CSV.";
            return new(RecognisedPage.Failed(page, fault), []);
        }
    }

    public static ScanProposal Propose(
        string path,
        byte[] bytes,
        LabReadingSettings? settings,
        IReadOnlyList<RecognisedPage> pages,
        bool explains = false
    )
    {
        try
        {
            return Ask<ScanProposal>(
                Readers,
                new(JobKind.Propose, path, settings) { Recognised = pages, Explains = explains },
                bytes
            );
        }
        catch (ChildStoppedException stopped)
        {
            return new(Refusal(path, stopped, Readers.Limits), []);
        }
    }

    private static T Ask<T>(ChildPool pool, Job job, byte[] bytes) => Frames.As<T>(pool.Ask(Frames.Of(job), bytes));

    private static LabReport Refusal(string path, ChildStoppedException stopped, ChildLimits limits)
    {
        const string Remedy = "for a report. Split it, or send the results as CSV.";
        return stopped.Cause switch
        {
            Stop.TooSlow => LabReportReader.Refused(
                path,
                "too-slow",
                FormattableString.Invariant($"reading it passed the limit of {limits.Time.TotalSeconds} s {Remedy}")
            ),
            Stop.TooLarge => LabReportReader.Refused(
                path,
                "too-much-memory",
                $"reading it passed the limit of {limits.Bytes / 1_000_000} MB of memory {Remedy}",
                Severity.Blocking
            ),
            _ => LabReportReader.Broken(path, stopped),
        };
    }
}
