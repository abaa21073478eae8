namespace Charledger.Core.Labs;

/// <summary>
/// A figure of a report that gave no value, and is not known to be anything else. Replicates share one entry.
/// </summary>
/// <param name="Label">
/// The words of its row, column or sentence as printed, which can serve as the key of a laboratory's spelling. Empty
/// where it has none.
/// </param>
/// <param name="Printed">The figure as the report shows it. Several are parted by "; ".</param>
/// <param name="Source">The place in words, such as "page 1, line 22".</param>
/// <param name="Holds">Whether it held its sample when the report was read.</param>
internal sealed record UnknownFigure(string Label, string Printed, string Source, Place Place, bool Holds)
{
    /// <summary>The most that a report lists. Those that hold a sample go first.</summary>
    public const int MostListed = 100;

    /// <summary>The most characters in any of its texts.</summary>
    public const int LongestText = 200;

    /// <summary>The unit and basis that its row or column prints apart from the figure and the label.</summary>
    public string? Unit { get; init; }

    public string? SampleId { get; init; }

    /// <summary>
    /// The values that its sample lacks, and that its unit and size would fit. Null where there is none.
    /// </summary>
    public IReadOnlyList<LabKey>? MayBe { get; init; }
}
