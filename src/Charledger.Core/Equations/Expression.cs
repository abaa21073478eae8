namespace Charledger.Core.Equations;

/// <summary>
/// Arithmetic that is written once, with C#'s own operators. It gives its value, and <see cref="Notation"/> spells it
/// out for a statement or for a spreadsheet, so the three cannot disagree.
/// </summary>
internal abstract class Expression
{
    /// <summary>The value of an expression that has no <see cref="Variable"/>.</summary>
    public double Value => ValueFor(subject: null);

    /// <summary>The expressions that this one is directly made of.</summary>
    public virtual IReadOnlyList<Expression> Parts => [];

    public static implicit operator Expression(double value) => new Literal(value);

    public static Expression operator +(Expression left, Expression right) => Operator.Plus.Of(left, right);

    public static Expression operator -(Expression left, Expression right) => Operator.Minus.Of(left, right);

    public static Expression operator *(Expression left, Expression right) => Operator.Times.Of(left, right);

    public static Expression operator /(Expression left, Expression right) => Operator.Over.Of(left, right);

    public static Expression operator -(Expression operand) => Operator.Negative.Of(operand);

    public static Comparison operator <(Expression left, Expression right) => new(left, Inequality.Under, right);

    public static Comparison operator >(Expression left, Expression right) => new(left, Inequality.Over, right);

    public static Comparison operator <=(Expression left, Expression right) => new(left, Inequality.AtMost, right);

    public static Comparison operator >=(Expression left, Expression right) => new(left, Inequality.AtLeast, right);

    /// <param name="subject">What the variables take their values from.</param>
    public abstract double ValueFor(object? subject);

    /// <summary>All that some expressions name, at any depth. Each comes once, and after those that it uses.</summary>
    public static List<Named> NamedIn(IEnumerable<Expression> expressions)
    {
        HashSet<Named> seen = [];
        List<Named> inOrder = [];
        foreach (var expression in expressions)
            Visit(expression);
        return inOrder;

        void Visit(Expression expression)
        {
            var named = expression as Named;
            if (named is not null && !seen.Add(named))
                return;
            foreach (var part in expression.Parts)
                Visit(part);
            if (named is not null)
                inOrder.Add(named);
        }
    }

    public bool Uses(Expression other) => Equals(other) || Parts.Any(part => part.Uses(other));
}

/// <summary>
/// A number of the arithmetic itself, such as the 1 of 1 − x. A protocol's are <see cref="Parameter"/>s.
/// </summary>
internal sealed class Literal(double value) : Expression
{
    public override double ValueFor(object? subject) => value;
}
