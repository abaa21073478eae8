namespace Charledger.Core.Equations;

internal sealed record Inequality(
    string Printed,
    string PrintedOpposite,
    string InSpreadsheet,
    Func<double, double, bool> Holds
)
{
    public static Inequality Under { get; } = new("<", "≥", "<", (left, right) => left < right);

    public static Inequality Over { get; } = new(">", "≤", ">", (left, right) => left > right);

    public static Inequality AtMost { get; } = new("≤", ">", "<=", (left, right) => left <= right);

    public static Inequality AtLeast { get; } = new("≥", "<", ">=", (left, right) => left >= right);
}

internal sealed record Comparison(Expression Left, Inequality Inequality, Expression Right)
{
    public bool HoldsFor(object? subject) => Inequality.Holds(Left.ValueFor(subject), Right.ValueFor(subject));
}

internal sealed record Case(Comparison Condition, Expression Value);

/// <summary>A value that a protocol gives by cases, such as a coefficient for each band of temperature.</summary>
internal sealed class Choice(Case[] cases, Expression otherwise) : Expression
{
    public IReadOnlyList<Case> Cases => cases;

    public Expression Otherwise => otherwise;

    public override IReadOnlyList<Expression> Parts { get; } =
    [.. cases.SelectMany(each => new[] { each.Condition.Left, each.Condition.Right, each.Value }), otherwise];

    /// <summary>The first case whose condition holds. Null where none does.</summary>
    public Case? CaseFor(object? subject)
    {
        foreach (var each in cases)
        {
            if (each.Condition.HoldsFor(subject))
                return each;
        }

        return null;
    }

    public override double ValueFor(object? subject) => (CaseFor(subject)?.Value ?? otherwise).ValueFor(subject);
}
