using System.Text.Json.Serialization;

namespace Charledger.Core.Records;

[JsonConverter(typeof(KebabCase<ReviewTrigger>))]
internal enum ReviewTrigger
{
    MissedSampling,
    LowOutliers,
}

/// <summary>One span of a laboratory's accreditation. A laboratory may have several; an empty end is open.</summary>
internal sealed record LabRow(Id LabId, string Name, string Accreditation, DateOnly ValidFrom, DateOnly? ValidTo) : Row;

/// <summary>A request to sample a process's next batch, dated the day it was shown.</summary>
internal sealed record SamplingRow(Id RequestId, Id ProcessId, DateOnly Date) : Row;

/// <summary>A month's commitment (<c>yyyy-MM</c>), and its seed once the month is over.</summary>
internal sealed record DrawRow(string Month, string Hash, string? Seed) : Row;

/// <summary>A review that registry staff have closed.</summary>
internal sealed record ReviewRow(Id ProcessId, ReviewTrigger Trigger, DateOnly Closed, string Note) : Row;

/// <summary>What the soil temperature map says at a point.</summary>
/// <param name="SoilTempC">Null where the map gave no value; <paramref name="Citation"/> then says why.</param>
/// <param name="Citation">The <c>source</c> column: the raster's name and hash.</param>
internal sealed record TemperatureRow(double Latitude, double Longitude, double? SoilTempC, string Citation) : Row;
