using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using Charledger.Core.Quantities;

namespace Charledger.Core.Sampling;

/// <summary>
/// The secret from which one month's sampling days follow. Its text begins with the number of days to draw, so the
/// published hash binds the cadence too, and a later change to the project's cadence leaves earlier months as they
/// were.
/// </summary>
internal sealed record DrawSeed(string Month, string Text)
{
    public const int RandomBytes = 32;

    public static DrawSeed Of(string month, int drawsPerMonth, ReadOnlySpan<byte> random) =>
        new(month, string.Create(CultureInfo.InvariantCulture, $"{drawsPerMonth}-{Convert.ToHexStringLower(random)}"));

    public string Hash() => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Text)));

    public bool Matches(string hash) => Hash().Equals(hash, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// The days of the month whose HMACs are the lowest, in order of date. No process's days depend on another's.
    /// </summary>
    public IReadOnlyList<DrawnDay> DaysOf(Id process)
    {
        var first = DrawMonth.FirstDay(Month)!.Value;
        return
        [
            .. Enumerable
                .Range(0, DateTime.DaysInMonth(first.Year, first.Month))
                .Select(first.AddDays)
                .OrderBy(day => Lot(day, process), StringComparer.Ordinal)
                .Take(Draws())
                .Order()
                .Select(day => new DrawnDay(day, process)),
        ];
    }

    private int Draws() =>
        Text.Split('-') is [var count, _]
        && int.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out var draws)
            ? Math.Max(1, draws)
            : 1;

    private string Lot(DateOnly day, Id process) =>
        Convert.ToHexString(
            HMACSHA256.HashData(
                Encoding.UTF8.GetBytes(Text),
                Encoding.UTF8.GetBytes($"{day.Iso()}|{process.Text.ToUpperInvariant()}")
            )
        );
}
