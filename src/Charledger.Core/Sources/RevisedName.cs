using System.Globalization;
using System.Text.RegularExpressions;

namespace Charledger.Core.Sources;

/// <summary>A file's name or a report's number, apart from what copying or revising it has added.</summary>
/// <param name="Plain">What is left, in capitals.</param>
/// <param name="Revision">0 where it is not marked as revised, and higher for a later revision.</param>
internal readonly partial record struct RevisedName(string Plain, int Revision)
{
    private const string Words =
        "rev|revised|revision|amended|amendment|corrected|correction|corr|updated|reissued?|final|new|version"
        + "|korrigiert|korrektur|neu|corrig[eé]e?|r[eé]vis[eé]e?|corregido|corrigido|revisado|corretto|rettifica";

    public static RevisedName OfFile(string path) => Of(WithoutCopyMark(Path.GetFileNameWithoutExtension(path)));

    public static RevisedName Of(string name)
    {
        var marks = MarkOfRevision().Matches(name);
        var plain = Separators().Replace(MarkOfRevision().Replace(name, " "), " ").Trim();
        return new(plain.ToUpperInvariant(), marks.Select(RankOf).DefaultIfEmpty().Max());
    }

    /// <summary>A name without what saving, copying or downloading a file again does to it.</summary>
    public static string WithoutCopyMark(string name) => MarkOfCopy().Replace(name, "");

    private static int RankOf(Match mark) =>
        mark.Groups["number"].Success ? int.Parse(mark.Groups["number"].Value, CultureInfo.InvariantCulture) : 1;

    [GeneratedRegex(@"( ?\(\d+\)| ?-? copy( \d+)?)+$", RegexOptions.IgnoreCase)]
    private static partial Regex MarkOfCopy();

    [GeneratedRegex(
        $@"(?<!\p{{L}})(?:(?:{Words})(?:[ ._-]{{0,2}}(?<number>[0-9]{{1,2}}))?|(?<=.)[vr](?<number>[0-9]{{1,2}}))(?![\p{{L}}0-9])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex MarkOfRevision();

    [GeneratedRegex(@"[^\p{L}\p{N}]+")]
    private static partial Regex Separators();
}
