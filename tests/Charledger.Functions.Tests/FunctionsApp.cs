using System.Diagnostics;
using System.Reflection;
using System.Text.Json;
using Microsoft.Azure.Functions.Worker.Core.FunctionMetadata;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Charledger.Functions.Tests;

/// <summary>One function, as the app declares it to the Functions host.</summary>
internal sealed record DeclaredFunction(string Name, MethodInfo Method, IReadOnlyList<JsonElement> Bindings)
{
    public JsonElement Trigger =>
        Bindings.Single(binding => binding.Text("type")!.EndsWith("Trigger", StringComparison.Ordinal));

    public string Kind => Trigger.Text("type")!;
}

internal static class FunctionsApp
{
    private static readonly Assembly App = typeof(FunctionsServices).Assembly;

    /// <summary>From the provider that the SDK generates, which is what the worker gives the host.</summary>
    public static IReadOnlyList<DeclaredFunction> Functions { get; } =
    [
        .. Metadata()
            .Select(function => new DeclaredFunction(
                function.Name!,
                Method(function.EntryPoint!),
                [.. function.RawBindings!.Select(binding => JsonSerializer.Deserialize<JsonElement>(binding))]
            )),
    ];

    public static IEnumerable<DeclaredFunction> Of(string kind) => Functions.Where(function => function.Kind == kind);

    public static string? Text(this JsonElement binding, string key) =>
        binding.TryGetProperty(key, out var value) ? value.GetString() : null;

    /// <summary>The app's own services, over those that the worker's host gives every app.</summary>
    public static IServiceCollection Services(params (string Key, string Value)[] settings)
    {
        var configuration = new ConfigurationBuilder()
            .AddInMemoryCollection(settings.Select(setting => KeyValuePair.Create(setting.Key, (string?)setting.Value)))
            .Build();
        return Microsoft
            .Extensions.Hosting.Host.CreateEmptyApplicationBuilder(new())
            .Services.AddSingleton(new DiagnosticListener("worker"))
            .AddFunctionsApp(configuration);
    }

    private static IEnumerable<IFunctionMetadata> Metadata()
    {
        var provider = (IFunctionMetadataProvider)
            Activator.CreateInstance(App.GetTypes().Single(typeof(IFunctionMetadataProvider).IsAssignableFrom))!;
        return provider
            .GetFunctionMetadataAsync(AppContext.BaseDirectory)
            .Result.Where(function => function.ScriptFile == App.ManifestModule.Name);
    }

    private static MethodInfo Method(string entryPoint) =>
        App.GetType(entryPoint[..entryPoint.LastIndexOf('.')], throwOnError: true)!
            .GetMethod(entryPoint[(entryPoint.LastIndexOf('.') + 1)..])!;
}
