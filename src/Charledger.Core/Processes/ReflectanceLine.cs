namespace Charledger.Core.Processes;

/// <summary>Means and standard deviations of the share of readings at 2 % or more, and of the residual share.</summary>
/// <param name="Ceiling">For an estimated batch, the product of the two means over its own samples.</param>
internal sealed record ReflectanceLine(
    int N,
    double RoFraction,
    double RoSigma,
    double Residual,
    double ResidualSigma,
    double? Ceiling
);
