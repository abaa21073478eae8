using System.Diagnostics.CodeAnalysis;

namespace Charledger.Core;

/// <summary>Why something that registry staff asked for was not done.</summary>
/// <param name="Code">A stable kebab-case name for the reason.</param>
/// <param name="Message">Whole sentences that give the cause and the remedy.</param>
internal sealed record Refusal(string Code, string Message);

/// <summary>What an operation gave, or why it was refused.</summary>
internal sealed record Outcome<T>(T? Value, Refusal? Refusal)
    where T : class
{
    [MemberNotNullWhen(true, nameof(Refusal))]
    [MemberNotNullWhen(false, nameof(Value))]
    public bool IsRefused => Refusal is not null;

    public static implicit operator Outcome<T>(T value) => new(value, null);

    public static implicit operator Outcome<T>(Refusal refusal) => new(null, refusal);
}
