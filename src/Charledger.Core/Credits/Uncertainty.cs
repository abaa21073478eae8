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
);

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
