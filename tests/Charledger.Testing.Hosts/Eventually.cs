using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Charledger.Testing.Hosts;

internal static class Eventually
{
    /// <summary>Long enough for a machine that is busy with other work. A passing test never waits it out.</summary>
    public static readonly TimeSpan Limit = TimeSpan.FromMinutes(3);

    public static async Task TrueAsync(
        Func<Task<bool>> condition,
        [CallerArgumentExpression(nameof(condition))] string text = ""
    )
    {
        var watch = Stopwatch.StartNew();
        while (!await condition())
        {
            Assert.True(watch.Elapsed < Limit, $"It never came true: {text}");
            await Task.Delay(100);
        }
    }
}
