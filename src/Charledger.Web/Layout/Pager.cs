namespace Charledger.Web.Layout;

internal static class Pager
{
    /// <summary>A list between its search box and its page links, or what to do first while it is empty.</summary>
    /// <param name="what">The items' name in the plural.</param>
    public static Html Around<T>(Visit visit, Paged<T> list, string what, Html items, Html whenEmpty)
    {
        var search = visit.Query["q"].ToString();
        if (list.Total == 0 && search.Length == 0)
            return whenEmpty;
        if (list is { Pages: 1, Total: <= 5 } && search.Length == 0)
            return Parts.FlushCard(items);

        var found =
            list.Total == 0
                ? Html.Of(
                    $"""<p class="nothing">No {what} match “{search}”. <a href="{visit.With("q", null)}">Show all</a></p>"""
                )
                : $"{items}{Turns(visit, list, what)}";
        return Parts.FlushCard(
            $"""
            <form class="search" role="search" aria-label="{what}">
              {Html.Each(visit.Query.Where(pair => pair.Key is not ("q" or "page")), pair =>
                Fields.Hidden(pair.Key, pair.Value)
            )}
              <input type="search" name="q" value="{search}" aria-label="Search {what}" placeholder="Search {what}"><button class="quiet">Search</button>
            </form>
            {found}
            """
        );
    }

    public static Html Links(Visit visit, string what, Html where, int page, int pages) =>
        $"""
            <nav class="pager" aria-label="Pages of {what}"><span>{where}</span>
            {Html.If(
                page > 1,
                $"<a class=\"button quiet\" rel=\"prev\" href=\"{visit.With("page", page - 1)}\">Previous</a>"
            )}
            {Html.If(
                page < pages,
                $"<a class=\"button quiet\" rel=\"next\" href=\"{visit.With("page", page + 1)}\">Next</a>"
            )}</nav>
            """;

    private static Html Turns<T>(Visit visit, Paged<T> list, string what)
    {
        var first = ((list.Page - 1) * list.Size) + 1;
        return Links(
            visit,
            what,
            $"{first:N0}–{first + list.Items.Count - 1:N0} of {list.Total:N0}",
            list.Page,
            list.Pages
        );
    }
}
