using System.Reflection;
using System.Text.Json.Serialization;

namespace Charledger.Core.Labs;

/// <summary>What the declaration of a <see cref="LabKey"/> says about it.</summary>
internal sealed class LabQuantity
{
    private readonly LabQuantityAttribute declared;

    private LabQuantity(LabKey key)
    {
        var member = typeof(LabKey).GetField(key.ToString())!;
        declared = member.GetCustomAttribute<LabQuantityAttribute>()!;
        Name = member.GetCustomAttribute<JsonStringEnumMemberNameAttribute>()!.Name;
        Key = key;
    }

    /// <summary>In the order in which values are listed.</summary>
    public static IReadOnlyList<LabQuantity> All { get; } =
        Array.ConvertAll(Enum.GetValues<LabKey>(), key => new LabQuantity(key));

    public LabKey Key { get; }

    /// <summary>Its key in JSON.</summary>
    public string Name { get; }

    /// <summary>Its column in our own CSV template.</summary>
    public string Column => declared.Column;

    /// <summary>Its name in a sentence.</summary>
    public string Label => declared.Label;

    public string Unit => declared.Unit;

    public LabGroup Group => declared.Group;

    /// <summary>The most that it can physically be. The least is always zero.</summary>
    public double Maximum => declared.Maximum;

    /// <inheritdoc cref="LabQuantityAttribute.Terms"/>
    public string Terms => declared.Terms;

    /// <inheritdoc cref="LabQuantityAttribute.ReplicateMargin"/>
    public double ReplicateMargin => declared.ReplicateMargin;

    public bool IsContaminant => Group is LabGroup.Metal or LabGroup.OrganicContaminant or LabGroup.PollutantSum;

    /// <summary>Whether the higher of two reports' results is the one that earns less.</summary>
    public bool HigherIsWorse => declared.LessFavourable == LessFavourable.Higher;

    public static LabQuantity Of(LabKey key) => All[(int)key];

    /// <summary>A bound may stand for the value if nothing within it earns less than its own figure.</summary>
    public bool Admits(BoundKind bound) =>
        bound == (declared.LessFavourable == LessFavourable.Lower ? BoundKind.Above : BoundKind.Below);
}
