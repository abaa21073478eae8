using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Charledger.Core.Statements;
using Charledger.Intake;
using Charledger.Intake.Tables;
using Charledger.Reports.Changes;
using Charledger.Reports.Json;
using Charledger.Reports.Packages;
using Charledger.Reports.Verifying;
using Charledger.Testing;

namespace Charledger.Reports.Tests.Packages;

public class PackageTests
{
    private static readonly string Mixed = Cases.Project("isometric-biochar-mixed");
    private static readonly Lazy<TestPackage> MixedPackage = new(() => TestPackage.Of(Mixed));

    [Fact]
    public void It_holds_every_source_as_received_and_a_manifest_of_all_its_files()
    {
        var package = MixedPackage.Value;
        var manifest = PublishedJson.Read<Manifest>(package.Files["manifest.json"], "manifest", 1);

        Assert.All(ProjectFolder.Paths(Mixed), path =>
            Assert.Equal(File.ReadAllBytes(Path.Combine(Mixed, path)), package.Files["sources/" + path])
        );
        Assert.Equal(
            package
                .Files.Where(file => file.Key != "manifest.json")
                .OrderBy(file => file.Key, StringComparer.Ordinal)
                .Select(file => new ManifestEntry(file.Key, file.Value.Length, TestPackage.Sha256(file.Value))),
            manifest.Files
        );
        Assert.Equal(
            new PackageHashes(
                StatementJson.Sha256(TestPackage.Calculate(Mixed).Statements().Last()),
                TestPackage.Sha256(package.Files["manifest.json"])
            ),
            package.Hashes
        );
        Assert.Superset(
            new HashSet<string>
            {
                "statement.json",
                "statement.html",
                "statement.xlsx",
                "certify/datapoints.json",
                "tables/draws.csv",
            },
            package.Files.Keys.ToHashSet()
        );
        Assert.Equal(
            File.ReadAllText(Repository.PathTo("docs/statement.schema.json")).ReplaceLineEndings("\n"),
            package.Text("statement.schema.json")
        );
    }

    [Theory]
    [InlineData("tables/batches.csv", "stored_tco2e")]
    [InlineData("public/batches.csv", "stored_tco2e")]
    [InlineData("tables/deliveries.csv", "stored_tco2e")]
    public void A_table_adds_up_to_the_stored_tonnes(string table, string column) =>
        Assert.Equal(
            StatementJson.Read(MixedPackage.Value.Files["statement.json"]).Totals.StoredTco2e,
            Rows(MixedPackage.Value, table).Sum(row => Number(row[column])),
            1e-4
        );

    [Fact]
    public void The_charges_add_up_to_the_emissions() =>
        Assert.Equal(
            StatementJson.Read(MixedPackage.Value.Files["statement.json"]).Totals.EmissionsTco2e,
            Rows(MixedPackage.Value, "tables/charges.csv")
                .Where(row => row["account"] == "emissions")
                .Sum(row => Number(row["period_tco2e"])),
            1e-5
        );

    [Fact]
    public void A_published_batch_can_be_multiplied_out() =>
        Assert.All(Rows(MixedPackage.Value, "public/batches.csv").Where(row => row["durable_fraction"] != ""), row =>
            Assert.Equal(
                Number(row["stored_tco2e"]),
                Number(row["credited_t"])
                    * Number(row["credited_carbon_pct"])
                    / 100
                    * Number(row["durable_fraction"])
                    * 44.01
                    / 12.01,
                1e-5
            )
        );

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public async Task The_zip_is_the_same_in_any_culture(string culture)
    {
        var abroad = await Task.Run(() =>
        {
            CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = new CultureInfo(culture);
            return TestPackage.Of(Mixed);
        });

        Assert.Equal(MixedPackage.Value.Text("manifest.json"), abroad.Text("manifest.json"));
        Assert.Equal(MixedPackage.Value.Original, abroad.Original);
    }

    [Fact]
    public void The_public_table_names_no_customer_or_place()
    {
        using var project = new ScratchFolder().CopyFrom(Cases.Project("rainbow-one-batch"));
        project.Write(
            "records/deliveries.csv",
            "delivery_id,batch_id,date,amount,unit,end_use,soil_temp_c,latitude,longitude,ticket,customer\nOakFarm-1,B1,2025-04-10,100,t,soil,15,51.4321,5.8765,OakFarm-T,OakFarm\n"
        );
        var package = TestPackage.Of(project.Root);

        Assert.Contains("206.976", package.Text("public/batches.csv"), StringComparison.Ordinal);
        Assert.Contains("51.4321", package.Text("tables/deliveries.csv"), StringComparison.Ordinal);
        Assert.DoesNotMatch(@"OakFarm|51\.4321|5\.8765", package.Text("public/batches.csv"));
    }

