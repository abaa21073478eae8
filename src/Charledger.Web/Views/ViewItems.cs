using Charledger.Core.Carbon;
using Charledger.Core.Checklists;
using Charledger.Core.Credits;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Sampling;
using Charledger.Core.Statements;
using Charledger.Reports.Charts;

namespace Charledger.Web.Views;

// What a view's lists hold, besides the statement's own lines. Property names are keys of the API's JSON.

/// <param name="Day">The day as of which sampling is shown.</param>
/// <param name="LaterDeliveries">
/// How many are dated after the last period's end, and so are in no statement yet.
/// </param>
internal sealed record ViewHead(
    DateOnly Day,
    string MassUnit,
    int LaterDeliveries,
    IReadOnlyList<ReviewLine> Reviews,
    IReadOnlyList<DrawRow> Draws,
    IReadOnlyList<string> Labs
);

/// <summary>The parts of a statement that do not grow with the project.</summary>
internal sealed record PeriodSummary(
    string Id,
    int DurabilityYears,
    Rules Rules,
    Totals Totals,
    IReadOnlyList<ChargeGroup> ChargeGroups,
    double DeferredTco2e,
    Uncertainty? Uncertainty,
    IReadOnlyList<Claim> Claims
)
{
    public string ProtocolVersion { get; init; } = Period.FirstProtocolVersion;

    public bool CountsByInjection { get; init; }

    public HeldLoads? HeldLoads { get; init; }

    public RequirementMode RequirementMode { get; init; }

    /// <summary>Those that are unmet or waived.</summary>
    public IReadOnlyList<OpenRequirement> OpenRequirements { get; init; } = [];
}

internal sealed record OpenRequirement(string Id, string Title, RequirementStatus Status, double Tco2e);

/// <param name="Requirements">Each names only the first of its batches. The statement has them all.</param>
internal sealed record PeriodChecklist(string Period, RequirementMode Mode, IReadOnlyList<RequirementLine> Requirements)
{
    /// <summary>The ids of the requirements that a file of evidence may help to meet.</summary>
    public IReadOnlyList<string> TakeEvidence { get; init; } = [];
}

/// <summary>A batch in one period, or summed over all of them.</summary>
internal sealed record BatchSummary(
    string Id,
    BatchStatus Status,
    string ProcessId,
    DateOnly? Start,
    int Samples,
    double? ProducedT,
    double CreditedT,
    double? StockT,
    double StoredTco2e
);

/// <param name="Lines">One for each period with a delivery, or else for the period in which it was made.</param>
/// <param name="FirstDelivery">Where its deliveries begin in the list of all.</param>
internal sealed record BatchRecord(
    BatchSummary Summary,
    IReadOnlyList<BatchInPeriod> Lines,
    int FirstDelivery,
    int Deliveries
);

/// <summary>A row of <c>deliveries</c> that cannot be used, with what could be read of it. It earns nothing.</summary>
internal sealed record FaultyDelivery(string? Id, string? BatchId, DateOnly? Date, string Reason, RowSource Source)
{
    public string Words() => $"{Id} {BatchId} {Date?.Iso()} held {Source.File}";
}

internal sealed record BatchInPeriod(string Period, BatchLine Line);

internal sealed record ProcessSummary(string Id, int Measurements, int Outliers, SamplingAdvice? Advice);

/// <summary>A process with the measurements that its chart draws, and the batches that it marks.</summary>
internal sealed record ProcessChart(ProcessLine Process, IReadOnlyList<BatchLine> Batches)
{
    public LeftOut LeftOut { get; init; } = new();
}

/// <summary>A sample that a project's developer has claimed after its result came in.</summary>
/// <param name="Report">A report that has its result.</param>
internal sealed record QueriedBinding(string SampleId, string Report);
