using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using Charledger.Core.Decisions;
using Charledger.Core.Statements;
using Charledger.Reports.Packages;
using Charledger.Storage.Access;
using Charledger.Storage.Accounts;
using Charledger.Testing;
using Charledger.Testing.Hosts;

namespace Charledger.Web.Tests;

/// <summary>Mappings through the API, and what the pipeline makes of a new, changed, faulty or withdrawn one.</summary>
public sealed class MappingTests
{
    private const string Loads = "records/loads.csv";

    private const string Table = """
        Docket,Out on,Lot,Net kg,Customer,Product
        T1,2025-04-10,B1,60000,<b>Acre Farm</b>,Biochar
        T2,2025-04-11,B1,30000,Bramble Orchard,Biochar
        T3,2025-04-12,B1,900,Cinder Works,Wood vinegar
        """;

    private static readonly Dictionary<string, string> Temperatures = new()
    {
        ["soil_temp_c[<b>Acre Farm</b>]"] = "15",
        ["soil_temp_c[Bramble Orchard]"] = "15",
    };

    [Fact]
    public async Task A_table_blocks_until_it_is_mapped_and_again_once_its_mapping_is_faulty_or_withdrawn()
    {
        var (files, desk, developer) = await OpenAsync("mapped-loads");
        Assert.Equal(StatementStatus.Blocked, (await desk.SettleAsync()).Periods[0].Status);

        var proposal = await developer.JsonAsync(Address(files));
        var preview = await AnswerAsync(developer, files, proposal, Temperatures, save: false);
        Assert.Equal(StatementStatus.Blocked, (await desk.SettleAsync()).Periods[0].Status);
        var saved = await AnswerAsync(developer, files, preview, [], save: true);
        var path = (string)saved["saved"]!["path"]!;
        files[path] = await desk.TextAsync(path);
        var state = await desk.SettleAsync();

        files.AssertCalculatedAs(state);
        Assert.InRange(state.Periods[0].Totals.Credits, 160, 180);
        Assert.Equal(state.Periods[0].Totals.Credits, (long)preview["credits"]!["periods"]![0]!["after"]!["credits"]!);

        var sound = files[path];
        files[path] = sound.Replace("\"take\"", "\"guess\"", StringComparison.Ordinal);
        files.AssertCalculatedAs(state = await desk.ReplaceAsync(path, files[path]));
        Assert.Equal(StatementStatus.Blocked, state.Periods[0].Status);

        Assert.Equal(StatementStatus.Ready, (await desk.ReplaceAsync(path, sound)).Periods[0].Status);
        var sha256 = StorageKey.Sha256(Encoding.UTF8.GetBytes(sound));
        Assert.Null(
            (
                await desk.DecideAsync(DecisionKind.Withdraw, decision =>
                    decision with
                    {
                        Path = path,
                        Sha256 = sha256,
                    }
                )
            ).Refusal
        );
        Assert.Equal(StatementStatus.Blocked, (await desk.SettleAsync()).Periods[0].Status);
    }

    [Fact]
    public async Task A_changed_mapping_is_listed_for_the_verifier_and_a_stale_draft_cannot_undo_it()
    {
        var (files, desk, developer) = await OpenAsync("remapped-loads");
        var first = await developer.JsonAsync(Address(files));
        await AnswerAsync(developer, files, first, Temperatures, save: true);
        await desk.SettleAsync();

        var second = await developer.JsonAsync(Address(files));
        await AnswerAsync(developer, files, second, new() { ["soil_temp_c[Bramble Orchard]"] = "7" }, save: true);
        var late = await developer.PostAsync(Address(files), new { basis = (string)second["basis"]!, save = true });
        await desk.SettleAsync();

        late.Expect(409);
        using var staff = await (await Site.Shared).SignInAsync(Site.Staff);
        using var package = new ZipArchive(
            new MemoryStream(await staff.BytesAsync($"/api/projects/{files.Id}/periods/2025/package.zip"))
        );
        var change = JsonNode.Parse(await package.GetEntry(PackageLayout.ChangeList)!.OpenAsync())!["changes"]!
            .AsArray()
            .Single()!;
        Assert.Equal(
            (
                "mapping",
                "deliveries: soil_temp_c for \"Bramble Orchard\" is 15",
                "deliveries: soil_temp_c for \"Bramble Orchard\" is 7"
            ),
            ((string?)change["table"], (string?)change["before"], (string?)change["after"])
        );
    }