    [Theory]
    [InlineData("=1+1")]
    [InlineData("<script>alert(1)</script>")]
    public void What_a_user_typed_is_text_in_every_output(string typed)
    {
        using var project = new ScratchFolder().CopyFrom(Cases.Project("rainbow-one-batch"));
        foreach (
            var path in ProjectFolder.Paths(project.Root).Where(path => path.EndsWith(".csv", StringComparison.Ordinal))
        )
        {
            string[] names = ["B1", "P1", "S0001", "D0001", "E0001", "wood chips"];
            project.Write(
                path,
                names.Aggregate(File.ReadAllText(project.PathTo(path)), (text, name) =>
                    text.Replace(name, typed, StringComparison.Ordinal)
                )
            );
        }

        var settings = JsonNode.Parse(File.ReadAllText(project.PathTo("project.json")))!;
        settings["name"] = typed;
        project.Write("project.json", settings.ToJsonString());
        project.Write(
            "decisions/1.json",
            $$"""{ "kind": "set-aside", "sample_id": "other", "reason": "{{typed}}", "by": "{{typed}}", "at": "2025-05-01T10:00:00Z" }"""
        );
        var package = TestPackage.Of(project.Root);
        var statement = StatementJson.Read(package.Files["statement.json"]);

        Assert.Equal(
            (189, typed, typed),
            (statement.Totals.Credits, statement.Batches[0].Id, statement.Decisions[0].Decision.Reason)
        );
        Assert.Contains(
            $"<h1>{System.Net.WebUtility.HtmlEncode(typed)}</h1>",
            package.Text("statement.html"),
            StringComparison.Ordinal
        );
        Assert.DoesNotContain(
            "<script",
            package.Text("statement.html") + package.Text("statement.json"),
            StringComparison.Ordinal
        );
        Assert.Equal(typed, Rows(package, "tables/deliveries.csv").Single()["delivery_id"]);
        Assert.All(package.Files.Keys.Where(name => name.Split('/')[0] is "tables" or "public"), table =>
            Assert.DoesNotMatch("(?m)(^|,)\"?[=+@]", package.Text(table))
        );
        Assert.All(TestPackage.Unzip(package.Files["statement.xlsx"]).Values, part =>
            Assert.DoesNotMatch(@"<script|f>=?1\+1<", Encoding.UTF8.GetString(part))
        );
        Assert.Equal(VerificationStatus.Verified, package.Verify().Status);
    }

    [Fact]
    public void A_folder_s_package_says_that_its_history_is_not_known() =>
        Assert.All(["statement.html", "tables/changes.csv"], name =>
            Assert.Contains("keeps no earlier versions", MixedPackage.Value.Text(name), StringComparison.Ordinal)
        );

    [Fact]
    public void A_source_that_changed_after_it_was_read_is_not_packed()
    {
        var calculation = TestPackage.Calculate(Cases.Project("rainbow-one-batch"));

        var refusal = Assert.Throws<IOException>(() => TestPackage.Of(calculation, ChangeList.Unknown, (_, _) => [1]));

        Assert.StartsWith("labs.csv is no longer the file that was read", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("records/Emissions.csv")]
    [InlineData("records/emissions 10:30.csv")]
    [InlineData("records/..\\emissions.csv")]
    [InlineData("records/batches.csv/emissions.csv")]
    public void A_name_that_cannot_be_unpacked_everywhere_gives_way_to_the_hash_and_still_verifies(string path)
    {
        var folder = Cases.Project("rainbow-one-batch");
        var files = ProjectFolder
            .Paths(folder)
            .ToDictionary(name => name, name => File.ReadAllBytes(Path.Combine(folder, name)));
        files[path] =
            "emission_id,date,category,quantity,unit,factor_kg\nE2,2025-03-21,operations,100,t,1000\n"u8.ToArray();
        var calculation = ProjectCalculation.Of(
            ProjectFolder.Read(folder).Settings!,
            [.. files.Select(file => SourceReader.Read(file.Key, file.Value, null))]
        );

        var package = TestPackage.Of(calculation, ChangeList.Unknown, (name, _) => files[name]);
        var verification = package.Verify();

        Assert.Single(package.Files.Keys, name => name.StartsWith("sources-by-hash/", StringComparison.Ordinal));
        Assert.Equal(
            (VerificationStatus.Verified, 105),
            (verification.Status, verification.Recalculated!.Totals.EmissionsTco2e)
        );
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private static List<Dictionary<string, string>> Rows(TestPackage package, string table)
    {
        using var file = TableFile.Open(package.Files[table]);
        var rows = file.Sheets[0].Rows().Select(row => row.Cells.Select(cell => cell.Text).ToList()).ToList();
        return
        [
            .. rows.Skip(1)
                .Select(row =>
                    rows[0]
                        .Index()
                        .ToDictionary(column => column.Item, column => row.ElementAtOrDefault(column.Index) ?? "")
                ),
        ];
    }
}
