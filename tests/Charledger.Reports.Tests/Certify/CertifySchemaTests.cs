using System.Text.Json;
using System.Text.Json.Nodes;
using Charledger.Testing;
using Json.Schema;

namespace Charledger.Reports.Tests.Certify;

/// <summary>Our bodies against Isometric's own OpenAPI description.</summary>
public sealed class CertifySchemaTests
{
    private const string Description = "registry/isometric-certify-openapi.json";

    private static readonly Lazy<JsonNode> Api = new(() =>
        JsonNode.Parse(
            File.ReadAllText(Repository.Shared(Description))
                .Replace("#/components/schemas/", "#/$defs/", StringComparison.Ordinal)
        )!
    );

    private static readonly Dictionary<string, JsonSchema> Schemas = [];

    /// <summary>Its one batch has every value that Certify has a property for, and an id too long for a reference or a name.</summary>
    private static EditedProject FullyTested =>
        EditedProject
            .OfCase("isometric-one-batch")
            .Replace("B1", new string('é', 120))
            .With(
                "labs/northfield/results.csv",
                string.Join(
                    '\n',
                    Enumerable
                        .Range(1, 3)
                        .Select(sample => $"S000{sample},20,80,81,1,2.1,9,0.313,0.9,500,0.3,5,0.1,10,5,0.05,50,5,1,0.2")
                        .Prepend(
                            "sample_id,moisture_pct,c_org_pct,c_total_pct,c_inorganic_pct,hydrogen_pct,ash_pct,h_corg,ro_fraction,ro_count,bulk_density_t_m3,"
                                + "pb_mg_kg,cd_mg_kg,cu_mg_kg,ni_mg_kg,hg_mg_kg,zn_mg_kg,cr_mg_kg,as_mg_kg,pah8_mg_kg"
                        )
                )
            );

    [SharedFact(Description)]
    public void Every_complete_body_meets_its_routes_schema()
    {
        var routes = new HashSet<string>();
        foreach (
            var project in new[]
            {
                FullyTested,
                EditedProject.OfCase("isometric-biochar-mixed"),
                EditedProject.OfCase("isometric-bio-oil-mixed"),
            }
        )
        {
            foreach (var file in project.WithIds().Files().Values)
            {
                foreach (var request in file.Requests().Where(request => request["missing"] is null))
                {
                    Assert.True(IsValid(file, request["body"]!), request.ToJsonString());
                    routes.Add((string)file["path"]!);
                }
            }
        }

        Assert.Equal(4, routes.Count);
        Assert.Equal(18, FullyTested.Files()["measurement-samples.json"].Bodies()[0]["values"]!.AsArray().Count);
    }

    [SharedFact(Description)]
    public void A_body_that_is_spoiled_does_not()
    {
        var files = FullyTested.WithIds().Files();
        (string File, Action<JsonNode> Spoil)[] faults =
        [
            ("production-batches.json", body => body.AsObject().Remove("facility_id")),
            ("production-batches.json", body => body["kind"] = "bio-oil"),
            ("production-batches.json", body => body["started_at"] = "2025-03-01"),
            ("measurement-samples.json", body =>
                body["values"]![0]!["measurement_property"]!["qualifier"] = "organic_carbon"
            ),
            ("measurement-samples.json", body => body["batch_id"] = "a key that the API lacks"),
            ("biochar-applications.json", body => body["truck_mass_on_arrival"]!["magnitude"] = "12500"),
            ("datapoints.json", body => body["supplier_reference_id"] = new string('x', 101)),
        ];
        foreach (var (name, spoil) in faults)
        {
            var body = files[name].Bodies()[0].DeepClone();
            Assert.True(IsValid(files[name], body));
            spoil(body);
            Assert.False(IsValid(files[name], body), body.ToJsonString());
        }
    }

    private static bool IsValid(JsonNode file, JsonNode body)
    {
        var path = (string)file["path"]!;
        if (!Schemas.TryGetValue(path, out var schema))
            Schemas[path] = schema = SchemaOf(path);
        return schema
            .Evaluate(JsonSerializer.SerializeToElement(body), new EvaluationOptions { RequireFormatValidation = true })
            .IsValid;
    }

    /// <summary>The description allows unknown keys, which would let a misspelled optional one pass, so they are refused here.</summary>
    private static JsonSchema SchemaOf(string path)
    {
        var schema = Api.Value["paths"]![path]!["post"]!["requestBody"]!["content"]!["application/json"]![
            "schema"
        ]!.DeepClone();
        var definitions = schema["$defs"] = Api.Value["components"]!["schemas"]!.DeepClone();
        foreach (var (_, definition) in definitions.AsObject().Where(entry => entry.Value!["properties"] is not null))
            definition!["additionalProperties"] = false;
        return JsonSchema.FromText(
            schema.ToJsonString(),
            new BuildOptions { Dialect = Dialect.Draft202012, SchemaRegistry = new() }
        );
    }
}
