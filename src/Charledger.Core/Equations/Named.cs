namespace Charledger.Core.Equations;

/// <summary>A part of an equation that has a name, and a cell of its own in a workbook.</summary>
internal abstract class Named(string name) : Expression
{
    public string Name => name;
}

/// <summary>A number that was read from a project's records.</summary>
/// <param name="place">The file and row that it stands in.</param>
internal class RecordedValue(string name, double value, string? place = null) : Named(name)
{
    public string? Place => place;

    public override double ValueFor(object? subject) => value;
}

/// <summary>A value that differs each time the equation is used, such as a delivery's soil temperature.</summary>
internal abstract class Variable(string symbol) : Named(symbol);

internal sealed class Variable<TSubject>(string symbol, Func<TSubject, double> valueOf) : Variable(symbol)
    where TSubject : class
{
    public override double ValueFor(object? subject) => valueOf((TSubject)subject!);
}

/// <summary>A line of a protocol: a symbol and what it equals. Later equations use it as they would a number.</summary>
internal sealed class Equation : Named
{
    /// <summary>
    /// Worked out once where no variable can change it, since equations may build on a long chain of others.
    /// </summary>
    private readonly double? constant;

    public Equation(string symbol, Expression body)
        : base(symbol)
    {
        Body = body;
        constant = HasVariables(body) ? null : body.Value;
    }

    public Expression Body { get; }

    public override IReadOnlyList<Expression> Parts => [Body];

    public override double ValueFor(object? subject) => constant ?? Body.ValueFor(subject);

    private static bool HasVariables(Expression expression) =>
        expression switch
        {
            Variable => true,
            Equation equation => equation.constant is null,
            _ => expression.Parts.Any(HasVariables),
        };
}
