using Charledger.Web.Activities;
using Charledger.Web.Batches;
using Charledger.Web.Bindings;
using Charledger.Web.Decisions;
using Charledger.Web.Evidence;
using Charledger.Web.Factors;
using Charledger.Web.Files;
using Charledger.Web.Issuance;
using Charledger.Web.Layout;
using Charledger.Web.Mappings;
using Charledger.Web.Periods;
using Charledger.Web.Projects;
using Charledger.Web.Sampling;
using Charledger.Web.Scans;
using Charledger.Web.SetUp;
using Charledger.Web.SignIn;
using Charledger.Web.Sources;
using Charledger.Web.Temperatures;
using Charledger.Web.Verification;
using Charledger.Web.Withdrawals;
using Microsoft.AspNetCore.Routing;

namespace Charledger.Web;

/// <summary>
/// The portal and its API as one request pipeline, built apart from the host's own, since a Functions app cannot add
/// routes or middleware to that. Both hosts hand it every request.
/// </summary>
internal sealed class Portal(IServiceProvider services, PortalSettings settings, IHttpContextAccessor accessor)
{
    private readonly Lazy<RequestDelegate> pipeline = new(() => Build(services, settings));

    public Task HandleAsync(HttpContext context)
    {
        // The Functions worker has routed the request once already, to the function that calls this.
        context.SetEndpoint(null);
        context.Request.RouteValues = [];
        accessor.HttpContext = context;
        return pipeline.Value(context);
    }

    private static RequestDelegate Build(IServiceProvider services, PortalSettings settings)
    {
        var app = new ApplicationBuilder(services);
        var gate = services.GetRequiredService<Gate>();
        app.Use(services.GetRequiredService<Problems>().AnswerAsync);
        app.Use(gate.AdmitAsync);
        app.UseRouting();
        if (settings.SignsIn)
            app.UseAuthentication();
        app.Use(services.GetRequiredService<Callers>().IdentifyAsync);
        app.UseAuthorization();
        app.Use(gate.RefuseForgeryAsync);
        return app.UseEndpoints(routes => Map(routes, settings)).Build();
    }

    private static void Map(IEndpointRouteBuilder routes, PortalSettings settings)
    {
        (string Topic, Action<PortalRoutes> Map)[] topics =
        [
            ("Projects", ProjectRoutes.Map),
            ("Projects", OverviewRoutes.Map),
            ("Projects", TodoRoutes.Map),
            ("Projects", SampleBindingRoutes.Map),
            ("Projects", ProposalRoutes.Map),
            ("Projects", NoticeRoutes.Map),
            ("Projects", FactorRoutes.Map),
            ("Statements", PeriodRoutes.Map),
            ("Statements", BatchRoutes.Map),
            ("Statements", ActivityRoutes.Map),
            ("Statements", SamplingRoutes.Map),
            ("Files", FileRoutes.Map),
            // The API's description takes a type's schema from its first use, and a source's LabKey may be null.
            ("Files", SourceRoutes.Map),
            ("Files", ReceiptRoutes.Map),
            ("Files", ScanRoutes.Map),
            ("Files", TemplateRoutes.Map),
            ("Files", MappingRoutes.Map),
            ("Files", EvidenceRoutes.Map),
            ("Files", WithdrawalRoutes.Map),
            ("Files", ReplacementRoutes.Map),
            ("Registry", DecisionRoutes.Map),
            ("Registry", BindingRoutes.Map),
            ("Registry", IssueRoutes.Map),
            ("Registry", LedgerRoutes.Map),
            ("Verification", VerificationRoutes.Map),
            ("Verification", SampleRoutes.Map),
            ("Verification", FindingRoutes.Map),
            ("Verification", OpinionRoutes.Map),
            ("Set-up", NewProjectRoutes.Map),
            ("Set-up", SettingsRoutes.Map),
            ("Set-up", SpellingRoutes.Map),
            ("Set-up", LabRoutes.Map),
            ("Set-up", TemperatureRoutes.Map),
            ("Set-up", SoilMapRoutes.Map),
            ("Set-up", MemberRoutes.Map),
            ("Access", settings.HasProvider ? SignInRoutes.Map : RoleRoutes.Map),
        ];
        foreach (var (topic, map) in topics)
            map(new PortalRoutes(routes, topic));

        routes.MapGet("/health", Health.CheckAsync).Require(Need.Nothing).ExcludeFromDescription();
        routes.MapGet("/assets/{name}", EmbeddedAssets.Send).Require(Need.Nothing).ExcludeFromDescription();
        routes.MapOpenApi($"{RequestKinds.ApiPrefix}/openapi.json").Require(Need.Nothing);
    }
}
