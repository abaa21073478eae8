using Charledger.Core.Charges;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Statements;

namespace Charledger.Core.Methodologies.Acr.Parameters;

/// <summary>One of the protocol's equations, and where its tonnes go.</summary>
/// <param name="Numbers">As the protocol numbers it.</param>
internal sealed record Equation(string Numbers, Account Account, string Category)
{
    /// <summary>Our copy of the protocol has lost its formulas. Each was rebuilt from its list of variables.</summary>
    public string Citation => $"{AcrIbiBiochar.Name}, Eq. {Numbers} (rebuilt)";
}

/// <summary>
/// One product in an equation, for one feedstock on one day. It notes where each parameter came from and which are missing,
/// so that a formula can be written out whole and judged afterwards.
/// </summary>
/// <param name="settings">The feedstock's, then the project's.</param>
internal sealed class Term(
    Equation equation,
    Id feedstock,
    DateOnly day,
    IReadOnlyList<BaselineSettings> settings,
    AcrFindings findings
)
{
    private readonly List<string> sources = [];
    private readonly List<string> missing = [];

    /// <summary>The kind of site: what is set for the feedstock, or else for the project.</summary>
    public BaselineSettings Site { get; } =
        new()
        {
            Climate = settings.Select(each => each.Climate).FirstOrDefault(value => value is not null),
            Landfill = settings.Select(each => each.Landfill).FirstOrDefault(value => value is not null),
            Bioenergy = settings.Select(each => each.Bioenergy).FirstOrDefault(value => value is not null),
        };

    public bool IsIncomplete => missing.Count > 0;

    public Factor this[Parameter parameter] => new($"{parameter.Name} ({parameter.Unit})", ValueOf(parameter));

    /// <summary>Not a number where it is missing, and then <see cref="Charge"/> gives nothing.</summary>
    public double ValueOf(Parameter parameter)
    {
        var stated = settings
            .Select(each => each.Parameters?.GetValueOrDefault(parameter.Key))
            .FirstOrDefault(value => value is not null);
        if ((stated?.On(day) ?? parameter.Default(Site)) is not { } value)
        {
            Lacks(parameter.PickedBy ?? $"parameters.{parameter.Key} ({parameter.Unit})");
            return double.NaN;
        }

        sources.Add($"{parameter.Key} {value.Show(9)}: {stated?.Source ?? parameter.DefaultSource}");
        return value;
    }

    public void Lacks(string key) => missing.Add(key);

    /// <summary>Null, with a finding, where a parameter is missing.</summary>
    public Charge? Charge(
        string id,
        Factor[] factors,
        Timing timing,
        RowSource source,
        Id batch = default,
        string? note = null
    )
    {
        if (!IsIncomplete)
        {
            return new Charge(id, equation.Account, equation.Category, factors, timing, source)
            {
                BatchId = batch,
                Citation = string.Join("; ", Cited(note)),
            };
        }

        findings.Lacking(equation, feedstock, missing);
        return null;
    }

    private IEnumerable<string> Cited(string? note) =>
        sources.Prepend(equation.Citation).Append(note).OfType<string>().Distinct();
}
