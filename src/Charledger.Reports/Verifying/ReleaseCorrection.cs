namespace Charledger.Reports.Verifying;

/// <summary>A change by which a release can give other figures than the one before it, from the same files.</summary>
/// <param name="Release">The first release that has it.</param>
internal sealed record ReleaseCorrection(string Release, string Description)
{
    private const string Heading = "### Results that change";

    /// <summary>
    /// Those made after a release, oldest first. Null unless that release is an earlier one than this.
    /// </summary>
    public static IReadOnlyList<ReleaseCorrection>? Since(string release) =>
        Version.TryParse(release, out var then) && then < Version.Parse(Reports.Release.Version)
            ?
            [
                .. In(Embedded.Text("CHANGELOG.md"))
                    .Where(correction => Version.Parse(correction.Release) > then)
                    .OrderBy(correction => Version.Parse(correction.Release)),
            ]
            : null;

    /// <summary>
    /// The changelog is the one list of them: each is an item, on one line, under its release's heading for results.
    /// </summary>
    private static IEnumerable<ReleaseCorrection> In(string changelog)
    {
        var (release, isListed) = ("", false);
        foreach (var line in changelog.Split('\n', StringSplitOptions.TrimEntries))
        {
            if (line.StartsWith("## ", StringComparison.Ordinal))
                release = line[3..];
            if (line.StartsWith('#'))
                isListed = line == Heading;
            else if (isListed && line.StartsWith("- ", StringComparison.Ordinal))
                yield return new(release, line[2..]);
        }
    }
}
