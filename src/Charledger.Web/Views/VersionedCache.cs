using System.Collections.Concurrent;
using Microsoft.Extensions.Caching.Memory;

namespace Charledger.Web.Views;

/// <summary>
/// Keeps the latest version of whatever is slow to load, within a bound on memory. Requests that miss together share
/// one load.
/// </summary>
internal sealed class VersionedCache : IDisposable
{
    private const long MostBytes = 512L << 20;
    private static readonly TimeSpan Idle = TimeSpan.FromMinutes(20);

    private readonly MemoryCache kept = new(
        new MemoryCacheOptions { SizeLimit = MostBytes, CompactionPercentage = 0.5 }
    );
    private readonly ConcurrentDictionary<(object Key, string Version), Lazy<Task<object>>> loading = new();

    /// <param name="load">Other requests may wait for it, so no one request's end should cancel it.</param>
    /// <param name="size">About how many bytes the value takes.</param>
    public async Task<T> GetAsync<T>(object key, string version, Func<Task<T>> load, Func<T, long> size)
        where T : class
    {
        if (kept.TryGetValue(key, out (string Version, T Value) known) && known.Version == version)
            return known.Value;
        return (T)await loading.GetOrAdd((key, version), _ => new(LoadAsync)).Value;

        async Task<object> LoadAsync()
        {
            try
            {
                var value = await load();
                kept.Set(
                    key,
                    (version, value),
                    new MemoryCacheEntryOptions { Size = size(value), SlidingExpiration = Idle }
                );
                return value;
            }
            finally
            {
                loading.TryRemove((key, version), out _);
            }
        }
    }

    public void Dispose() => kept.Dispose();
}
