namespace Charledger.Core.Projects;

/// <summary>
/// The ids that Isometric's Certify service has given to a project's things. Each map's key is our own name for the
/// thing.
/// </summary>
internal sealed record CertifySettings
{
    private const int ShortestId = 20;
    private const int LongestId = 37;

    public string? ProjectId { get; init; }

    public string? FacilityId { get; init; }

    /// <summary>By feedstock.</summary>
    public IReadOnlyDictionary<string, string>? FeedstockTypeIds { get; init; }

    /// <summary>By <c>batch_id</c>. Certify gives one in answer to each production batch.</summary>
    public IReadOnlyDictionary<string, string>? ProductionBatchIds { get; init; }

    /// <summary>By the path, within the project, of a file that was uploaded as evidence.</summary>
    public IReadOnlyDictionary<string, string>? SourceIds { get; init; }

    public IReadOnlyList<CertifySite>? Sites { get; init; }

    public IEnumerable<string> Faults() =>
        IdFaults("projectId", ProjectId, "prj_")
            .Concat(IdFaults("facilityId", FacilityId, "fcl_"))
            .Concat(MapFaults("feedstockTypeIds", FeedstockTypeIds, "ftt_"))
            .Concat(MapFaults("productionBatchIds", ProductionBatchIds, "ptb_"))
            .Concat(MapFaults("sourceIds", SourceIds, "src_"))
            .Concat(SiteFaults(Sites ?? []));

    private static IEnumerable<string> IdFaults(string key, string? id, string prefix)
    {
        if (
            id is not null
            && !(id.StartsWith(prefix, StringComparison.Ordinal) && id.Length is >= ShortestId and <= LongestId)
        )
        {
            yield return $"certify.{key} \"{id}\" is not one of Certify's ids. Copy the one that begins with {prefix} and has {ShortestId} to {LongestId} characters.";
        }
    }

    private static IEnumerable<string> MapFaults(string key, IReadOnlyDictionary<string, string>? ids, string prefix) =>
        ids?.SelectMany(entry => IdFaults($"{key}.{entry.Key}", entry.Value, prefix)) ?? [];

    private static IEnumerable<string> SiteFaults(IReadOnlyList<CertifySite> sites)
    {
        foreach (var (index, site) in sites.Index())
        {
            foreach (var fault in IdFaults($"sites[{index}].storageLocationId", site.StorageLocationId, "slc_"))
                yield return fault;
            if (site.ApplicationRateTPerHa <= 0)
                yield return $"certify.sites[{index}].applicationRateTPerHa must be above 0.";
            if (site.Latitude is null != site.Longitude is null)
                yield return $"certify.sites[{index}] needs both latitude and longitude, or neither.";
        }

        foreach (var delivery in Repeated(sites.SelectMany(site => site.Deliveries ?? []).Select(id => new Id(id))))
            yield return $"certify.sites name delivery {delivery} twice. Keep one.";
        if (
            Repeated(sites.Where(site => site.Latitude is not null).Select(site => (site.Latitude, site.Longitude)))
                .Any()
        )
        {
            yield return "certify.sites has two sites at one point. Name the deliveries of one of them instead.";
        }

        if (sites.Count(site => site.TakesTheRest) > 1)
            yield return "certify.sites has more than one site with neither deliveries nor coordinates. Only one can take the rest.";
    }

    private static IEnumerable<T> Repeated<T>(IEnumerable<T> items)
        where T : notnull => items.CountBy(item => item).Where(count => count.Value > 1).Select(count => count.Key);
}

/// <summary>
/// A place where biochar is applied. It takes the deliveries that it names, and those with exactly its coordinates.
/// </summary>
internal sealed record CertifySite(string StorageLocationId)
{
    public double? ApplicationRateTPerHa { get; init; }

    public IReadOnlyList<string>? Deliveries { get; init; }

    public double? Latitude { get; init; }

    public double? Longitude { get; init; }

    internal bool TakesTheRest => Deliveries is null && Latitude is null;
}
