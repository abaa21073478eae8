using System.Text;
using Charledger.Core.Quantities;

namespace Charledger.Core.Equations;

/// <summary>An equation as a statement prints it: in the protocol's symbols, or with its numbers filled in.</summary>
internal sealed class PrintedEquation : Notation
{
    private const int Decimals = 6;

    private readonly StringBuilder text = new();
    private readonly List<Equation> mentioned = [];
    private readonly bool inSymbols;
    private readonly object? subject;

    private PrintedEquation(bool inSymbols, object? subject) => (this.inSymbols, this.subject) = (inSymbols, subject);

    /// <summary>Parameters stand as their numbers, as in a protocol, and all else as its symbol.</summary>
    public static string InSymbols(Expression expression) =>
        new PrintedEquation(inSymbols: true, subject: null).Of(expression);

    public static string WithValues(Expression expression, object? subject = null) =>
        new PrintedEquation(inSymbols: false, subject).Of(expression);

    protected override OperatorSpelling SpellingOf(Operation operation) =>
        operation is { Parts: [Named], Operator.PrintedOfSymbol: { } shorter } ? shorter : operation.Operator.Printed;

    protected override void WriteText(string words) => text.Append(words);

    protected override void WriteNumber(double value)
    {
        // A small factor, such as tonnes of N2O for each tonne, would lose its digits to the usual decimals.
        var digits = Math.Abs(value).Show(Math.Abs(value) < 0.001 ? 9 : Decimals);
        var followsSign = text.Length > 0 && text[^1] == '−';
        var followsOperator = followsSign || (text.Length > 1 && text[^2] is '+' or '−' or '×' or '/');
        if (value >= 0 || digits == "0")
            text.Append(digits);
        else
            text.Append(followsOperator ? $"(−{digits})" : $"−{digits}");
    }

    protected override void WriteNamed(Named named)
    {
        if (named is Equation equation && !mentioned.Contains(equation))
            mentioned.Add(equation);
        if (inSymbols && named is not Parameter)
            text.Append(named.Name);
        else
            WriteNumber(named.ValueFor(subject));
    }

    protected override void WriteChoice(Choice choice)
    {
        if (inSymbols)
            WriteEachCase(choice);
        else
            WriteCaseThatHolds(choice);
    }

    /// <summary>
    /// The expression, followed by the equations that it names. What those name in turn is left as it is.
    /// </summary>
    private string Of(Expression expression)
    {
        Write(expression is Equation whole ? whole.Body : expression);
        foreach (var (index, equation) in mentioned.ToList().Index())
        {
            text.Append(index == 0 ? ", where " : "; ").Append(equation.Name).Append(" = ");
            Write(equation.Body);
        }

        return text.ToString();
    }

    private void WriteEachCase(Choice choice)
    {
        text.Append('[');
        foreach (var (condition, value) in choice.Cases)
        {
            Write(value);
            text.Append(" if ");
            Write(condition, condition.Inequality.Printed);
            text.Append(", ");
        }

        text.Append("else ");
        Write(choice.Otherwise);
        text.Append(']');
    }

    private void WriteCaseThatHolds(Choice choice)
    {
        var chosen = choice.CaseFor(subject);
        var last = choice.Cases[^1].Condition;
        Write(chosen?.Value ?? choice.Otherwise);
        text.Append(" (as ");
        if (chosen is null)
            Write(last, last.Inequality.PrintedOpposite);
        else
            Write(chosen.Condition, chosen.Condition.Inequality.Printed);
        text.Append(')');
    }

    private void Write(Comparison comparison, string sign)
    {
        Write(comparison.Left);
        text.Append(' ').Append(sign).Append(' ');
        Write(comparison.Right);
    }
}
