namespace Charledger.Intake.Isolation;

/// <summary>What a child may spend on one job.</summary>
/// <param name="Time">Processor time, so that a busy machine does not make a good file too slow.</param>
/// <param name="Bytes">The memory that it may hold.</param>
internal sealed record ChildLimits(TimeSpan Time, long Bytes)
{
    /// <summary>A child that has not spent its time after this long has been kept from running.</summary>
    public TimeSpan Patience => TimeSpan.FromSeconds(30) + 4 * Time;

    /// <summary>The runtime's own share of the memory, beside what the job allocates.</summary>
    public long HeapBytes => Bytes / 10 * 9;
}

/// <summary>Why a child gave no answer.</summary>
internal enum Stop
{
    TooSlow,
    TooLarge,
    Crashed,

    /// <summary>Through no fault of the job: the machine ran short of memory or time, or something ended the child.</summary>
    Interrupted,
}

/// <param name="log">What the child wrote as it ended.</param>
internal sealed class ChildStoppedException(Stop cause, string log = "") : Exception($"{cause}. {log}")
{
    public Stop Cause => cause;
}

/// <summary>Says nothing against the file, which is to be read again later.</summary>
internal sealed class ReaderUnavailableException(ChildStoppedException last)
    : Exception(
        "The process that reads reports kept being stopped, most likely because this machine is short of memory. Try again.",
        last
    );
