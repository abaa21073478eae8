using System.Text.Json.Nodes;
using Charledger.Reports.Certify;
using static Charledger.Reports.Tests.Certify.CertifyProjects;

namespace Charledger.Reports.Tests.Certify;

public sealed class CertifyFilesTests
{
    private const string Batches = "production-batches.json";
    private const string Samples = "measurement-samples.json";
    private const string Applications = "biochar-applications.json";
    private const string Points = "datapoints.json";

    private static EditedProject OneBatch =>
        EditedProject.OfCase("isometric-one-batch").EachRow("records/batches", row => row["moisture_pct"] = "20");

    [Fact]
    public void A_batch_its_samples_and_its_load_become_bodies_with_the_registrys_ids()
    {
        var files = OneBatch.WithIds().Files();

        Assert.Equal([Batches, Samples, Applications, Points], files.Keys.ToList());
        AssertJson(
            """
            { "supplier_reference_id": "isometric-one-batch/batch/B1", "facility_id": "fcl_0000000000000001", "feedstock_type_ids": ["ftt_0000000000000001"], "kind": "biochar",
              "display_name": "B1", "started_at": "2025-03-01T12:00:00Z", "ended_at": "2025-03-07T12:00:00Z", "mass": { "magnitude": 10000, "unit": "kg" } }
            """,
            files[Batches].Bodies().Single()
        );

        // 10 dry t at 20 % moisture are 12.5 t on the truck.
        AssertJson(
            """
            { "supplier_reference_id": "isometric-one-batch/delivery/D0001/B1", "project_id": "prj_0000000000000001", "production_batch_id": "ptb_0000000000000001",
              "storage_site_id": "slc_0000000000000001", "average_application_rate": { "magnitude": 4.5, "unit": "t/ha" }, "application_date": "2025-04-10",
              "truck_mass_on_arrival": { "magnitude": 12500, "unit": "kg" }, "truck_mass_on_departure": { "magnitude": 0, "unit": "kg" }, "source_ids": ["src_0000000000000001"] }
            """,
            files[Applications].Bodies().Single()
        );
        Assert.Equal(3, files[Samples].Bodies().Count);
        Assert.Equal(
            [("total_organic_carbon", 0.805), ("hydrogen_to_organic_carbon_ratio", 0.318)],
            files[Samples].Bodies()[0]["values"]!
                .AsArray()
                .Select(value => ((string)value!["measurement_property"]!["qualifier"]!, value.Magnitude("value")))
        );
        Assert.All(files.Values, file => Assert.Equal(0, (int)file["incomplete"]!));
    }

    [Fact]
    public void An_id_that_is_not_set_is_named_and_never_made_up()
    {
        var files = EditedProject.OfCase("isometric-one-batch").Files();
        var application = files[Applications].Requests().Single();
        var missing = application["missing"]!.AsObject();

        Assert.Equal(
            [
                "project_id",
                "production_batch_id",
                "storage_site_id",
                "average_application_rate",
                "truck_mass_on_arrival",
            ],
            missing.Select(entry => entry.Key)
        );
        Assert.All(missing, entry => Assert.False(application["body"]!.AsObject().ContainsKey(entry.Key)));
        Assert.Contains(
            "wood chips to \"Certify's ids: Feedstock types\" in Set-up (project.json: certify.feedstockTypeIds",
            (string)files[Batches].Requests().Single()["missing"]!["feedstock_type_ids"]!
        );
        Assert.All(files.Values, file =>
            Assert.Equal((0, file.Requests().Count), ((int)file["complete"]!, (int)file["incomplete"]!))
        );
    }

    [Theory]
    [InlineData("isometric-biochar-mixed")]
    [InlineData("isometric-bio-oil-mixed")]
    public void The_bodies_add_up_to_the_statement_and_no_reference_is_used_twice(string name)
    {
        var calculation = EditedProject.OfCase(name).Calculate();
        foreach (var period in calculation.Project.Periods)
        {
            var (files, statement) = (calculation.Files(period.Index), calculation.StatementOf(period, detail: true));
            double Tonnes(string part) =>
                files[Points]
                    .Bodies()
                    .Where(body => body.Reference().Contains(part, StringComparison.Ordinal))
                    .Sum(body => body.Magnitude("quantity")) / 1000;
            var references = files.Values.SelectMany(file => file.Bodies()).Select(body => body.Reference()).ToList();

            Assert.Equal(statement.Totals.StoredTco2e, Tonnes("/stored"), tolerance: 1e-5);
            Assert.Equal(
                statement.Totals.EmissionsTco2e + statement.Totals.CounterfactualTco2e,
                Tonnes("/charge/"),
                tolerance: 1e-5
            );
            Assert.Equal(
                statement.Deliveries!.Count(load => load.CreditedT > 0),
                references.Count(reference => reference.Contains("/delivery/", StringComparison.Ordinal))
            );
            Assert.Distinct(references);
        }
    }

