using System.Text.Json.Serialization;
using Charledger.Core.Equations;
using Charledger.Core.Records;
using Charledger.Core.Requirements;

namespace Charledger.Core.Checklists;

[JsonConverter(typeof(KebabCase<RequirementStatus>))]
internal enum RequirementStatus
{
    Met,
    Unmet,
    Waived,
}

/// <summary>One requirement in one period. Its property names are the keys of the published JSON.</summary>
/// <param name="Status">Waived where something falls short, and waivers cover all that does.</param>
/// <param name="Tco2e">
/// The stored tonnes that rest on what is unmet, or else on what is waived. A load that is also held for another reason
/// is taken to store as much for each tonne as the period's others.
/// </param>
internal sealed record RequirementLine(string Id, RequirementStatus Status, double Tco2e)
{
    public required string Title { get; init; }

    /// <summary>When it is met.</summary>
    public required string Rule { get; init; }

    /// <summary>Its place in the protocol.</summary>
    public required string Citation { get; init; }

    public required Authority Authority { get; init; }

    /// <summary>What follows where it is unmet and enforced.</summary>
    public required Consequence Consequence { get; init; }

    /// <summary>The batches that fall short, or whose loads do.</summary>
    public required IReadOnlyList<string> Batches { get; init; }

    /// <summary>The first hundred of the loads that fall short by themselves.</summary>
    public required IReadOnlyList<string> Deliveries { get; init; }

    public required int DeliveryCount { get; init; }

    /// <summary>A sentence for each of the first few ways in which it is not met.</summary>
    public required IReadOnlyList<string> Reasons { get; init; }

    public required string Remedy { get; init; }

    /// <summary>The table in which it is usually mended.</summary>
    public required RecordKind MendedIn { get; init; }

    /// <summary>The row of the first batch or load that falls short.</summary>
    public RowSource? Source { get; init; }

    /// <summary>The parts of it that are not met, which registry staff can waive one at a time.</summary>
    public required IReadOnlyList<string> Parts { get; init; }

    /// <summary>The waivers of it that bear on the period.</summary>
    public required IReadOnlyList<WaiverLine> Waivers { get; init; }
}

/// <param name="Covers">As in "batch B-7 in period 2026-H1".</param>
/// <param name="File">The decision's own file.</param>
internal sealed record WaiverLine(string Covers, string Reason, string By, DateTimeOffset At, string File)
{
    public static WaiverLine Of(Waiver waiver) =>
        new(
            Waiver.ScopeOf(waiver.Decision),
            waiver.Decision.Reason,
            waiver.Decision.By,
            waiver.Decision.At,
            waiver.File
        );
}
