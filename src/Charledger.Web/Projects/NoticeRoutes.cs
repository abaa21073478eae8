using Charledger.Storage.Accounts;
using Charledger.Storage.Registry;
using Charledger.Web.Views;

namespace Charledger.Web.Projects;

/// <summary>What the timers and joins have told of a project, newest first.</summary>
internal static class NoticeRoutes
{
    private const int PageSize = 25;
    private const int LongestCursor = 500;

    public static void Map(PortalRoutes routes) =>
        routes.Page<NoticesPage>("/projects/{project}/notices", Need.Reader, "List notices", ReadAsync);

    private static async Task<Page<Notice>> ReadAsync(OpenProject opened, string? after, Notices notices)
    {
        if (after is not null && (after.Length > LongestCursor || after.AsSpan().ContainsAnyExceptInRange('!', '~')))
            throw RefusalException.Invalid("after is not the \"next\" of a page of notices.");

        // A notice about a report names its file, which may be another client's.
        var page = await notices.NewestAsync(opened.Id, PageSize, after, opened.Cancel);
        return page with { Items = [.. page.Items.Where(notice => opened.ShowsEverything || notice.File is null)] };
    }
}
