using System.Diagnostics;
using System.Reflection;
using System.Text.Json.Nodes;
using Charledger.Testing;

namespace Charledger.Functions.Tests.Deployment;

/// <summary>The real Bicep compiler, which the test project downloads as a package.</summary>
internal static class Bicep
{
    private static readonly Lazy<JsonNode> Compiled = new(() =>
        JsonNode.Parse(Run("build", Repository.PathTo("infra/main.bicep"), "--stdout").Output)!
    );

    /// <summary>The compiled template of one of the main template's modules.</summary>
    public static JsonNode Module(string name) =>
        Resources(Compiled.Value).Single(resource => (string?)resource["name"] == name)["properties"]!["template"]!;

    public static JsonNode Resource(this JsonNode template, string type) =>
        Resources(template).Single(resource => (string?)resource["type"] == type && resource["existing"] is null);

    public static (int ExitCode, string Output, string Diagnostics) Run(params string[] arguments)
    {
        var folder = typeof(Bicep)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(entry => entry.Key == "BicepFolder")
            .Value!;
        var program = Path.Combine(folder, OperatingSystem.IsWindows() ? "bicep.exe" : "bicep");
        if (!OperatingSystem.IsWindows() && !File.GetUnixFileMode(program).HasFlag(UnixFileMode.UserExecute))
            File.SetUnixFileMode(program, File.GetUnixFileMode(program) | UnixFileMode.UserExecute);

        using var process = Process.Start(
            new ProcessStartInfo(program, [.. arguments, "--no-restore"])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        var diagnostics = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output, diagnostics.Result);
    }

    // The compiler gives a list, or an object by symbolic name where a template uses its own types.
    private static IEnumerable<JsonNode> Resources(JsonNode template) =>
        template["resources"] is JsonObject named
            ? named.Select(entry => entry.Value!)
            : template["resources"]!.AsArray().Select(resource => resource!);
}
