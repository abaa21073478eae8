namespace Charledger.Core.Equations;

/// <summary>A way of spelling out an expression. This class places the operators and the brackets.</summary>
internal abstract class Notation
{
    protected abstract OperatorSpelling SpellingOf(Operation operation);

    protected abstract void WriteText(string text);

    protected abstract void WriteNumber(double value);

    protected abstract void WriteNamed(Named named);

    protected abstract void WriteChoice(Choice choice);

    protected void Write(Expression expression)
    {
        switch (expression)
        {
            case Named named:
                WriteNamed(named);
                break;
            case Choice choice:
                WriteChoice(choice);
                break;
            case Operation operation:
                WriteOperation(operation);
                break;
            default:
                WriteNumber(expression.Value);
                break;
        }
    }

    private void WriteOperation(Operation operation)
    {
        var spelling = SpellingOf(operation);
        WriteText(spelling.Before);
        for (var index = 0; index < operation.Parts.Count; index++)
        {
            if (index > 0)
                WriteText(spelling.Between);
            var isFirstOfSeveral = index == 0 && operation.Parts.Count > 1;
            WriteOperand(operation.Parts[index], operation.Operator.Precedence, isFirstOfSeveral);
        }

        WriteText(spelling.After);
    }

    private void WriteOperand(Expression operand, Precedence outer, bool isFirstOfSeveral)
    {
        var inner = operand is Operation operation ? operation.Operator.Precedence : Precedence.Function;

        // a − b − c is worked out from the left, so only a later operand of the same precedence needs brackets.
        var bindsTooLoosely = isFirstOfSeveral ? inner < outer : inner <= outer;
        var needsBrackets = outer != Precedence.Function && bindsTooLoosely;
        if (needsBrackets)
            WriteText("(");
        Write(operand);
        if (needsBrackets)
            WriteText(")");
    }
}
