using System.Text.Json.Nodes;
using Charledger.Core;
using Charledger.Core.Batches;
using Charledger.Core.Projects;
using Charledger.Core.Records;

namespace Charledger.Reports.Certify;

/// <summary>
/// Finds the registry's ids in <c>project.json</c>. Our own names match as they do everywhere: trimmed and in any
/// letter case.
/// </summary>
internal sealed class RegistryIds
{
    private readonly string project;
    private readonly CertifySettings settings;
    private readonly Dictionary<Id, string> feedstocks,
        batches,
        sources;
    private readonly Dictionary<Id, CertifySite> siteByDelivery;
    private readonly Dictionary<(double?, double?), CertifySite> siteByPoint;
    private readonly CertifySite? siteOfTheRest;

    public RegistryIds(ProjectSettings projectSettings)
    {
        (project, settings) = (projectSettings.Id, projectSettings.Certify ?? new CertifySettings());
        (feedstocks, batches, sources) = (
            ByName(settings.FeedstockTypeIds),
            ByName(settings.ProductionBatchIds),
            ByName(settings.SourceIds)
        );
        var sites = settings.Sites ?? [];
        siteByDelivery = sites
            .SelectMany(site => site.Deliveries ?? [], (site, delivery) => (new Id(delivery), site))
            .ToDictionary();
        siteByPoint = sites
            .Where(site => site.Latitude is not null)
            .ToDictionary(site => (site.Latitude, site.Longitude));
        siteOfTheRest = sites.FirstOrDefault(site => site.TakesTheRest);
    }

    /// <summary>A request that belongs to the project.</summary>
    public CertifyRequest InProject(params string[] names) =>
        new CertifyRequest([project, .. names]).Needs(
            "project_id",
            settings.ProjectId,
            $"Set {SettingLabels.Place("certify.projectId")}."
        );

    /// <summary>A request that belongs to the project's facility.</summary>
    public CertifyRequest InFacility(params string[] names) =>
        new CertifyRequest([project, .. names]).Needs(
            "facility_id",
            settings.FacilityId,
            $"Set {SettingLabels.Place("certify.facilityId")}."
        );

    public CertifyRequest WithBatch(CertifyRequest request, Batch batch) =>
        request.Needs(
            "production_batch_id",
            batches.GetValueOrDefault(batch.Id),
            $"Send production batch {batch.Id}, and put the id that Certify gives it under {SettingLabels.Place("certify.productionBatchIds")}."
        );

    public string? FeedstockType(Id feedstock) => feedstocks.GetValueOrDefault(feedstock);

    /// <summary>Certify takes an empty list, so a file with no id is not a fault.</summary>
    public JsonArray Sources(IEnumerable<string> paths) =>
        [
            .. paths
                .Select(path => sources.GetValueOrDefault(path))
                .OfType<string>()
                .Distinct()
                .Order(StringComparer.Ordinal)
                .Select(id => JsonValue.Create(id)),
        ];

    public CertifySite? SiteOf(DeliveryRow load) =>
        siteByDelivery.GetValueOrDefault(load.DeliveryId)
        ?? siteByPoint.GetValueOrDefault((load.Latitude, load.Longitude))
        ?? siteOfTheRest;

    private static Dictionary<Id, string> ByName(IReadOnlyDictionary<string, string>? ids) =>
        ids?.ToDictionary(entry => new Id(entry.Key), entry => entry.Value) ?? [];
}
