using System.Text.Json.Serialization;
using Charledger.Core.Records;

namespace Charledger.Core.Sampling;

/// <summary>A process's sampling as of one day.</summary>
/// <param name="Advice">Null without Method B.</param>
/// <param name="Measurements">The control chart's points, in order of date.</param>
internal sealed record ProcessLine(
    string Id,
    SamplingAdvice? Advice,
    IReadOnlyList<ControlPoint> Measurements,
    IReadOnlyList<RequestLine> Requests
);

/// <param name="NeededToUnlock">
/// Measurements (biochar) or measured batches (bio-oil) still needed; 0 once unlocked.
/// </param>
/// <param name="UnsampledInARow">The latest batches without a full set of samples, counting those at a laboratory.</param>
/// <param name="MayGoUnsampled">How many more batches may follow them. It is 0 if anything asks for the next.</param>
/// <param name="PoolLastsUntil">
/// The last day on which a batch can start and still find a pool, if nothing more is measured.
/// </param>
/// <param name="SampleNext">
/// The batch to sample first, where one that exists lacks its samples, and is asked for or cannot be estimated.
/// </param>
internal sealed record SamplingAdvice(
    int NeededToUnlock,
    int UnsampledInARow,
    int MayGoUnsampled,
    DateOnly? PoolLastsUntil,
    string? SampleNext,
    string Message
)
{
    /// <summary>The batch to sample first, even if it is yet to start. Null if nothing has to be sampled now.</summary>
    public string? WhatToSample() => SampleNext ?? (MayGoUnsampled == 0 ? "the next to start" : null);
}

[JsonConverter(typeof(KebabCase<Outlier>))]
internal enum Outlier
{
    Low,
    High,
}

/// <summary>
/// A measurement beside μ and σ of the other batches' in the 6 months before it, once the process has 30.
/// </summary>
internal sealed record ControlPoint(
    string SampleId,
    string BatchId,
    DateOnly Date,
    double CarbonPct,
    double? Mean,
    double? Sigma,
    Outlier? Outlier
);

[JsonConverter(typeof(KebabCase<RequestStatus>))]
internal enum RequestStatus
{
    Open,
    Answered,
    Missed,
}

/// <param name="BatchId">The first batch that started on or after the request's day.</param>
/// <param name="MissedFrom">The day on which that batch has been over for 30 days.</param>
internal sealed record RequestLine(
    string Id,
    DateOnly Date,
    RequestStatus Status,
    string? BatchId,
    DateOnly? MissedFrom
);

/// <param name="Opened">The date of the event that completed the trigger.</param>
/// <param name="Events">The ids of the requests or samples that opened it.</param>
internal sealed record ReviewLine(
    string ProcessId,
    ReviewTrigger Trigger,
    DateOnly Opened,
    IReadOnlyList<string> Events
);
