using Charledger.Core.Factors;
using Charledger.Web.Views;

namespace Charledger.Web.Factors;

/// <summary>The library of emission factors. It is the same for every project.</summary>
internal static class FactorRoutes
{
    public static void Map(PortalRoutes routes) =>
        routes.Page<FactorsPage>("/projects/{project}/factors", Need.Reader, "List the library's factors", List);

    // Taking the project opens it, which gives the page its project's bar.
    private static Paged<LibraryFactor> List(OpenProject _, [AsParameters] Paging paging)
    {
        var found = FactorLibrary.Search(paging.Search ?? "").ToList();
        return paging.Take(found.Count, found.GetRange);
    }
}
