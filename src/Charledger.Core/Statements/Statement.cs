using System.Text.Json.Serialization;
using Charledger.Core.Checklists;
using Charledger.Core.Credits;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Methodologies.Common;
using Charledger.Core.Nets;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Sampling;
using Charledger.Core.Sources;

namespace Charledger.Core.Statements;

[JsonConverter(typeof(KebabCase<StatementStatus>))]
internal enum StatementStatus
{
    Ready,
    Blocked,
}

/// <summary>
/// One period's credits and all that they rest on. Its property names are the keys of the published JSON.
/// </summary>
internal sealed record Statement
{
    public const int CurrentFormatVersion = 1;

    public int FormatVersion { get; init; } = CurrentFormatVersion;

    /// <summary>
    /// Set only in a copy that is given out ahead of the current statement, and says why it is not that. It also gives
    /// the copy a hash that no issuance can name.
    /// </summary>
    public string? NotCurrent { get; init; }

    public required string Project { get; init; }

    public required string ProjectName { get; init; }

    public required string Period { get; init; }

    public required DateOnly Start { get; init; }

    public required DateOnly End { get; init; }

    public required string Methodology { get; init; }

    /// <summary>The version of the methodology. A statement that names none is of the first.</summary>
    public string ProtocolVersion { get; init; } = Projects.Period.FirstProtocolVersion;

    public required int DurabilityYears { get; init; }

    public required StatementStatus Status { get; init; }

    /// <summary>What the status comes to for a person. Null in a statement of release 0.1.0, as is the next.</summary>
    public Outlook? Outlook { get; init; }

    public HeldLoads? HeldLoads { get; init; }

    public required Totals Totals { get; init; }

    /// <summary>Whether an unmet requirement changes the figures, or is only a warning.</summary>
    public RequirementMode RequirementMode { get; init; }

    public IReadOnlyList<RequirementLine> Requirements { get; init; } = [];

    public required Rules Rules { get; init; }

    /// <summary>The constants of the equations and the limits that the period was worked out with.</summary>
    public IReadOnlyList<ParameterLine> Parameters { get; init; } = [];

    /// <summary>The registry's settings that allow or raise the credits.</summary>
    public IReadOnlyList<SettingLine> Settings { get; init; } = [];

    public IReadOnlyList<LabLine> Laboratories { get; init; } = [];

    /// <summary>Each batch with a delivery in the period.</summary>
    public required IReadOnlyList<BatchLine> Batches { get; init; }

    /// <summary>The period's injections that were sampled as blends. Null if there are none.</summary>
    public IReadOnlyList<InjectionLine>? SampledInjections { get; init; }

    /// <summary>The period's net, divided among its batches.</summary>
    public IReadOnlyList<NetLine> BatchNets { get; init; } = [];

    /// <summary>The same divided among its injections, where the methodology counts by those.</summary>
    public IReadOnlyList<NetLine>? InjectionNets { get; init; }

    public IReadOnlyList<StockEstimate> StockEstimates { get; init; } = [];

    /// <summary>The period's charges, summed by account and category.</summary>
    public required IReadOnlyList<ChargeGroup> ChargeGroups { get; init; }

    /// <summary>Emissions and counterfactual that later periods will bear.</summary>
    public required double DeferredTco2e { get; init; }

    public Uncertainty? Uncertainty { get; init; }

    /// <summary>Every kind of input, the one that matters most first.</summary>
    public IReadOnlyList<SensitivityLine> Sensitivity { get; init; } = [];

    public RiskLine? Risk { get; init; }

    /// <summary>Each process's sampling as of the period's end, where the methodology watches it.</summary>
    public required IReadOnlyList<ProcessLine> Processes { get; init; }

    /// <summary>The reviews that are open.</summary>
    public required IReadOnlyList<ReviewLine> Reviews { get; init; }

    public required IReadOnlyList<Finding> Findings { get; init; }

    public required IReadOnlyList<Claim> Claims { get; init; }

    public required IReadOnlyList<DecisionLine> Decisions { get; init; }

    public required IReadOnlyList<SourceLine> Sources { get; init; }

    /// <summary>The files under <c>evidence/</c>, which are not among the sources. The package lists them.</summary>
    public EvidenceSummary? Evidence { get; init; }

    /// <summary>Given only where detail was asked for.</summary>
    public IReadOnlyList<DeliveryLine>? Deliveries { get; init; }

    /// <summary>Given only where detail was asked for.</summary>
    public IReadOnlyList<ChargeLine>? Charges { get; init; }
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
