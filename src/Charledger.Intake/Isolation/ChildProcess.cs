using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;

namespace Charledger.Intake.Isolation;

/// <summary>
/// One run of the program <c>Charledger.Reader</c>, which does one job at a time and can be killed. It ends by itself
/// when its host does, since its input then closes.
/// </summary>
internal sealed class ChildProcess : IDisposable
{
    /// <summary>The child's exit codes for memory that ran out: within its own limit, or on the machine.</summary>
    public const int OwnMemoryCode = 71,
        MachineMemoryCode = 72;

    private const int KilledCode = 128 + 9;
    private const int TerminatedCode = 128 + 15;
    private const int LinesLogged = 40;

    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(100);

    private readonly Process process;
    private readonly ChildLimits limits;
    private readonly BlockingCollection<byte[]> answers = [];
    private readonly ConcurrentQueue<string> log = [];

    /// <exception cref="ChildStoppedException">It did not come up.</exception>
    public ChildProcess(ChildLimits limits)
    {
        this.limits = limits;
        try
        {
            process = Process.Start(StartInfo(limits))!;
        }
        catch (Win32Exception fault)
        {
            throw new ChildStoppedException(Stop.Interrupted, fault.Message);
        }

        Listen(KeepAnswers);
        Listen(KeepLog);
        if (answers.TryTake(out _, limits.Patience))
            return;
        Dispose();
        throw new ChildStoppedException(Stop.Interrupted, Log);
    }

    public int Id => process.Id;

    /// <summary>Zero once it has ended.</summary>
    public long Bytes => Spent().Bytes;

    private string Log => string.Join('\n', log);

    /// <exception cref="ChildStoppedException">It gave no answer, and must now be disposed of.</exception>
    public byte[] Ask(byte[] job, byte[] file)
    {
        var (before, started) = (Spent().Time, Stopwatch.GetTimestamp());
        Send(job, file);
        while (true)
        {
            if (answers.TryTake(out var answer, Glance))
                return answer;
            if (answers.IsCompleted)
                throw Ended();
            var (time, bytes) = Spent();
            if (time - before > limits.Time)
                throw new ChildStoppedException(Stop.TooSlow);
            if (bytes > limits.Bytes)
                throw new ChildStoppedException(Stop.TooLarge);
            if (Stopwatch.GetElapsedTime(started) > limits.Patience)
                throw new ChildStoppedException(Stop.Interrupted, "It was kept from running.");
        }
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    /// <summary>
    /// The child lies beside its host and takes the host's list of libraries, which is right however that was published.
    /// </summary>
    private static ProcessStartInfo StartInfo(ChildLimits limits)
    {
        var libraries = ((string)AppContext.GetData("APP_CONTEXT_DEPS_FILES")!).Split(';')[0];
        var dotnet = Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", "dotnet");
        string[] arguments =
        [
            "exec",
            "--depsfile",
            libraries,
            "--runtimeconfig",
            libraries.Replace(".deps.json", ".runtimeconfig.json", StringComparison.Ordinal),
            Path.Combine(AppContext.BaseDirectory, "Charledger.Reader.dll"),
        ];
        return new(Path.GetFullPath(OperatingSystem.IsWindows() ? $"{dotnet}.exe" : dotnet), arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
            Environment =
            {
                ["DOTNET_GCHeapHardLimit"] = limits.HeapBytes.ToString("X", CultureInfo.InvariantCulture),
                ["DOTNET_gcServer"] = "0",
                ["DOTNET_gcConcurrent"] = "0",
                ["DOTNET_TieredPGO"] = "0",
                ["DOTNET_EnableDiagnostics"] = "0",
                // ONNX Runtime would otherwise report on its use to its makers.
                ["ORT_DISABLE_TELEMETRY"] = "1",
                // The Functions host starts its worker with a hook, which must not make the child a worker too.
                ["DOTNET_STARTUP_HOOKS"] = null,
            },
        };
    }

    /// <summary>On a thread of its own, since those of the pool may all be waiting for readers.</summary>
    private static void Listen(Action keep) => new Thread(Guarded(keep)) { IsBackground = true }.UnsafeStart();

    private static ThreadStart Guarded(Action keep) =>
        () =>
        {
            try
            {
                keep();
            }
            catch (Exception fault) when (fault is IOException or InvalidOperationException or OutOfMemoryException)
            {
                // The child has gone or is about to be ended, as whoever waits for its answer finds out.
            }
        };

    private void KeepAnswers()
    {
        try
        {
            var pipe = process.StandardOutput.BaseStream;
            while (true)
                answers.Add(Frames.Read(pipe));
        }
        finally
        {
            answers.CompleteAdding();
        }
    }

    private void KeepLog()
    {
        var pipe = process.StandardError;
        while (pipe.ReadLine() is { } line)
        {
            if (log.Count < LinesLogged)
                log.Enqueue(line);
        }
    }

    private void Send(byte[] job, byte[] file)
    {
        try
        {
            Frames.Write(process.StandardInput.BaseStream, job);
            Frames.Write(process.StandardInput.BaseStream, file);
        }
        catch (IOException)
        {
            throw Ended();
        }
    }

    private (TimeSpan Time, long Bytes) Spent()
    {
        try
        {
            process.Refresh();
            return (process.TotalProcessorTime, process.WorkingSet64);
        }
        catch (Exception ended) when (ended is InvalidOperationException or Win32Exception)
        {
            return default;
        }
    }

    /// <summary>The system kills a process when the machine runs out of memory, whichever process is to blame.</summary>
    private ChildStoppedException Ended()
    {
        int? code = process.WaitForExit(TimeSpan.FromSeconds(10)) ? process.ExitCode : null;
        var cause = code switch
        {
            OwnMemoryCode => Stop.TooLarge,
            null or MachineMemoryCode or KilledCode or TerminatedCode => Stop.Interrupted,
            _ => Stop.Crashed,
        };
        return new(cause, Log);
    }
}
