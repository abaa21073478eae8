using System.Text.Json.Serialization;
using Charledger.Core.Decisions;
using Charledger.Core.Findings;
using Charledger.Core.Records;
using Charledger.Core.Sources;

namespace Charledger.Core.Statements;

[JsonConverter(typeof(KebabCase<StatementStatus>))]
internal enum StatementStatus
{
    Ready,
    Blocked,
}

/// <summary>One period's credits and all that they rest on. Its property names are the keys of the published JSON.</summary>
internal sealed record Statement
{
    public const int CurrentFormatVersion = 1;

    public int FormatVersion { get; init; } = CurrentFormatVersion;

    public required string Project { get; init; }

    public required string ProjectName { get; init; }

    public required string Period { get; init; }

    public required DateOnly Start { get; init; }

    public required DateOnly End { get; init; }

    public required string Methodology { get; init; }

    public required int DurabilityYears { get; init; }

    public required StatementStatus Status { get; init; }

    public required Totals Totals { get; init; }

    public required Rules Rules { get; init; }

    /// <summary>Each batch with a delivery in the period.</summary>
    public required IReadOnlyList<BatchLine> Batches { get; init; }

    /// <summary>The period's charges, summed by account and category.</summary>
    public required IReadOnlyList<ChargeGroup> ChargeGroups { get; init; }

    /// <summary>Emissions and counterfactual that later periods will bear.</summary>
    public required double DeferredTco2e { get; init; }

    public Uncertainty? Uncertainty { get; init; }

    public RiskLine? Risk { get; init; }

    /// <summary>Each process's sampling as of the period's end, where the methodology watches it.</summary>
    public required IReadOnlyList<ProcessLine> Processes { get; init; }

    /// <summary>The reviews that are open.</summary>
    public required IReadOnlyList<ReviewLine> Reviews { get; init; }

    public required IReadOnlyList<Finding> Findings { get; init; }

    public required IReadOnlyList<Claim> Claims { get; init; }

    public required IReadOnlyList<DecisionLine> Decisions { get; init; }

    public required IReadOnlyList<SourceLine> Sources { get; init; }

    /// <summary>Given only where detail was asked for.</summary>
    public IReadOnlyList<DeliveryLine>? Deliveries { get; init; }

    /// <summary>Given only where detail was asked for.</summary>
    public IReadOnlyList<ChargeLine>? Charges { get; init; }
}

/// <summary>From stored tonnes to credits. Tonnes are shown to 6 decimals.</summary>
internal sealed record Totals(
    double StoredTco2e,
    double BaselineTco2e,
    double CounterfactualTco2e,
    double EmissionsTco2e,
    double NetTco2e,
    double DeductionTco2e,
    double DeficitInTco2e,
    double DeficitOutTco2e,
    long Credits,
    long BufferCredits,
    long SupplierCredits,
    long AvoidanceCredits
)
{
    /// <summary>The part of <see cref="Credits"/> that is carbon taken out of the air.</summary>
    public long RemovalCredits => Credits - BaselineCredits;

    /// <summary>
    /// The part of <see cref="Credits"/> that is emissions avoided against a baseline, which only ACR has.
    /// <see cref="AvoidanceCredits"/>, by contrast, are no part of them.
    /// </summary>
    public long BaselineCredits { get; init; }

    /// <summary>The part of <see cref="BufferCredits"/> that is taken from <see cref="BaselineCredits"/>.</summary>
    public long BaselineBufferCredits { get; init; }
}

/// <summary>The constants and settings that the period was worked out with.</summary>
/// <param name="MassUnit">"dry t" for biochar, "t" for bio-oil.</param>
/// <param name="DiscountPct">Null where the deduction is for uncertainty instead.</param>
/// <param name="SharedFraction">The product's part of each shared emission.</param>
internal sealed record Rules(
    string Title,
    string MassUnit,
    double CarbonToCo2,
    double? DiscountPct,
    double BufferPct,
    bool MethodB,
    double SharedFraction
);

/// <summary>Something that raises the credits on the developer's word alone.</summary>
/// <param name="Tco2e">The tonnes that rest on it.</param>
/// <param name="Sources">The first few of its <paramref name="Rows"/>.</param>
internal sealed record Claim(string Code, string Message, double Tco2e, int Rows, IReadOnlyList<RowSource> Sources);

/// <param name="File">The decision's own file.</param>
/// <param name="Applied">False once the file that it names has been replaced, or where it names nothing that exists.</param>
internal sealed record DecisionLine(string File, Decision Decision, bool Applied);

internal sealed record SourceLine(string Path, string Sha256, ReadStatus Status, bool Withdrawn);

internal sealed record RiskLine(int Score, double SuggestedBufferPct, double SuggestedBufferUpToPct);
