using System.Text.Json.Serialization;
using Charledger.Core.Projects;
using Charledger.Core.Records;

namespace Charledger.Core.Statements;

/// <summary>Which total a charge goes into.</summary>
[JsonConverter(typeof(KebabCase<Account>))]
internal enum Account
{
    Emissions,
    Counterfactual,
    Baseline,
    Avoidance,
}

/// <summary>A named number in a product.</summary>
internal sealed record Factor(string Name, double Value);

/// <summary>What a charge puts on one period: the product of its factors × its share × the shared fraction.</summary>
/// <param name="Timing">In words, why the period bears <paramref name="Share"/> of it.</param>
internal sealed record ChargeLine(
    string Id,
    Account Account,
    string Category,
    IReadOnlyList<Factor> Factors,
    double TotalTco2e,
    string Timing,
    double Share,
    double SharedFraction,
    double Tco2e,
    RowSource Source
)
{
    public string? BatchId { get; init; }

    public string? DeliveryId { get; init; }

    public double? UncertaintyPct { get; init; }

    public required double DeferredTco2e { get; init; }

    public string? Citation { get; init; }
}

internal sealed record ChargeGroup(Account Account, string Category, int Rows, double Tco2e, double DeferredTco2e);

/// <summary>How the deduction for uncertainty was found, and which inputs matter.</summary>
/// <param name="SigmaTco2e">One standard deviation of net by variance propagation, whichever method is used.</param>
/// <param name="Inputs">The largest first; <paramref name="InputsNotListed"/> are smaller still.</param>
internal sealed record Uncertainty(
    UncertaintyMethod Method,
    double SigmaTco2e,
    int? Seed,
    int? Draws,
    IReadOnlyList<InputLine> Inputs,
    int InputsNotListed
);

/// <param name="SwingTco2e">What ±20 % of the input does to net.</param>
/// <param name="Minor">Whether that is under 1 % of net.</param>
internal sealed record InputLine(
    string Name,
    double Tco2e,
    double SigmaTco2e,
    double SwingTco2e,
    bool Minor,
    RowSource? Source
);
