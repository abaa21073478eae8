using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using Charledger.Cli.Emulator;
using Charledger.Cli.Hosting;
using Charledger.Core.Decisions;
using Charledger.Core.Issuance;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Mappings;
using Charledger.Core.Projects;
using Charledger.Core.Sampling;
using Charledger.Core.Statements;
using Charledger.Core.Verification;
using Charledger.Pipeline;
using Charledger.Reports.Changes;
using Charledger.Reports.Json;
using Charledger.Reports.Packages;
using Charledger.Storage.Access;
using Charledger.Storage.Accounts;
using Charledger.Storage.Backups;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;
using Charledger.Web;
using Charledger.Web.Access;
using Charledger.Web.Views;

namespace Charledger.Functions.Tests.Released;

/// <summary>The JSON Schema of everything that is stored, by the name of its format.</summary>
internal static class FormatSnapshot
{
    /// <summary>A format that is no JSON has no type. A slash names one of several documents in a format.</summary>
    private static readonly Dictionary<string, Type?> InStorage = new()
    {
        ["account"] = typeof(StoredFormat),
        ["arrivals"] = typeof(Arrival[]),
        ["azurite-seal"] = typeof(AzuriteSeal),
        ["backup"] = typeof(CatalogueLine),
        ["backup/table"] = typeof(TableCopy),
        ["bundle"] = null,
        ["change"] = typeof(Storage.Files.Change),
        ["credit-marks"] = null,
        ["draft"] = typeof(Statement),
        ["draw-book"] = typeof(DrawBook),
        ["grant"] = typeof(Grant),
        ["join-turn"] = typeof(long),
        ["ledger-entry"] = typeof(LedgerEntry),
        ["ledger-head"] = typeof(LedgerHead),
        ["map-hash"] = typeof(string),
        ["notice"] = typeof(Notice),
        ["notice/unposted"] = typeof(UnpostedNotice),
        ["portal-view"] = typeof(ViewHead),
        ["project-state"] = typeof(ProjectState),
        ["protection-key"] = null,
        ["read-attempts"] = typeof(int),
        ["reading"] = typeof(FileReading),
        ["receipt"] = typeof(Receipt),
        ["recognised-page"] = typeof(RecognisedPage),
        ["sample-arrivals"] = typeof(SampleArrivals),
        ["session"] = typeof(Session),
        ["snapshot"] = typeof(Receipt[]),
        ["verification-entry"] = typeof(VerificationEntry),
    };

    private static readonly (string Name, Type Type, JsonSerializerOptions Options)[] InFiles =
    [
        ("project.json", typeof(ProjectSettings), StoredFormat.Json),
        ("decisions/*.json", typeof(Decision), StoredFormat.Json),
        ("mappings/*.json", typeof(Mapping), StoredFormat.Json),
        ("statement.json", typeof(Statement), PublishedJson.Options),
        ("manifest.json", typeof(Manifest), PublishedJson.Options),
        ("history/changes.json", typeof(ChangeList), PublishedJson.Options),
        ("serving/*.json", typeof(RunningServe), JsonSerializerOptions.Web),
    ];

    public static JsonNode Take()
    {
        Assert.Empty(FormatsInCode().Except(InStorage.Keys));
        var snapshot = new JsonObject();
        foreach (var (name, type) in InStorage)
            snapshot[name] = type is null ? new JsonObject() : JsonSchemas.Of(type, StoredFormat.Json);
        foreach (var (name, type, options) in InFiles)
            snapshot[name] = JsonSchemas.Of(type, options);
        snapshot["containers"] = JsonSerializer.SerializeToNode(StorageLayout.Containers);
        snapshot["tables"] = JsonSerializer.SerializeToNode(StorageLayout.Tables);
        return snapshot;
    }

    private static IEnumerable<string> FormatsInCode() =>
        from anchor in new[] { typeof(StoredFormat), typeof(Pacing), typeof(Portal), typeof(LocalHost) }
        from type in anchor.Assembly.GetTypes()
        from field in type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
        where field.FieldType == typeof(StoredFormat)
        select ((StoredFormat)field.GetValue(null)!).Name;
}
