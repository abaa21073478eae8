using System.Globalization;

namespace Charledger.Core.Issuance;

/// <summary>
/// Consecutive credits of one lot. Numbers run from 1 through all of a project's issuances in one series.
/// </summary>
internal sealed record SerialRange(string Project, Lot Lot, long First, long Last)
{
    public long Credits => Last - First + 1;

    public string FirstSerial => Serial(First);

    public string LastSerial => Serial(Last);

    public LotCredits AsCredits() => new(Lot, Credits);

    /// <summary>Whether this is one of its serials in any letter case, whole or from its series' letter on.</summary>
    public bool Includes(string serial)
    {
        var digits = serial.AsSpan(serial.AsSpan().LastIndexOfAnyExceptInRange('0', '9') + 1);
        return long.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            && number >= First
            && number <= Last
            && $"_{Serial(number)}".EndsWith($"_{serial}", StringComparison.OrdinalIgnoreCase);
    }

    // The series and the number are unique by themselves. The vintage and durability are there for whoever reads the
    // serial.
    private string Serial(long number) =>
        Lot.Series == CreditSeries.Removal
            ? string.Create(
                CultureInfo.InvariantCulture,
                $"{Project}_{Lot.Vintage}_{Lot.DurabilityYears}Y_R{number:D9}"
            )
            : string.Create(CultureInfo.InvariantCulture, $"{Project}_{Lot.Vintage}_A{number:D9}");
}
