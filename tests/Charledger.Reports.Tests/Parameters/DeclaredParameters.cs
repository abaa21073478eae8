using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using Charledger.Core.Equations;
using Charledger.Core.Methodologies;

namespace Charledger.Reports.Tests.Parameters;

/// <summary>Finds every parameter that Core declares, however privately, so that no list of them has to be kept.</summary>
internal sealed class DeclaredParameters
{
    private const BindingFlags AnyAccess = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly Assembly Core = typeof(Parameter).Assembly;

    private readonly HashSet<object> seen = new(ReferenceEqualityComparer.Instance);
    private readonly List<Parameter> found = [];

    /// <summary>By the methodology's folder. Those that stand outside any have an empty key.</summary>
    public static ILookup<string, Parameter> ByFolder()
    {
        var statics =
            from type in Core.GetTypes()
            where !type.ContainsGenericParameters && type != typeof(KnownMethodologies)
            from field in type.GetFields(AnyAccess | BindingFlags.Static)
            select (Folder: FolderOf(type), Value: field.GetValue(null));
        var methodologies =
            from each in KnownMethodologies.AllVersions
            select (FolderOf(each.GetType()), (object?)(each, each.Requirements));

        var search = new DeclaredParameters();
        return statics
            .Concat(methodologies)
            .OrderBy(root => root.Item1, StringComparer.Ordinal)
            .SelectMany(root => search.NewIn(root.Item2), (root, parameter) => (Folder: root.Item1, parameter))
            .Distinct()
            .ToLookup(each => each.Folder, each => each.parameter);
    }

    private static string FolderOf(Type type) =>
        type.Namespace?.Split('.') is [_, _, "Methodologies", not "Common" and var folder, ..] ? folder : "";

    private List<Parameter> NewIn(object? root)
    {
        found.Clear();
        Visit(root);
        return [.. found];
    }

    private void Visit(object? value)
    {
        if (value is null or string or Enum || !seen.Add(value))
            return;
        if (value is Parameter parameter)
            found.Add(parameter);
        foreach (var part in PartsOf(value))
            Visit(part);
    }

    private static IEnumerable<object?> PartsOf(object value)
    {
        if (value is IEnumerable items)
            return items.Cast<object?>();
        if (value is ITuple tuple)
            return Enumerable.Range(0, tuple.Length).Select(index => tuple[index]);

        List<object?> parts = [];
        for (var type = value.GetType(); type?.Assembly == Core; type = type.BaseType)
            parts.AddRange(type.GetFields(AnyAccess | BindingFlags.Instance).Select(field => field.GetValue(value)));
        return parts;
    }
}
