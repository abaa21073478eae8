using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Charledger.Pipeline;
using Charledger.Pipeline.Notifying;
using Charledger.Pipeline.SoilMaps;
using Charledger.Storage.Accounts;
using Charledger.Testing;
using Charledger.Web.Access;
using Microsoft.Extensions.Logging;

namespace Charledger.Functions.Tests.Deployment;

/// <summary>The templates compile, and name what the code uses. Nothing here reaches Azure.</summary>
public partial class InfrastructureTests
{
    private static IEnumerable<string> Strings(JsonNode? list) => list!.AsArray().Select(item => (string)item!).Order();

    [Theory]
    [InlineData("lint", "main.bicep")]
    [InlineData("build-params", "main.sample.bicepparam", "--stdout")]
    public void The_templates_have_no_warning(string verb, string file, params string[] flags)
    {
        var (exitCode, _, diagnostics) = Bicep.Run([verb, Repository.PathTo($"infra/{file}"), .. flags]);

        Assert.Equal((0, ""), (exitCode, diagnostics.Trim()));
    }

    [Fact]
    public void The_compiler_knows_the_resource_types_well_enough_to_notice_a_wrong_property()
    {
        using var copy = new ScratchFolder().CopyFrom(Repository.PathTo("infra"));
        var storage = copy.Write(
            "modules/storage.bicep",
            File.ReadAllText(copy.PathTo("modules/storage.bicep")).Replace("allowSharedKeyAccess", "allowSharedKeys")
        );

        Assert.Contains("allowSharedKeys", Bicep.Run("lint", storage).Diagnostics);
    }

    [Fact]
    public void The_account_has_the_codes_containers_and_tables_and_no_shared_keys()
    {
        var storage = Bicep.Module("storage");

        Assert.Equal(StorageLayout.Containers.Order(), Strings(storage["variables"]!["appContainers"]));
        Assert.Equal(StorageLayout.Tables.Order(), Strings(storage["variables"]!["appTables"]));
        Assert.False(
            (bool)storage.Resource("Microsoft.Storage/storageAccounts")["properties"]!["allowSharedKeyAccess"]!
        );
    }

    [Fact]
    public void The_apps_settings_are_those_that_the_code_and_the_runtime_read()
    {
        string[] ofRuntime = ["APPLICATIONINSIGHTS_AUTHENTICATION_STRING", "OTEL_METRIC_EXPORT_INTERVAL"];
        string[] ofStorage = ["blobServiceUri", "queueServiceUri", "tableServiceUri", "credential", "clientId"];
        string[] read =
        [
            .. ofRuntime,
            .. ofStorage.Select(key => $"{FunctionsServices.StorageSetting}:{key}"),
            .. Settable<PortalSettings>()
                .Except([nameof(PortalSettings.IsLocalHost)])
                .Select(key => $"{PortalSettings.Section}:{key}"),
            WebhookSettings.UrlSetting,
            WebhookSettings.SecretSetting,
            SoilMapSource.BlobSetting,
            FunctionsTelemetry.ConnectionSetting,
        ];

        var settings = Bicep.Module("app").Resource("Microsoft.Web/sites/config")["properties"]!.AsObject();

        Assert.Equal(read.Order(), settings.Select(setting => setting.Key.Replace("__", ":")).Order());
    }

    [Fact]
    public void The_inboxs_events_go_to_the_blob_trigger()
    {
        var events = Bicep.Module("events");
        var trigger = Assert.Single(FunctionsApp.Of("blobTrigger"));
        var filter = events.Resource("Microsoft.EventGrid/systemTopics/eventSubscriptions")["properties"]!["filter"]!;

        Assert.Equal(trigger.Name, (string?)events["variables"]!["blobFunction"]);
        Assert.Equal(
            $"/blobServices/default/containers/{trigger.Trigger.Text("path")!.Split('/')[0]}/blobs/",
            (string?)filter["subjectBeginsWith"]
        );
    }

    [Fact]
    public void The_alerts_watch_every_timer_and_orchestration_by_names_that_the_code_emits()
    {
        var variables = Bicep.Module("alerts")["variables"]!;
        var queries = string.Concat(variables["rules"]!.AsArray().Select(rule => (string)rule!["query"]!));
        var gaveUp = typeof(Log)
            .GetMethod(nameof(Log.IntakeFailed))!
            .GetCustomAttribute<LoggerMessageAttribute>()!
            .Message;

        Assert.Equal(
            FunctionsApp.Of("timerTrigger").Select(timer => timer.Name).Order(),
            variables["timers"]!.AsObject().Select(timer => timer.Key).Order()
        );
        Assert.Equal(
            [Telemetry.PoisonMessages, Telemetry.Joins, Telemetry.TimerRuns],
            Metric().Matches(queries).Select(match => match.Value)
        );
        Assert.All(FunctionsApp.Of("orchestrationTrigger"), orchestration =>
            Assert.Contains($"name contains \"{orchestration.Name}\"", queries)
        );
        Assert.Contains(LogPhrase().Matches(queries).Single().Groups[1].Value, gaveUp);
    }

    private static IEnumerable<string> Settable<T>() =>
        typeof(T).GetProperties().Where(property => property.CanWrite).Select(property => property.Name);

    [GeneratedRegex(@"charledger\.[a-z_.]+")]
    private static partial Regex Metric();

    [GeneratedRegex("message contains \"([^\"]+)\"")]
    private static partial Regex LogPhrase();
}
