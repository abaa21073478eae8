using Charledger.Web.Views;

namespace Charledger.Web.Activities;

/// <summary>A project's trips and equipment, each with what it is charged.</summary>
internal static class ActivityRoutes
{
    public static void Map(PortalRoutes routes)
    {
        routes.Page<TripsPage>("/projects/{project}/trips", Need.Reader, "List trips", TripsAsync);
        routes.Page<EquipmentPage>("/projects/{project}/equipment", Need.Reader, "List equipment", EquipmentAsync);
    }

    private static async Task<Paged<TripLine>> TripsAsync(OpenProject opened, [AsParameters] Paging paging) =>
        (await opened.ViewAsync()).Get(ViewLists.Trips).Page(paging);

    private static async Task<Paged<EquipmentLine>> EquipmentAsync(OpenProject opened, [AsParameters] Paging paging) =>
        (await opened.ViewAsync()).Get(ViewLists.Equipment).Page(paging);
}
