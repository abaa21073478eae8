using Charledger.Core.Equations;
using static Charledger.Core.Equations.Maths;

namespace Charledger.Core.Tests.Equations;

public sealed class PrintingTests
{
    private static readonly Variable X = new Variable<double[]>("x", values => values[0]);
    private static readonly Parameter K = new("k", -0.5, "", "A rate", Citation.Stated("A protocol", "Eq. 1"));

    public static TheoryData<int> Rows => [.. Enumerable.Range(0, Examples.Length)];

    private static (Expression Equation, string InSymbols, string WithValues, double Value)[] Examples =>
        [
            (X - (X - 1), "x − (x − 1)", "4 − (4 − 1)", 1),
            (X - X - 1, "x − x − 1", "4 − 4 − 1", -1),
            (X / (X * 2), "x / (x × 2)", "4 / (4 × 2)", 0.5),
            ((X + 1) * X, "(x + 1) × x", "(4 + 1) × 4", 20),
            (-(X + 1), "−(x + 1)", "−(4 + 1)", -5),
            (K + X * K, "−0.5 + x × (−0.5)", "−0.5 + 4 × (−0.5)", -2.5),
            (-K, "−(−0.5)", "−(−0.5)", 0.5),
            (Sqrt(X) + Sqrt(X + 5), "√x + √(x + 5)", "√4 + √(4 + 5)", 5),
            (X * 0.00007, "x × 0.00007", "4 × 0.00007", 0.00028),
            (2 * new Equation("y", Min(X, 3)), "2 × y, where y = min(x, 3)", "2 × 3, where y = min(4, 3)", 6),
            (Banded(upTo: 4), "[1 if x < 2, 2 if x ≤ 4, else 3]", "2 (as 4 ≤ 4)", 2),
            (Banded(upTo: 3), "[1 if x < 2, 2 if x ≤ 3, else 3]", "3 (as 4 > 3)", 3),
        ];

    [Theory]
    [MemberData(nameof(Rows))]
    public void An_equation_prints_as_it_is_worked_out(int row)
    {
        var (equation, inSymbols, withValues, value) = Examples[row];
        double[] subject = [4];

        Assert.Equal(inSymbols, PrintedEquation.InSymbols(equation));
        Assert.Equal(withValues, PrintedEquation.WithValues(equation, subject));
        Assert.Equal(value, equation.ValueFor(subject), 12);
    }

    [Fact]
    public void An_equation_with_a_variable_is_worked_out_anew_for_each_subject()
    {
        var twice = new Equation("twice", 2 * new Equation("once", X));

        Assert.Equal([2, 6], new double[][] { [1], [3] }.Select(twice.ValueFor));
    }

    private static Expression Banded(double upTo) => FirstOf([When(X < 2, 1), When(X <= upTo, 2)], otherwise: 3);
}
