namespace Charledger.Intake.Records;

/// <summary>
/// Counts a file's faulty and held rows over all its sheets. Each costs far more time and memory than a sound one.
/// </summary>
internal sealed class FaultyRowCount
{
    public int Count { get; set; }
}
