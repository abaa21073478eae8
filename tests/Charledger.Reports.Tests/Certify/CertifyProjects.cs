using System.Text.Json;
using System.Text.Json.Nodes;
using Charledger.Core.Statements;
using Charledger.Reports.Certify;

namespace Charledger.Reports.Tests.Certify;

/// <summary>Cases with invented registry ids, and the files that they give.</summary>
internal static class CertifyProjects
{
    public static string Invented(string prefix, int number) => $"{prefix}_{number:0000000000000000}";

    /// <summary>Gives every batch and feedstock an id, and every delivery a site.</summary>
    public static EditedProject WithIds(this EditedProject project)
    {
        var batches = project.Calculate().Project.Batches;
        var feedstocks = batches
            .SelectMany(batch => batch.Feedstocks.Select(row => row.Feedstock).Append(batch.Row?.Feedstock ?? default))
            .Where(name => !name.IsEmpty)
            .Distinct();
        return project.WithSetting(
            "certify",
            JsonSerializer.Serialize(
                new
                {
                    projectId = Invented("prj", 1),
                    facilityId = Invented("fcl", 1),
                    feedstockTypeIds = feedstocks
                        .Index()
                        .ToDictionary(
                            each => each.Item.Text.ToUpperInvariant(),
                            each => Invented("ftt", each.Index + 1)
                        ),
                    productionBatchIds = batches
                        .Index()
                        .ToDictionary(each => each.Item.Id.Text, each => Invented("ptb", each.Index + 1)),
                    sourceIds = new Dictionary<string, string> { ["records/deliveries.csv"] = Invented("src", 1) },
                    sites = new[] { new { storageLocationId = Invented("slc", 1), applicationRateTPerHa = 4.5 } },
                }
            )
        );
    }

    /// <summary>The first period's files, by name.</summary>
    public static Dictionary<string, JsonNode> Files(this EditedProject project) =>
        project.Calculate().Files(period: 0);

    public static Dictionary<string, JsonNode> Files(this ProjectCalculation calculation, int period) =>
        CertifyFiles.Of(calculation, calculation.Project.Periods[period]).ToDictionary(file => file.Name, Written);

    public static JsonNode Written(this CertifyFile file)
    {
        using var bytes = new MemoryStream();
        file.WriteTo(bytes);
        return JsonNode.Parse(bytes.ToArray())!;
    }

    public static List<JsonNode> Requests(this JsonNode file) => [.. file["requests"]!.AsArray().OfType<JsonNode>()];

    public static List<JsonNode> Bodies(this JsonNode file) => [.. file.Requests().Select(request => request["body"]!)];

    public static string Reference(this JsonNode body) => (string)body["supplier_reference_id"]!;

    public static double Magnitude(this JsonNode body, string key) => (double)body[key]!["magnitude"]!;
}
