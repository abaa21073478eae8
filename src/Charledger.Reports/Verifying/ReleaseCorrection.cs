namespace Charledger.Reports.Verifying;

/// <summary>A change by which a release can give other figures than the one before it, from the same files.</summary>
/// <param name="Release">The first release that has it.</param>
internal sealed record ReleaseCorrection(string Release, string Description)
{
    private static readonly ReleaseCorrection[] All =
    [
        new("0.2.0", "A result that the registry withdrew is held when another report has it too, under any name."),
        new("0.2.0", "A workbook whose cells hold over 200 million characters of text is refused."),
    ];

    /// <summary>Those made after a release, oldest first. Null unless that release is an earlier one than this.</summary>
    public static IReadOnlyList<ReleaseCorrection>? Since(string release) =>
        Version.TryParse(release, out var then) && then < Version.Parse(Reports.Release.Version)
            ? [.. All.Where(correction => Version.Parse(correction.Release) > then)]
            : null;
}
