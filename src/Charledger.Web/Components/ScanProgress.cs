namespace Charledger.Web.Components;

/// <summary>How far a report's scanned pages have come.</summary>
/// <param name="HasValues">Whether recognition found any result on them. False until all are recognised.</param>
internal sealed record ScanProgress(int Pages, int Recognised, bool HasValues, bool IsConfirmed)
{
    /// <summary>It would now be read otherwise than it was confirmed, as after a new spelling.</summary>
    public bool IsOutdated { get; init; }

    public bool IsUnderWay() => Recognised < Pages;
}
