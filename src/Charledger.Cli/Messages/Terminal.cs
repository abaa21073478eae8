using System.Globalization;
using System.Text;
using Charledger.Core;
using Charledger.Core.Findings;
using Spectre.Console;

namespace Charledger.Cli.Messages;

/// <summary>
/// Where a command writes: messages and progress to standard error, and its <see cref="Result"/> to standard output.
/// Whatever passes through it stays text, and is never taken as markup or as a terminal's escape sequence.
/// </summary>
/// <param name="isInteractive">
/// Whether messages go to a screen. If not, they have no colours, no animation and no wrapped lines.
/// </param>
internal sealed class Terminal(Stream output, TextWriter messages, bool isInteractive)
{
    /// <summary>Laying out a table to fit the screen takes too long for more rows than these.</summary>
    private const int MostRowsDrawn = 500;

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    private readonly Lazy<IAnsiConsole> screen = new(() =>
        AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(messages) })
    );

    /// <summary>Standard output, for JSON and CSV in UTF-8.</summary>
    public Stream Output => output;

    /// <summary>Standard output, for what was asked for in a form that people read.</summary>
    public Terminal Result
    {
        get => field ??= new(output, new StreamWriter(output, Utf8, leaveOpen: true) { AutoFlush = true }, false);
        private init;
    }

    public TextWriter Messages => messages;

    public bool IsInteractive => isInteractive;

    /// <summary>Where the answers to questions come from.</summary>
    public TextReader Input { get; init; } = TextReader.Null;

    public static Terminal OfThisProcess()
    {
        Console.OutputEncoding = Utf8;
        var output = Console.OpenStandardOutput();
        return new(output, Console.Error, !Console.IsErrorRedirected)
        {
            Input = Console.In,
            Result = new(output, Console.Out, !Console.IsOutputRedirected),
        };
    }

    public void Line(string text = "") => messages.WriteLine(Harmless(text));

    /// <summary>Null once there is no more input.</summary>
    public string? Ask(string question)
    {
        messages.Write($"{Harmless(question)} ");
        var answer = Input.ReadLine();
        if (answer is null || !isInteractive)
            Line();
        return answer?.Trim();
    }

    public void Heading(string text)
    {
        Line();
        Styled(text, new Style(decoration: Decoration.Bold));
    }

    public void Error(string text) => Styled(text, new Style(Color.Red));

    public void Findings(IEnumerable<Finding> findings)
    {
        foreach (var finding in findings)
        {
            Styled(
                $"{finding.Severity.Word()}: {finding.Message}",
                finding.Severity == Severity.Blocking ? new Style(Color.Red) : Style.Plain
            );
        }
    }

    /// <param name="figures">The indexes of the columns that are aligned to the right.</param>
    public void Table(IEnumerable<string> headers, IEnumerable<IEnumerable<string>> rows, params int[] figures)
    {
        List<string[]> lines = [.. rows.Prepend(headers).Select(row => row.Select(Harmless).ToArray())];
        if (!isInteractive || lines.Count > MostRowsDrawn)
        {
            PlainTable(lines, figures);
            return;
        }

        var table = new Table().Border(TableBorder.Rounded);
        foreach (var (index, header) in lines[0].Index())
        {
            table.AddColumn(
                new TableColumn(new Text(header)) { Alignment = figures.Contains(index) ? Justify.Right : Justify.Left }
            );
        }

        foreach (var row in lines.Skip(1))
            table.AddRow(row.Select(cell => new Text(cell)));
        screen.Value.Write(table);
    }

    /// <summary>
    /// Runs long work beside a spinner. The work is handed a way to say, from any thread, how far it has come.
    /// </summary>
    public Task<T> WithProgressAsync<T>(string title, Func<Action<string>, Task<T>> work) =>
        isInteractive
            ? screen
                .Value.Status()
                .StartAsync(Markup.Escape(Harmless(title)), status =>
                    work(text => status.Status(Markup.Escape(Harmless(text))))
                )
            : work(_ => { });

    // Control characters start escape sequences, and format characters can reverse the text around them.
    public static string Harmless(string text) =>
        string.Concat(
            text.Select(c => char.IsControl(c) || char.GetUnicodeCategory(c) == UnicodeCategory.Format ? ' ' : c)
        );

    private void PlainTable(List<string[]> lines, int[] figures)
    {
        var widths = lines[0]
            .Select((_, column) => lines.Max(line => line.ElementAtOrDefault(column)?.Length ?? 0))
            .ToArray();
        lines.Insert(1, [.. widths.Select(width => new string('-', width))]);
        foreach (var line in lines)
        {
            messages.WriteLine(
                string.Join(
                        "  ",
                        line.Select(
                            (cell, column) =>
                                figures.Contains(column) ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column])
                        )
                    )
                    .TrimEnd()
            );
        }
    }

    private void Styled(string text, Style style)
    {
        if (isInteractive)
            screen.Value.Write(new Text(Harmless(text) + "\n", style));
        else
            Line(text);
    }
}
