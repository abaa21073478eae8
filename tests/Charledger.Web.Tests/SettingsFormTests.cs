using System.Net;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;
using Charledger.Core.Projects;
using Charledger.Core.Statements;
using Charledger.Reports.Json;
using Charledger.Testing;
using Charledger.Testing.Hosts;

namespace Charledger.Web.Tests;

public sealed partial class SettingsFormTests
{
    [Fact]
    public async Task Every_setting_has_a_field_and_a_label_and_survives_the_form()
    {
        var site = await Site.Shared;
        var files = EverySetting.In("every-setting");
        var desk = await site.OpenAsync(files);
        using var staff = await site.SignInAsync(Site.Staff);
        var form = await PageForm.OnAsync(staff, "/projects/every-setting/settings");

        var fields = form.Names.Select(name => EntryOfMany().Replace(name, "")).ToList();
        var keys = KeysIn(typeof(ProjectSettings)).Where(key => key is not (["id"] or ["formatVersion"])).ToList();
        Assert.All(keys, key => Assert.Contains(string.Join('.', key.SkipWhile(step => step == "reading")), fields));
        Assert.All(keys.SelectMany(key => key), key => Assert.NotEqual(key, SettingLabels.Of(key)));

        await form.SaveAsync();
        var saved = await desk.TextAsync("project.json");
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(files["project.json"]), JsonNode.Parse(saved)), saved);

        form = await PageForm.OnAsync(staff, "/projects/every-setting/settings");
        await form.SaveAsync(
            ("remove:risk", "true"),
            ("remove:acr.feedstocks.0", "true"),
            ("remove:acr.parameters.0", "true"),
            ("acr.regulated.1", null),
            ("acr.regulated.3", null)
        );
        Assert.True(
            (await desk.SettleAsync()).Settings
                is { Risk: null, Acr: { Feedstocks: null, Parameters: null, Regulated: null }, Certify: not null }
        );
    }

    [Fact]
    public async Task A_refusal_names_a_field_by_its_label()
    {
        var site = await Site.Shared;
        await site.OpenAsync(EverySetting.In("labelled"));
        using var staff = await site.SignInAsync(Site.Staff);
        var form = await PageForm.OnAsync(staff, "/projects/labelled/settings");
        (string Said, (string, string?)[] Changes)[] slips =
        [
            ("“Draws for each process in a month” is 2.5, but must be a whole number.", [("drawsPerMonth", "2.5")]),
            ("“Period 1: Id” \"bufferPct ?\" cannot name", [("periods.0.id", "bufferPct ?")]),
            ("“no. 2 straw: burningN2o” must be from 0 to", [("acr.feedstocks.0.parameters.0.value", "7")]),
            ("Fill in “gridFactor: Source”.", [("acr.parameters.0.source", "")]),
            ("Fill in “New parameter 1: Parameter”.", [("acr.parameters.2.value", "1")]),
            ("“New feedstock: Feedstock's name” is filled in, but", [("key:acr.feedstocks.1", "bark")]),
            (
                "“Sources: File's path 2” repeats",
                [("key:certify.sourceIds.1", "labs/north/a.pdf"), ("certify.sourceIds.1", "src_2")]
            ),
            (
                "Fill in “Site 2: Storage location's id”.",
                [
                    ("remove:certify.sites.0", "true"),
                    ("certify.sites.1.storageLocationId", ""),
                    ("certify.sites.1.latitude", "1"),
                ]
            ),
        ];

        foreach (var (said, changes) in slips)
            Assert.Contains(said, await form.RefusalAsync(changes));
    }

    [Fact]
    public async Task Other_forms_name_their_fields_by_label_too()
    {
        var site = await Site.WithSample;
        using var staff = await site.SignInAsync(Site.Staff);
        var project = $"/projects/{Site.SampleId}";

        var reversal = await PageForm.OnAsync(staff, $"{project}/ledger", $"{project}/reversals");
        Assert.Contains(
            "“Whole tonnes of CO₂e” is 2.5, but must be a whole number.",
            await reversal.RefusalAsync(("tonnes", "2.5"), ("reason", "A fire."))
        );
        var correction = await staff.SubmitAsync(
            $"{project}/decisions",
            ("kind", "correct"),
            ("path", "labs/northfield/RB-001.pdf"),
            ("sampleId", "RB-001"),
            ("reason", "Misread."),
            ("values.cOrgPct", "150"),
            ("label:values.cOrgPct", "Organic carbon, %")
        );
        Assert.Contains("“Organic carbon, %” is 150", WebUtility.HtmlDecode(correction.Text));
    }

    [Fact]
    public async Task Another_methodology_is_chosen_in_the_form_after_a_question_that_says_what_else_changes()
    {
        var site = await Site.Shared;
        var desk = await site.OpenAsync(EverySetting.In("converted"));
        using var staff = await site.SignInAsync(Site.Staff);
        var form = await PageForm.OnAsync(staff, "/projects/converted/settings");

        Assert.Contains(
            "“Project's id” \"prj_1\" is not one",
            await form.RefusalAsync(("methodology", "isometric-biochar"))
        );

        (string, string?)[] changes = [("methodology", "rainbow-bicrs-biochar"), ("periods.0.durabilityYears", "200")];
        var asked = (await form.SendAsync(changes)).Expect(200);
        Assert.All(["durability of 2025 becomes 100 years", "The discount becomes", "is removed"], said =>
            Assert.Contains(said, asked.Text)
        );
        (await staff.ConfirmAsync(asked)).Expect(302);
        Assert.True(
            (await desk.SettleAsync()).Settings
                is { Methodology: "rainbow-bicrs-biochar", Acr: null, Periods: [{ DurabilityYears: 100 }] }
        );
    }

    [Fact]
    public async Task An_ACR_project_that_is_made_by_forms_is_unblocked_by_them()
    {
        var site = await Site.Shared;
        using var staff = await site.SignInAsync(Site.Staff);
        var creating = await PageForm.OnAsync(staff, "/new-project", "/projects");
        await creating.SaveAsync(
            ("name", "By forms"),
            ("id", "by-forms"),
            ("methodology", "acr-ibi-biochar"),
            ("start", "2025-01-01")
        );
        var sample = ProjectFiles.In(Repository.PathTo("samples/acr-ibi-biochar"));
        await Task.WhenAll(
            sample
                .Files.Where(file => file.Key != "project.json")
                .Select(file => site.Pipeline.UploadAsync("by-forms", file.Key, file.Value))
        );
        Assert.Equal(StatementStatus.Blocked, (await site.Pipeline.SettleAsync("by-forms")).Periods[0].Status);
        Assert.Contains(
            "in Set-up",
            (await staff.GetAsync("/api/projects/by-forms/periods/2025/findings?q=parameter")).Text
        );

        var form = await PageForm.OnAsync(staff, "/projects/by-forms/settings");
        await form.SaveAsync([
            .. Stating("acr.parameters.1", "gridFactor", "0.42"),
            ("key:acr.feedstocks.0", "yard waste"),
            .. Stating("acr.feedstocks.0.parameters.1", "nonBiogenicCo2", "2.5"),
            .. Stating("acr.feedstocks.0.parameters.2", "nonBiogenicCh4", "0.001"),
            .. Stating("acr.feedstocks.0.parameters.3", "nonBiogenicN2o", "0.0001"),
        ]);
        Assert.Equal(StatementStatus.Ready, (await site.Pipeline.SettleAsync("by-forms")).Periods[0].Status);

        var namesake = (
            await creating.SendAsync(("name", "by Forms"), ("id", "by-forms-2"), ("start", "2025-01-01"))
        ).Expect(200);
        Assert.Contains("in use already, by By forms (by-forms)", namesake.Text);
        Assert.Contains("By forms (by-forms)", (await staff.GetAsync("/projects?q=by-forms")).Text);
        Assert.Contains(
            "By forms (by-forms) · Charledger",
            WebUtility.HtmlDecode((await staff.GetAsync("/projects/by-forms")).Text)
        );

        static (string, string?)[] Stating(string path, string key, string value) =>
            [($"key:{path}", key), ($"{path}.value", value), ($"{path}.source", "Invented")];
    }

    /// <summary>The keys that lead to each value, without the places in lists and dictionaries.</summary>
    private static IEnumerable<string[]> KeysIn(Type type) =>
        PublishedJson.Options.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type) switch
        {
            { Kind: JsonTypeInfoKind.Object } shape => shape.Properties.SelectMany(
                property => KeysIn(property.PropertyType),
                (property, rest) => (string[])[property.Name, .. rest]
            ),
            { ElementType: { } element } => KeysIn(element),
            _ =>
            [
                [],
            ],
        };

    [GeneratedRegex(@"\.(\d+|soil)")]
    private static partial Regex EntryOfMany();
}
