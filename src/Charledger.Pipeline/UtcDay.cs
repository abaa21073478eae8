namespace Charledger.Pipeline;

internal static class UtcDay
{
    /// <summary>The registry's days are those of UTC, wherever a host runs.</summary>
    public static DateOnly Today(this TimeProvider clock) => DateOnly.FromDateTime(clock.GetUtcNow().UtcDateTime);
}
