using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using Charledger.Intake.Isolation;
using Charledger.Intake.LabReports;
using Charledger.Reader.Recognition;

namespace Charledger.Reader;

/// <summary>
/// The child in which a host has reports read and scans recognised. It answers one job at a time, and ends when its
/// input does. <see cref="ChildProcess"/> is the other side.
/// </summary>
internal static class Program
{
    private static readonly Lazy<PageRecogniser> Recogniser = new(() => new());

    private static int Main()
    {
        // Ctrl-C reaches the host too, which may need its readers in order to stop in good order.
        using var interrupts = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var output = Console.OpenStandardOutput();
        Console.SetOut(Console.Error);

        using BlockingCollection<byte[]> input = [];
        new Thread(() => Listen(input)) { IsBackground = true }.Start();
        Frames.Write(output, []);
        try
        {
            while (true)
                Frames.Write(output, Answer(Frames.As<Job>(input.Take()), input.Take()));
        }
        catch (Exception fault) when (fault.GetBaseException() is OutOfMemoryException)
        {
            return IsAtOwnLimit() ? ChildProcess.OwnMemoryCode : ChildProcess.MachineMemoryCode;
        }
        catch (Exception fault)
        {
            Console.Error.WriteLine(fault);
            return 1;
        }
    }

    /// <summary>On a thread of its own, so that a job which loops does not outlive its host.</summary>
    private static void Listen(BlockingCollection<byte[]> input)
    {
        using var pipe = Console.OpenStandardInput();
        try
        {
            while (true)
                input.Add(Frames.Read(pipe));
        }
        catch (IOException)
        {
            Environment.Exit(0);
        }
        catch (OutOfMemoryException)
        {
            Environment.Exit(ChildProcess.MachineMemoryCode);
        }
    }

    private static byte[] Answer(Job job, byte[] file)
    {
        switch (job.Kind)
        {
            case JobKind.Recognise:
                return Frames.Of(Recogniser.Value.Recognise(file, job.Page));
            case JobKind.Propose:
                return Frames.Of(ScanProposal.Of(job.Path, file, job.Settings, job.Recognised, job.Explains));
            default:
                var report = LabReportReader.Read(job.Path, file, job.Settings, job.Explains);
                return Frames.Of(new ReportAnswer(report, report.Fault?.ToString()));
        }
    }

    /// <summary>
    /// Memory that runs out long before the limit was refused by the system. A list that doubles fails at a third of it.
    /// </summary>
    private static bool IsAtOwnLimit()
    {
        using var self = System.Diagnostics.Process.GetCurrentProcess();
        return self.PeakWorkingSet64 > GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 3;
    }
}
