namespace Charledger.Intake.Values;

/// <summary>What the values of a column, or of a file, show about how it writes numbers or dates.</summary>
/// <typeparam name="TStyle">A decimal mark, or an order of day and month.</typeparam>
internal sealed class Evidence<TStyle>
    where TStyle : struct, Enum
{
    private TStyle? first;

    /// <summary>Whether some values can be read only in one style, and some only in another.</summary>
    public bool IsMixed { get; private set; }

    /// <summary>The one style that the values prove. Null where none proves any, or they are mixed.</summary>
    public TStyle? Style => IsMixed ? null : first;

    public void Add(TStyle? proved)
    {
        if (proved is not { } style)
            return;

        first ??= style;
        IsMixed |= !EqualityComparer<TStyle>.Default.Equals(first.Value, style);
    }
}
