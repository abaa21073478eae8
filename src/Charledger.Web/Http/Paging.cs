using System.ComponentModel;
using Microsoft.AspNetCore.Mvc;

namespace Charledger.Web.Http;

/// <summary>Which part of a long list is asked for.</summary>
internal sealed record Paging(
    [FromQuery(Name = "q")]
    [property: Description(
        "Keeps the items that hold each of these words, in any letter case. An exact id comes first."
    )]
        string? Search = null,
    [FromQuery(Name = "page")] [property: Description("Counts from 1.")] int? Page = null,
    [FromQuery(Name = "size")] [property: Description("Items on a page: 25 by default, 500 at most.")] int? Size = null
)
{
    private const int UsualSize = 25;
    private const int LargestSize = LongLists.MostShown;

    private int PageSize => Math.Clamp(Size ?? UsualSize, 1, LargestSize);

    /// <summary>Turns to the page that holds an item, unless a page or a search was asked for.</summary>
    public Paging Showing(int? index) =>
        this is { Page: null, Search: null or "" } && index is { } at ? this with { Page = (at / PageSize) + 1 } : this;

    /// <summary>A page past the end gives the last one, since a list may have shrunk since its link was made.</summary>
    /// <param name="read">Gives so many items from an index on.</param>
    public Paged<T> Take<T>(int total, Func<int, int, IEnumerable<T>> read)
    {
        var size = PageSize;
        var pages = Math.Max(1, (total + size - 1) / size);
        var page = Math.Clamp(Page ?? 1, 1, pages);
        var first = (page - 1) * size;
        return new([.. read(first, Math.Min(size, total - first))], total, page, pages, size);
    }

    /// <summary>For a list that is in memory already.</summary>
    /// <param name="text">What a search finds an item by, beginning with its id if it has one.</param>
    public Paged<T> Of<T>(IEnumerable<T> items, Func<T, string> text)
    {
        List<T> found = SearchText.Of(Search) is { } search
            ? [.. from item in items let fit = search.FitOf(text(item)) where fit is not null orderby fit select item]
            : [.. items];
        return Take(found.Count, found.GetRange);
    }
}

/// <param name="Total">How many items there are on all pages.</param>
internal sealed record Paged<T>(IReadOnlyList<T> Items, int Total, int Page, int Pages, int Size) : IPaged;

/// <summary>Where a page stands in its list, whatever the items are.</summary>
internal interface IPaged
{
    int Total { get; }

    int Page { get; }

    int Pages { get; }

    int Size { get; }
}
