using System.Collections.Concurrent;
using System.Reflection;
using Microsoft.AspNetCore.Components;

namespace Charledger.Reports.Markup;

/// <summary>
/// The base of all our components, which are rendered once, on the server. It lets a parameter be <c>internal</c>.
/// </summary>
/// <remarks>
/// Razor makes every component a public class, whose public properties cannot have our internal types, and Blazor sets
/// only public parameters. So this class sets them instead. The compiler does not check an internal parameter: write
/// its value with an <c>@</c>, as in <c>Batch="@batch"</c>. A wrong name or type throws when it is rendered.
/// </remarks>
public abstract class StaticComponent : ComponentBase
{
    private static readonly ConcurrentDictionary<Type, Dictionary<string, PropertyInfo>> ParametersByComponent = new();

    public sealed override Task SetParametersAsync(ParameterView parameters)
    {
        var declared = ParametersByComponent.GetOrAdd(GetType(), ParametersOf);
        foreach (var given in parameters)
        {
            if (!declared.TryGetValue(given.Name, out var property))
                throw new InvalidOperationException($"{GetType().Name} has no parameter {given.Name}.");
            property.SetValue(this, given.Value);
        }

        OnParametersSet();
        StateHasChanged();
        return Task.CompletedTask;
    }

    private static Dictionary<string, PropertyInfo> ParametersOf(Type component) =>
        component
            .GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(property =>
                property.IsDefined(typeof(ParameterAttribute))
                || property.IsDefined(typeof(CascadingParameterAttribute))
            )
            .ToDictionary(property => property.Name);
}
