using System.Text;
using Charledger.Core.Equations;
using Charledger.Reports.Workbook.Grid;
using ClosedXML.Excel;
using CsCheck;
using static Charledger.Core.Equations.Maths;

namespace Charledger.Reports.Tests.Workbook;

public sealed class FormulaNotationTests
{
    [Fact]
    public void A_spreadsheet_gives_any_expression_the_value_that_it_has_here()
    {
        using var workbook = new XLWorkbook();
        var sheet = workbook.AddWorksheet();

        Expressions(depth: 4)
            .Sample(
                expression =>
                {
                    var formula = new StringBuilder();
                    FormulaNotation.Of(expression, _ => Formula.Of($"{0}")).WriteTo(formula, new Worksheet("Any", ""));
                    var tolerance = 1e-9 * Math.Max(1, Math.Abs(expression.Value));
                    Assert.Equal(expression.Value, sheet.Evaluate(formula.ToString()).GetNumber(), tolerance);
                },
                seed: "000000000001",
                iter: 500,
                threads: 1,
                print: PrintedEquation.InSymbols
            );
    }

    /// <summary>Eighths are exact in binary, and no function is given what it cannot take.</summary>
    private static Gen<Expression> Expressions(int depth)
    {
        var number = Gen.Int[-40, 40].Select(eighths => (Expression)(eighths / 8.0));
        if (depth == 0)
            return number;

        var part = Expressions(depth - 1);
        var pair = Gen.Select(part, part);
        return Gen.OneOf(
            number,
            pair.Select((a, b) => a + b),
            pair.Select((a, b) => a - b),
            pair.Select((a, b) => a * b),
            pair.Select((a, b) => a / (1 + b * b)),
            pair.Select((a, b) => Min(a, b) - Max(a, b, 1)),
            pair.Select((a, b) => Mean(a, b, 2)),
            pair.Select((a, b) => FirstOf([When(a < b, a), When(a >= 2, b)], otherwise: -b)),
            part.Select(a => -a),
            part.Select(a => Sqrt(a * a) * Ln(1 + a * a) + Exp(Min(a, 3))),
            number.Select(a => RoundedUp(a) - 2 * RoundedDown(a) + ToOneDecimal(a) + ToSixDecimals(a / 3))
        );
    }
}
