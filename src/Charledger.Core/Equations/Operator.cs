namespace Charledger.Core.Equations;

/// <summary>How tightly an operator holds its operands. It decides where brackets are needed.</summary>
internal enum Precedence
{
    Sum,
    Product,
    Sign,
    Function,
}

/// <summary>How an operation is written in one notation: before its operands, between them and after them.</summary>
internal sealed record OperatorSpelling(string Before, string Between, string After);

/// <summary>One operation: how it is worked out, how it is printed, and how a spreadsheet writes it.</summary>
internal sealed record Operator(OperatorSpelling Printed, OperatorSpelling InSpreadsheet, Precedence Precedence)
{
    public static Operator Plus { get; } = Infix("+", "+", Precedence.Sum, (left, right) => left + right);

    public static Operator Minus { get; } = Infix("−", "-", Precedence.Sum, (left, right) => left - right);

    public static Operator Times { get; } = Infix("×", "*", Precedence.Product, (left, right) => left * right);

    public static Operator Over { get; } = Infix("/", "/", Precedence.Product, (left, right) => left / right);

    public static Operator Negative { get; } =
        new(new("−", "", ""), new("-", "", ""), Precedence.Sign) { Finish = (value, _) => -value };

    /// <summary>A shorter print for an operand that is one symbol or number: "ln T" for "ln(T)".</summary>
    public OperatorSpelling? PrintedOfSymbol { get; init; }

    /// <summary>Takes in each operand after the first. Null for an operator that has only one.</summary>
    public Func<double, double, double>? Combine { get; init; }

    /// <summary>The last step, given the operands combined and their number.</summary>
    public Func<double, int, double>? Finish { get; init; }

    public Expression Of(params Expression[] operands) => new Operation(this, operands);

    private static Operator Infix(
        string printed,
        string inSpreadsheet,
        Precedence precedence,
        Func<double, double, double> combine
    ) => new(new("", $" {printed} ", ""), new("", inSpreadsheet, ""), precedence) { Combine = combine };
}

internal sealed class Operation(Operator applied, Expression[] operands) : Expression
{
    public Operator Operator => applied;

    public override IReadOnlyList<Expression> Parts => operands;

    public override double ValueFor(object? subject)
    {
        var value = operands[0].ValueFor(subject);
        for (var index = 1; index < operands.Length; index++)
            value = applied.Combine!(value, operands[index].ValueFor(subject));
        return applied.Finish?.Invoke(value, operands.Length) ?? value;
    }
}