    [Fact]
    public async Task Slips_are_refused_in_words_and_a_cell_stays_text()
    {
        var (files, _, developer) = await OpenAsync("mapping-slips");
        var basis = (string)(await developer.JsonAsync(Address(files)))["basis"]!;
        var page = Address(files)["/api".Length..];

        Assert.Contains(
            "&lt;b&gt;Acre Farm",
            (await developer.GetAsync(page)).Expect(200).Text,
            StringComparison.Ordinal
        );
        Assert.DoesNotContain("<b>Acre", (await developer.GetAsync(page)).Text, StringComparison.Ordinal);
        await RefusedAsync("no question with the key colour", new() { ["colour"] = "red" });
        await RefusedAsync("Choose one of", new() { ["end_use[Bramble Orchard]"] = "moon" });
        (await developer.SubmitAsync(page, ("basis", basis), ("draft", "e30="))).Expect(400);
        (await developer.GetAsync($"{Address(files)}?sheet=Nowhere")).Expect(404);
        (await developer.GetAsync($"/api/projects/{files.Id}/mapping/{RegistryDesk.Results}")).Expect(404);
        Assert.Contains(
            $"href=\"{page}\"",
            (await developer.GetAsync($"/projects/{files.Id}/todo")).Text,
            StringComparison.Ordinal
        );

        async Task RefusedAsync(string words, Dictionary<string, string> answers) => Assert.Contains(words, (
                    await developer.PostAsync(
                        Address(files),
                        new
                        {
                            basis,
                            answers,
                            save = true,
                        }
                    )
                ).Expect(400).Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_developer_cannot_learn_a_result_by_previewing_its_binding()
    {
        var site = await Site.Shared;
        var files = ProjectFiles.In(Cases.Project("rainbow-one-batch")).WithSetting("id", "mapped-samples");
        files.Files.Remove("records/samples.csv");
        files[Loads] = "Sample,Lot,Taken on,Jar\nS0001,B1,2025-03-21,blue";
        await site.OpenAsync(files);
        using var developer = await site.SignInAsync(files.Id, Role.Developer);
        using var staff = await site.SignInAsync(Site.Staff);

        var (shown, toStaff) = (await developer.JsonAsync(Address(files)), await staff.JsonAsync(Address(files)));

        Assert.Equal("samples", (string?)shown["kind"]!["answer"]);
        Assert.Empty(shown["credits"]!["periods"]!.AsArray());
        Assert.Equal(189, (long)toStaff["credits"]!["periods"]![0]!["after"]!["credits"]!);
    }

    private static string Address(ProjectFiles files) => $"/api/projects/{files.Id}/mapping/{Loads}";

    private static async Task<(ProjectFiles, RegistryDesk, User)> OpenAsync(string id)
    {
        var site = await Site.Shared;
        var files = ProjectFiles.In(Cases.Project("rainbow-one-batch")).WithSetting("id", id);
        files.Files.Remove("records/deliveries.csv");
        files[Loads] = Table;
        return (files, await site.OpenAsync(files), await site.SignInAsync(id, Role.Developer));
    }

    private static async Task<JsonNode> AnswerAsync(
        User user,
        ProjectFiles files,
        JsonNode shown,
        Dictionary<string, string> answers,
        bool save
    ) => (
            await user.PostAsync(
                Address(files),
                new
                {
                    basis = (string)shown["basis"]!,
                    draft = shown["draft"],
                    answers,
                    save,
                }
            )
        ).Expect(200).Json;
}
