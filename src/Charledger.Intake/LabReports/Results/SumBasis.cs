using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <summary>Brings one sample's sums of pollutants to dry mass.</summary>
/// <param name="moisture">In % of the mass as received. Null where the report gives none.</param>
/// <param name="hasCarbonAsReceived">
/// Whether it is a report in which a figure with no basis may well be as received.
/// </param>
internal sealed class SumBasis(Amount? moisture, bool hasCarbonAsReceived)
{
    /// <summary>In %. About the most that quenched biochar holds.</summary>
    private const double MostMoisture = 75;

    private readonly Amount? water = moisture is { Value: >= 0 and < 100 } ? moisture : null;

    /// <summary>
    /// Null where it cannot be brought to dry mass. A figure with no basis is taken to be dry, as a metal is.
    /// </summary>
    public Amount? Dry(Reading reading) =>
        reading switch
        {
            { Basis: LabTerm.Dry } => reading.Amount,
            { Basis: null } when !hasCarbonAsReceived => reading.Amount,
            { Basis: LabTerm.AsReceived, Amount: { } wet } when water is not null => DryBasis.WithoutWater(
                wet,
                LabTerm.AsReceived,
                water
            ),
            _ => null,
        };

    /// <summary>The most that a figure on this basis, or on no stated one, can be of dry mass.</summary>
    public double MostWhenDry(double figure, LabTerm? basis)
    {
        var most = basis switch
        {
            LabTerm.Dry or LabTerm.DryAshFree => 0,
            null => water?.Value ?? 0,
            _ => water?.Value ?? MostMoisture,
        };
        return figure / (1 - most / 100);
    }
}
