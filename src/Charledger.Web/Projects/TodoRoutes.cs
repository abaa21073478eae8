using Charledger.Core.Findings;
using Charledger.Pipeline;
using Charledger.Web.Views;

namespace Charledger.Web.Projects;

/// <summary>What keeps credits back, the most tonnes first.</summary>
internal static class TodoRoutes
{
    public static void Map(PortalRoutes routes) =>
        routes.Page<TodoPage>("/projects/{project}/todo", Need.Reader, "List what to do", ReadAsync);

    private static async Task<Paged<Finding>> ReadAsync(
        OpenProject opened,
        [AsParameters] Paging paging,
        TimeProvider clock
    )
    {
        await opened.ViewAsync();
        return opened.TodoPage(clock.Today(), paging);
    }
}
