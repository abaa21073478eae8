using Charledger.Core.Records;

namespace Charledger.Web.Layout;

/// <summary>Small pieces that many pages share.</summary>
internal static class Parts
{
    /// <summary>A status in words. Its colour only repeats them.</summary>
    public static Html Tag<T>(T status)
        where T : struct, Enum => $"""<span class="tag {status.Word()}">{status.Word().Capitalised()}</span>""";

    public static Html Link(string address, string? text) => $"""<a href="{address}">{text}</a>""";

    /// <summary>An id or a date, which a narrow column must not break at its hyphens.</summary>
    public static Html Whole(Html text) => $"""<span class="whole">{text}</span>""";

    public static Html Days(DateOnly first, DateOnly last) => $"{Whole($"{first}")} to {Whole($"{last}")}";

    /// <summary>Leads from the first few of a list to the whole.</summary>
    public static Html SeeAll(string address, int total) =>
        Link(address, total > 1 ? $"See all {total.Grouped()}" : "See the list");

    public static Html Button(string address, string text, bool quiet = false) =>
        $"""<a class="button{(quiet ? " quiet" : "")}" href="{address}">{text}</a>""";

    public static Html Row(Visit visit, RowSource row) =>
        Link(visit.Links.Row(row), (row with { File = Path.GetFileName(row.File) }).ToString());

    public static Html Empty(string heading, Html whatToDo) =>
        $"""<div class="card empty"><h2>{heading}</h2><p>{whatToDo}</p></div>""";

    public static Html Section(string heading, Html content, Html? aside = null) =>
        content.IsEmpty
            ? Html.Empty
            : $"""<section class="part"><div class="part-title"><h2>{heading}</h2>{aside}</div>{content}</section>""";

    public static Html Card(Html content) => content.IsEmpty ? Html.Empty : $"""<div class="card">{content}</div>""";

    /// <summary>For a table or a list, which brings its own margins.</summary>
    public static Html FlushCard(Html content) =>
        content.IsEmpty ? Html.Empty : $"""<div class="card flush">{content}</div>""";

    /// <summary>A few headline figures side by side.</summary>
    public static Html Tiles(params (string Label, string Value)[] tiles) =>
        $"""<dl class="tiles">{Html.Each(tiles, tile => $"<div><dt>{tile.Label}</dt><dd>{tile.Value}</dd></div>")}</dl>""";

    /// <summary>Small print under what it belongs to.</summary>
    public static Html Aside(Html text) => text.IsEmpty ? Html.Empty : $"""<span class="aside">{text}</span>""";

    /// <param name="tone">"good", "warn", "bad" or "plain".</param>
    public static Html Note(string tone, Html text) => $"""<p class="note {tone}">{text}</p>""";
}
