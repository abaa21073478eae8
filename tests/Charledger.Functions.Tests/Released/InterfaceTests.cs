using System.Text.Json;
using System.Text.Json.Nodes;
using Charledger.Reports;
using Charledger.Testing;

namespace Charledger.Functions.Tests.Released;

/// <summary>
/// What programs and stored data rely on may only grow. Each release has a folder of snapshots. That of the release in the
/// making is written by running these tests with <c>CHARLEDGER_UPDATE_INTERFACE=1</c>, and even it can only gain.
/// </summary>
public sealed class InterfaceTests
{
    private const string UpdateVariable = "CHARLEDGER_UPDATE_INTERFACE";

    private static readonly string Folder = Repository.PathTo("tests/Fixtures/interface");
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    [Fact]
    public async Task The_routes_only_gain() =>
        Hold("openapi.json", await ApiSnapshot.TakeAsync(), ApiSnapshot.IsInput);

    [Fact]
    public void The_commands_only_gain() => Hold("commands.json", CommandSnapshot.Options(), isInput: _ => true);

    [Fact]
    public async Task Exit_codes_stay_and_printed_JSON_only_gains() =>
        Hold("calls.json", await CommandSnapshot.CallsAsync(), isInput: _ => false);

    [Fact]
    public async Task The_functions_and_their_messages_only_gain() =>
        Hold("functions.json", await FunctionSnapshot.TakeAsync(), isInput: _ => true);

    [Fact]
    public void The_codes_only_gain() => Hold("codes.json", CodeSnapshot.Take(), isInput: _ => false);

    [Fact]
    public void The_stored_formats_only_gain() =>
        Hold("stored-formats.json", FormatSnapshot.Take(), isInput: _ => true);

    [Theory]
    [InlineData("""{"a":{"b":1}}""", """{"a":{"b":1,"c":2},"d":3}""", 0)]
    [InlineData("""{"a":{"b":1}}""", """{"a":{"renamed":1}}""", 1)]
    [InlineData("""{"exit":1}""", """{"exit":2}""", 1)]
    [InlineData("""{"enum":["x","y"]}""", """{"enum":["z","y","x"]}""", 0)]
    [InlineData("""{"enum":["x","y"]}""", """{"enum":["x"]}""", 1)]
    [InlineData("""{"required":["x"]}""", """{"required":["x","y"]}""", 1)]
    [InlineData("""{"type":"object"}""", """{"type":"object","required":["y"]}""", 1)]
    [InlineData("""{"parameters":[]}""", """{"parameters":[{"name":"y","required":true}]}""", 1)]
    [InlineData("""{"description":"Old words."}""", """{"description":"New words."}""", 0)]
    [InlineData("""{"properties":{"description":{}}}""", """{"properties":{}}""", 1)]
    public void A_removal_a_change_or_a_new_demand_is_a_break(string released, string now, int breaks) =>
        Assert.Equal(
            breaks,
            new Breaks(isInput: _ => true).Between(JsonNode.Parse(released), JsonNode.Parse(now)).Count()
        );

    private static void Hold(string file, JsonNode now, Func<string, bool> isInput)
    {
        var breaks =
            from release in Directory.GetDirectories(Folder)
            let snapshot = Path.Combine(release, file)
            where File.Exists(snapshot)
            from change in new Breaks(isInput).Between(JsonNode.Parse(File.ReadAllText(snapshot)), now)
            select $"Since {Path.GetFileName(release)}: {change}";
        Assert.Equal("", string.Join('\n', breaks));

        var latest = Path.Combine(Folder, Release.Version, file);
        if (Environment.GetEnvironmentVariable(UpdateVariable) == "1")
        {
            Directory.CreateDirectory(Path.GetDirectoryName(latest)!);
            File.WriteAllText(latest, now.ToJsonString(Indented) + "\n");
        }
        Assert.True(
            File.Exists(latest)
                && !new Breaks(isInput: _ => false).Between(now, JsonNode.Parse(File.ReadAllText(latest))).Any(),
            $"{file} lacks something that is new. Record it by running this test with {UpdateVariable}=1."
        );
    }
}
