using Charledger.Core.Projects;
using Charledger.Core.Records;

namespace Charledger.Core.Credits;

/// <summary>How the deduction for uncertainty was found, and which inputs matter.</summary>
/// <param name="SigmaTco2e">One standard deviation of net by variance propagation, whichever method is used.</param>
/// <param name="Inputs">The largest first; <paramref name="InputsNotListed"/> are smaller still.</param>
internal sealed record Uncertainty(
    UncertaintyMethod Method,
    double SigmaTco2e,
    int? Seed,
    int? Draws,
    IReadOnlyList<InputLine> Inputs,
    int InputsNotListed
)
{
    /// <summary>With inputs that add nothing to the deduction, each at its place in the ranking.</summary>
    public Uncertainty Ranking(IEnumerable<SensitivityLine> others)
    {
        var lines = others.Select(other => new InputLine(
            other.Name,
            other.Tco2e,
            SigmaTco2e: 0,
            other.SwingTco2e,
            other.Minor,
            Source: null
        ));
        return this with { Inputs = [.. Inputs.Concat(lines).OrderByDescending(input => input.SwingTco2e)] };
    }
}

/// <param name="SwingTco2e">What ±20 % of the input does to net.</param>
/// <param name="Minor">Whether that is under 1 % of net.</param>
internal sealed record InputLine(
    string Name,
    double Tco2e,
    double SigmaTco2e,
    double SwingTco2e,
    bool Minor,
    RowSource? Source
);
