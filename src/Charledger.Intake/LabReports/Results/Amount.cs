using System.Globalization;
using Charledger.Core.Labs;
using Charledger.Intake.LabReports.Grid;

namespace Charledger.Intake.LabReports.Results;

/// <summary>A value in the unit of its key.</summary>
/// <param name="Rounding">How far the printed digits may be from what was measured.</param>
/// <param name="Cell">Where it, or the figure that it chiefly rests on, is printed.</param>
internal sealed record Amount(double Value, double Rounding, ReportCell Cell)
{
    /// <summary>All of any printed figure, and none of the noise of arithmetic.</summary>
    private const int DecimalsKept = 10;

    /// <summary>What was printed, where that is more than its cell.</summary>
    public string? Printed { get; init; }

    public string? DerivedFrom { get; init; }

    public Derivation? Derivation { get; init; }

    /// <summary>Set where it is only a limit of the true value.</summary>
    public BoundKind? Bound { get; init; }

    public string? Method { get; init; }

    public bool IsDryDensity { get; init; }

    public bool IsUpperLimit => Bound == BoundKind.Below;

    public double Least => IsUpperLimit ? 0 : Value - Rounding;
    public double Most => Value + Rounding;

    /// <summary>What is left of 100 %. The rest of a limit is a limit from the other side.</summary>
    public Amount Rest(FormattableString how) =>
        Derive(100 - Value, Rounding, how) with
        {
            Bound = Bound switch
            {
                BoundKind.Below => BoundKind.Above,
                BoundKind.Above => BoundKind.Below,
                _ => null,
            },
        };

    public Amount Derive(double value, double rounding, FormattableString how) =>
        this with
        {
            Value = value,
            Rounding = rounding,
            DerivedFrom = (DerivedFrom is null ? "" : DerivedFrom + "; ") + FormattableString.Invariant(how),
        };

    public Amount Times(double factor) =>
        factor == 1 ? this : this with { Value = Value * factor, Rounding = Rounding * factor };

    /// <summary>Whether the two differ by more than their rounding and the given scatter.</summary>
    public bool Contradicts(Amount other, double scatter) =>
        Least > other.Most + scatter || other.Least > Most + scatter;

    public LabValue ToLabValue() =>
        new(Math.Round(Value, DecimalsKept), Printed ?? Cell.Text, Cell.Source)
        {
            Place = Cell.Place,
            DerivedFrom = DerivedFrom,
            Derivation = Derivation,
            Bound = Bound,
            Method = Method,
            IsDry = IsDryDensity ? true : null,
        };

    public override string ToString() => Value.ToString("0.####", CultureInfo.InvariantCulture);
}