    [Fact]
    public void Bio_oil_goes_as_datapoints_and_another_registrys_project_gives_nothing()
    {
        var (name, file) = Assert.Single(EditedProject.OfCase("isometric-bio-oil").Files());
        var figures = file.Bodies().ToDictionary(body => body.Reference(), body => body.Magnitude("quantity"));

        Assert.Equal(Points, name);
        Assert.Equal(0.412, figures["isometric-bio-oil/sample/S0001/carbon"]);
        Assert.Equal(19_400, figures["isometric-bio-oil/delivery/INJ-1/O1/mass"]);
        Assert.Empty(EditedProject.OfCase("rainbow-one-batch").Files());
    }

    [Fact]
    public void A_load_goes_to_the_site_that_names_it_or_else_has_its_coordinates_or_else_takes_the_rest()
    {
        var files = OneBatch
            .With(
                "records/deliveries.csv",
                """
                delivery_id,batch_id,date,amount,unit,end_use,soil_temp_c,latitude,longitude
                D1,B1,2025-04-10,1,t,soil,15,50.5,4.25
                D2,B1,2025-04-10,1,t,soil,15,50.5,4.25
                D3,B1,2025-04-10,1,t,soil,15,,
                """
            )
            .WithSetting(
                "certify",
                $$"""
                { "sites": [ { "storageLocationId": "{{Invented("slc", 3)}}" }, { "storageLocationId": "{{Invented(
                    "slc",
                    2
                )}}", "latitude": 50.5, "longitude": 4.25 },
                             { "storageLocationId": "{{Invented("slc", 1)}}", "deliveries": ["d1"] } ] }
                """
            )
            .Files();

        Assert.Equal(
            [Invented("slc", 1), Invented("slc", 2), Invented("slc", 3)],
            files[Applications].Bodies().Select(body => (string)body["storage_site_id"]!)
        );
    }

    [Fact]
    public void A_batch_whose_reports_disagree_gives_no_sample_and_no_application()
    {
        var files = OneBatch.With("labs/northfield/again.csv", "sample_id,c_org_pct\nS0001,60").Files();

        Assert.Single(files[Batches].Bodies());
        Assert.Empty(files[Samples].Bodies());
        Assert.Empty(files[Applications].Bodies());
    }

    [Fact]
    public void References_stay_apart_and_within_a_hundred_characters_whatever_the_ids()
    {
        string[][] names =
        [
            ["a/b", "c"],
            ["a", "b/c"],
            [new('é', 90), "1"],
            [new('é', 90), "2"],
        ];
        var references = names.Select(parts => new CertifyRequest(parts).Body.Reference()).ToList();

        Assert.Distinct(references);
        Assert.All(references, reference => Assert.InRange(reference.Length, 1, 100));
    }

    [Fact]
    public void Past_a_limit_only_incomplete_requests_are_left_out_and_they_are_counted()
    {
        var requests = Enumerable
            .Range(0, 5)
            .Select(number =>
                new CertifyRequest($"{number}").Needs("project_id", number == 4 ? "known" : null, "Set it.")
            );
        var file = new CertifyFile("datapoints", requests) { MostIncomplete = 1 }.Written();

        Assert.Equal(["0", "4"], file.Bodies().Select(body => body.Reference()));
        Assert.Equal((1, 4, 3), ((int)file["complete"]!, (int)file["incomplete"]!, (int)file["incompleteNotListed"]!));
    }

    [Theory]
    [InlineData("""{ "projectId": "fcl_0000000000000001" }""", "certify.projectId")]
    [InlineData("""{ "facilityId": "fcl_1" }""", "certify.facilityId")]
    [InlineData("""{ "facility": "fcl_0000000000000001" }""", "facility")]
    [InlineData("""{ "sourceIds": { "a.pdf": null } }""", "sourceIds")]
    [InlineData(
        """{ "productionBatchIds": { "B1": "ptb_0000000000000001", " b1": "ptb_0000000000000002" } }""",
        "2 times"
    )]
    [InlineData("""{ "sites": [null] }""", "sites")]
    [InlineData(
        """{ "sites": [{ "storageLocationId": "slc_0000000000000001", "deliveries": [null] }] }""",
        "deliveries"
    )]
    [InlineData(
        """{ "sites": [{ "storageLocationId": "slc_0000000000000001", "latitude": 1 }] }""",
        "both latitude and longitude"
    )]
    [InlineData(
        """{ "sites": [{ "storageLocationId": "slc_0000000000000001", "applicationRateTPerHa": 0 }] }""",
        "above 0"
    )]
    [InlineData(
        """{ "sites": [{ "storageLocationId": "slc_0000000000000001", "deliveries": ["D1", "d1"] }] }""",
        "delivery D1 twice"
    )]
    [InlineData(
        """{ "sites": [{ "storageLocationId": "slc_0000000000000001" }, { "storageLocationId": "slc_0000000000000002" }] }""",
        "Only one can take the rest"
    )]
    public void Unusable_settings_are_refused_by_name(string certify, string fault) =>
        Assert.Contains(fault, Assert.Single(OneBatch.WithSetting("certify", certify).SettingsFaults()));

    private static void AssertJson(string expected, JsonNode actual) =>
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(expected), actual), actual.ToJsonString());
}
