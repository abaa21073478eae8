using Charledger.Core.Equations;

namespace Charledger.Reports.Workbook.Grid;

/// <summary>A cell in the place of a number. Only a spreadsheet can work it out.</summary>
internal sealed class CellValue(FormulaPart part) : Named("cell")
{
    public FormulaPart Part => part;

    public FormulaPart AsOperand => part is Formula ? Formula.Of($"({part})") : part;

    public override double ValueFor(object? subject) =>
        throw new InvalidOperationException("A cell has a value only in a spreadsheet.");
}

/// <summary>Spells an expression as a spreadsheet's formula.</summary>
internal sealed class FormulaNotation : Notation
{
    private readonly Formula formula = new(literalLength: 0, formattedCount: 0);
    private readonly Func<Named, FormulaPart> cellOf;

    private FormulaNotation(Func<Named, FormulaPart> cellOf) => this.cellOf = cellOf;

    /// <param name="cellOf">
    /// Where the workbook keeps each parameter, figure, variable and equation that is named.
    /// </param>
    public static FormulaPart Of(Expression expression, Func<Named, FormulaPart> cellOf)
    {
        if (expression is CellValue whole)
            return whole.Part;

        var notation = new FormulaNotation(cellOf);
        notation.Write(expression);
        return notation.formula;
    }

    protected override OperatorSpelling SpellingOf(Operation operation) => operation.Operator.InSpreadsheet;

    protected override void WriteText(string text) => formula.AppendLiteral(text);

    protected override void WriteNumber(double value) => formula.AppendFormatted(value);

    protected override void WriteNamed(Named named) =>
        formula.AppendFormatted(named is CellValue cell ? cell.AsOperand : cellOf(named));

    protected override void WriteChoice(Choice choice)
    {
        foreach (var (condition, value) in choice.Cases)
        {
            WriteText("IF(");
            Write(condition.Left);
            WriteText(condition.Inequality.InSpreadsheet);
            Write(condition.Right);
            WriteText(",");
            Write(value);
            WriteText(",");
        }

        Write(choice.Otherwise);
        WriteText(new string(')', choice.Cases.Count));
    }
}
