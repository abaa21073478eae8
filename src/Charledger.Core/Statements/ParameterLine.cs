using Charledger.Core.Equations;

namespace Charledger.Core.Statements;

/// <summary>A constant that a period was worked out with.</summary>
/// <param name="Name">The workbook's formulas know it by this name too.</param>
/// <param name="Unit">Empty for a pure number.</param>
/// <param name="Source">The document, and the place in it.</param>
internal sealed record ParameterLine(
    string Name,
    string Meaning,
    double Value,
    string Unit,
    string Source,
    Authority Authority
)
{
    public static ParameterLine Of(Parameter parameter) =>
        new(
            parameter.Name,
            parameter.Meaning,
            parameter.Value,
            parameter.Unit,
            parameter.Source.ToString(),
            parameter.Source.Authority
        );
}
