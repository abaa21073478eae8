namespace Charledger.Web.Components;

/// <summary>How far a report's scanned pages have come.</summary>
/// <param name="HasValues">Whether recognition found any result on them. False until all are recognised.</param>
internal sealed record ScanProgress(int Pages, int Recognised, bool HasValues, bool IsConfirmed)
{
    public bool IsUnderWay() => Recognised < Pages;
}
