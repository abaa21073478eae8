using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Charledger.Functions.Tests.Architecture;

/// <summary>A type of one folder that uses a type of another. A folder is known by its namespace.</summary>
internal sealed record FolderUse(string From, string To, string Example);

/// <summary>Which folders of a project use which others. Nested folders and the project's root each count.</summary>
internal sealed class FolderGraph(IEnumerable<FolderUse> uses)
{
    private readonly ILookup<string, FolderUse> byUser = uses.Where(use => use.From != use.To)
        .Distinct()
        .ToLookup(use => use.From);

    /// <summary>Reads compiled code, so it also sees a use that needs no <c>using</c>, and those of Razor files.</summary>
    public static List<FolderUse> UsesIn(string assemblyPath)
    {
        using var module = ModuleDefinition.ReadModule(assemblyPath);
        return
        [
            .. from type in module.GetTypes()
            let user = Outermost(type)
            where IsOurs(user, module)
            from mentioned in MentionedBy(type).SelectMany(WithArguments)
            let used = Outermost(mentioned)
            where IsOurs(used, module)
            select new FolderUse(user.Namespace, used.Namespace, $"{user.Name} uses {used.Name}"),
        ];
    }

    /// <summary>The uses from which a chain of others leads back to the folder that they start in.</summary>
    public List<FolderUse> UsesInCycles() =>
        [.. byUser.SelectMany(folder => folder).Where(use => ReachedFrom(use.To).Contains(use.From))];

    private HashSet<string> ReachedFrom(string start)
    {
        HashSet<string> reached = [start];
        var waiting = new Queue<string>(reached);
        while (waiting.TryDequeue(out var folder))
        {
            foreach (var use in byUser[folder].Where(use => reached.Add(use.To)))
                waiting.Enqueue(use.To);
        }

        return reached;
    }

    private static bool IsOurs(TypeReference type, ModuleDefinition module) =>
        type.Scope == module && type.Namespace.StartsWith("Charledger", StringComparison.Ordinal);

    private static TypeReference Outermost(TypeReference type) =>
        type.DeclaringType is { } outer ? Outermost(outer) : type;

    private static IEnumerable<TypeReference> WithArguments(TypeReference? type) =>
        type switch
        {
            null or GenericParameter => [],
            GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(WithArguments)],
            TypeSpecification wrapper => WithArguments(wrapper.ElementType),
            _ => [type],
        };

    private static IEnumerable<TypeReference?> MentionedBy(TypeDefinition type) =>
        [
            type.BaseType,
            .. type.Interfaces.Select(implemented => implemented.InterfaceType),
            .. type.Fields.Select(field => field.FieldType),
            .. type.Methods.SelectMany(MentionedBy),
        ];

    private static IEnumerable<TypeReference?> MentionedBy(MethodDefinition method) =>
        [
            method.ReturnType,
            .. method.Parameters.Select(parameter => parameter.ParameterType),
            .. method.Body?.Instructions.SelectMany(MentionedBy) ?? [],
        ];

    private static IEnumerable<TypeReference?> MentionedBy(Instruction instruction) =>
        instruction.Operand switch
        {
            TypeReference type => [type],
            GenericInstanceMethod call => [call.DeclaringType, .. call.GenericArguments],
            MemberReference member => [member.DeclaringType],
            _ => [],
        };
}
