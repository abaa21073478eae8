using System.CommandLine;
using Charledger.Cli.Messages;
using Charledger.Reports.Markup;

namespace Charledger.Cli.Commands;

/// <summary>How commands show tables and lists. An empty one is left out with its title.</summary>
internal static class Listings
{
    public const string Json = "json";

    /// <param name="others">Formats for programs besides JSON.</param>
    public static Option<string> FormatOption(params string[] others) =>
        new Option<string>("--format")
        {
            Description = "A table is for people, and any other format for programs. Each goes to standard output.",
            DefaultValueFactory = _ => "table",
        }.AcceptOnlyFromAmong(["table", Json, .. others]);

    public static void Section<T>(
        this Terminal terminal,
        string title,
        IReadOnlyList<T> lines,
        string[] headers,
        Func<T, string[]> cells,
        params int[] figures
    )
    {
        if (lines.Count == 0)
            return;
        terminal.Heading(title);
        terminal.Table(headers, lines.Select(cells), figures);
    }

    /// <param name="restBy">The option that shows the lines after the first <paramref name="most"/>.</param>
    public static void List(
        this Terminal terminal,
        string title,
        IReadOnlyList<string> lines,
        int most = int.MaxValue,
        string? restBy = null
    )
    {
        if (lines.Count > 0)
            terminal.Heading(title);
        foreach (var line in lines.Take(most))
            terminal.Line($"- {line}");
        terminal.More(lines.Count - most, restBy);
    }

    public static void More(this Terminal terminal, int count, string? restBy)
    {
        if (count > 0)
            terminal.Line($"And {count.Grouped()} more{(restBy is null ? "" : $", which {restBy} shows")}.");
    }
}
