using System.Text.RegularExpressions;
using Charledger.Testing;

namespace Charledger.Intake.Tests;

/// <summary>Reads the tables of the pages under docs/, so that tests can hold them to the code.</summary>
internal static partial class Manual
{
    /// <summary>The cells of each row of the first table whose header line begins so.</summary>
    public static IEnumerable<string[]> Table(string page, string header) =>
        File.ReadLines(Repository.PathTo($"docs/{page}"))
            .SkipWhile(line => !line.StartsWith(header, StringComparison.Ordinal))
            .Skip(2)
            .TakeWhile(line => line.StartsWith('|'))
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries)[1..^1]);

    /// <summary>The names that a cell sets in backticks.</summary>
    public static IEnumerable<string> NamesIn(string cell) => Code().Matches(cell).Select(name => name.Groups[1].Value);

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex Code();
}
