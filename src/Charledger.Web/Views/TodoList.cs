using Charledger.Core.Findings;
using Charledger.Storage.Access;

namespace Charledger.Web.Views;

/// <summary>What is about to run out depends on the day, so it joins the stored list only when that is read.</summary>
internal static class TodoList
{
    public static Paged<Finding> TodoPage(this ProjectView view, Role reader, DateOnly today, Paging paging)
    {
        var (stored, expiries) = (view.Get(ViewLists.Todo(reader)), view.Get(ViewLists.Expiries));
        List<Finding> near =
        [
            .. expiries
                .Range(0, expiries.Count)
                .Where(expiry => expiry.IsNear(today))
                .Select(expiry => expiry.AsOf(today)),
        ];
        if (near.Count == 0)
            return stored.Page(paging);
        if (!string.IsNullOrWhiteSpace(paging.Search))
            return paging.Of(near.Concat(stored.Range(0, stored.Count)), StatementLists.Words);
        return paging.Take(near.Count + stored.Count, (first, count) =>
        {
            var shown = near.Skip(first).Take(count).ToList();
            return shown.Concat(stored.Range(Math.Max(0, first - near.Count), count - shown.Count));
        });
    }
}
