namespace Charledger.Reports.Markup;

/// <summary>A table that scrolls sideways on a narrow screen, and is cut short where it would make a page unusable.</summary>
/// <param name="name">What a screen reader calls it.</param>
/// <param name="restIn">Where the rows that were cut can be found.</param>
internal sealed class Listing<T>(
    string name,
    IReadOnlyCollection<T> rows,
    string restIn = Listing.StatementFile,
    int most = Listing.Most
)
{
    private readonly List<(string Header, string Class, Func<T, Html> Cell)> columns = [];

    public Listing<T> Text(string header, Func<T, Html> cell) => With(header, "", cell);

    /// <summary>A date or a word, which is never broken across lines.</summary>
    public Listing<T> Word(string header, Func<T, Html> cell) => With(header, "word", cell);

    public Listing<T> Figure(string header, Func<T, string> cell) => With(header, "figure", row => $"{cell(row)}");

    /// <summary>Marks the last column as one that a narrow screen can do without.</summary>
    public Listing<T> Minor()
    {
        columns[^1] = columns[^1] with { Class = $"{columns[^1].Class} minor".TrimStart() };
        return this;
    }

    public Html ToHtml() =>
        rows.Count == 0
            ? Html.Empty
            : Html.Of(
                $"""
                <div class="scrolls" role="group" aria-label="{name}" tabindex="0"><table>
                <thead><tr>{Html.Each(columns, column =>
                    $"<th scope=\"col\"{Attribute(column.Class)}>{column.Header}</th>"
                )}</tr></thead>
                <tbody>{Html.Each(rows.Take(most), row =>
                    $"<tr>{Html.Each(columns, column => $"<td{Attribute(column.Class)}>{column.Cell(row)}</td>")}</tr>\n"
                )}</tbody>
                </table></div>{Listing.Rest(rows.Count - most, restIn)}
                """
            );

    private static Html Attribute(string cssClass) => Html.If(cssClass.Length > 0, $" class=\"{cssClass}\"");

    private Listing<T> With(string header, string cssClass, Func<T, Html> cell)
    {
        columns.Add((header, cssClass, cell));
        return this;
    }
}

internal static class Listing
{
    public const int Most = 500;
    public const string StatementFile = "statement.json";

    /// <summary>Says where the part of a list is that the page leaves out.</summary>
    public static Html Rest(int count, string file) =>
        Html.If(
            count > 0,
            $"<p class=\"rest\">Not shown here: {count.Grouped()} more. All are in <code>{file}</code>, in the package.</p>"
        );

    public static Html Items<T>(
        string cssClass,
        IReadOnlyCollection<T> items,
        Func<T, Html> item,
        string restIn = StatementFile,
        int most = Most
    ) =>
        Html.If(
            items.Count > 0,
            $"<ul class=\"{cssClass}\">{Html.Each(items.Take(most), each => $"<li>{item(each)}</li>\n")}</ul>{Rest(items.Count - most, restIn)}"
        );

    /// <summary>Named values, without those that are missing.</summary>
    public static Html Facts(string cssClass, params (string Name, string? Value)[] facts) =>
        $"<dl class=\"{cssClass}\">{Html.Each(facts.Where(fact => fact.Value is not null), fact => $"<div><dt>{fact.Name}</dt><dd>{fact.Value}</dd></div>")}</dl>";
}
