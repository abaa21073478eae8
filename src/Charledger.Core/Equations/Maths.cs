namespace Charledger.Core.Equations;

/// <summary>The functions that equations use. Each is declared with its printed and its spreadsheet form.</summary>
internal static class Maths
{
    private static readonly Operator Least = OfMany("min", "MIN", Math.Min);
    private static readonly Operator Greatest = OfMany("max", "MAX", Math.Max);
    private static readonly Operator Average = OfMany("mean", "AVERAGE", (sum, next) => sum + next) with
    {
        Finish = (sum, count) => sum / count,
    };

    private static readonly Operator Logarithm = OfOne("ln(x)", "LN(x)", Math.Log) with
    {
        PrintedOfSymbol = AroundX("ln x"),
    };
    private static readonly Operator Exponential = OfOne("e^(x)", "EXP(x)", Math.Exp);
    private static readonly Operator SquareRoot = OfOne("√(x)", "SQRT(x)", Math.Sqrt) with
    {
        PrintedOfSymbol = AroundX("√x"),
    };
    private static readonly Operator Floor = OfOne("floor(x)", "INT(x)", Math.Floor);
    private static readonly Operator Ceiling = OfOne("ceiling(x)", "(-INT(-(x)))", Math.Ceiling);

    private static readonly Operator SixDecimals = OfOne("round(x, 6)", "ROUND(x,6)", x => Math.Round(x, 6) + 0.0);

    // The nudges make a half go up although binary arithmetic may hold it a little low.
    private static readonly Operator OneDecimal = OfOne("round(x, 1)", "ROUND(x+1E-10,1)", x =>
        Math.Floor(x * 10 + 0.5 + 1e-9) / 10
    );

    private static readonly Operator NineDecimals = OfOne("x", "ROUND(x,9)", x => Math.Round(x, 9));

    public static Expression Min(params Expression[] values) => Least.Of(values);

    public static Expression Max(params Expression[] values) => Greatest.Of(values);

    public static Expression Mean(params Expression[] values) => Average.Of(values);

    public static Expression Ln(Expression value) => Logarithm.Of(value);

    public static Expression Exp(Expression value) => Exponential.Of(value);

    public static Expression Sqrt(Expression value) => SquareRoot.Of(value);

    public static Expression RoundedDown(Expression value) => Floor.Of(value);

    public static Expression RoundedUp(Expression value) => Ceiling.Of(value);

    public static Expression ToSixDecimals(Expression value) => SixDecimals.Of(value);

    /// <summary>A half goes up.</summary>
    public static Expression ToOneDecimal(Expression value) => OneDecimal.Of(value);

    /// <summary>
    /// For a value that is compared with a limit, where a mean of 0.4 must not pass as 0.39999999999999997.
    /// </summary>
    public static Expression WithoutNoise(Named value) => NineDecimals.Of(value);

    public static Case When(Comparison condition, Expression value) => new(condition, value);

    /// <summary>The value of the first case whose condition holds.</summary>
    public static Expression FirstOf(Case[] cases, Expression otherwise) => new Choice(cases, otherwise);

    private static Operator OfMany(string printed, string inSpreadsheet, Func<double, double, double> combine) =>
        new(new($"{printed}(", ", ", ")"), new($"{inSpreadsheet}(", ",", ")"), Precedence.Function)
        {
            Combine = combine,
        };

    /// <param name="printed">With an x in the operand's place, as <paramref name="inSpreadsheet"/> has too.</param>
    private static Operator OfOne(string printed, string inSpreadsheet, Func<double, double> function) =>
        new(AroundX(printed), AroundX(inSpreadsheet), Precedence.Function) { Finish = (x, _) => function(x) };

    private static OperatorSpelling AroundX(string form) => new(form.Split('x')[0], "", form.Split('x')[1]);
}
