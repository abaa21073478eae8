using Charledger.Core.Charges;
using Charledger.Core.Equations;
using Charledger.Core.Projects;
using Charledger.Core.Records;

namespace Charledger.Core.Methodologies.Acr.Inputs;

/// <summary>
/// A charge under one equation, for one feedstock on one day, while it is being written. It notes where each parameter
/// came from and which are missing, so that a formula can be written out whole and judged afterwards.
/// </summary>
/// <param name="settings">The feedstock's, then the project's.</param>
internal sealed class ChargeDraft(
    AcrEquation equation,
    Id feedstock,
    DateOnly day,
    IReadOnlyList<(string Place, BaselineSettings Values)> settings,
    AcrFindings findings
)
{
    private readonly List<string> sources = [];
    private readonly List<string> missing = [];

    /// <summary>The kind of site: what is set for the feedstock, or else for the project.</summary>
    public BaselineSettings Site { get; } =
        new()
        {
            Climate = settings.Select(each => each.Values.Climate).FirstOrDefault(value => value is not null),
            Landfill = settings.Select(each => each.Values.Landfill).FirstOrDefault(value => value is not null),
            Bioenergy = settings.Select(each => each.Values.Bioenergy).FirstOrDefault(value => value is not null),
        };

    public bool IsIncomplete => missing.Count > 0;

    /// <summary>
    /// The project's own value, or else the protocol's. Where there is neither it is not a number, and
    /// <see cref="Finish"/> gives nothing.
    /// </summary>
    public Expression this[SiteParameter wanted]
    {
        get
        {
            if (Stated(wanted) is { } stated)
                return stated;
            if (wanted.Default(Site) is { } value)
                return Cited(wanted.Of(value, wanted.DefaultSource!), wanted.DefaultSource!.Section);

            Lacks(wanted.PickedBy ?? $"parameters.{wanted.Key} ({wanted.Unit})");
            return double.NaN;
        }
    }

    public ChargeFactor FactorOf(SiteParameter wanted) => new($"{wanted.Label} ({wanted.Unit})", this[wanted]);

    public void Lacks(string key) => missing.Add(key);

    /// <summary>Null, with a finding, where a parameter is missing.</summary>
    public Charge? Finish(
        string id,
        ChargeFactor[] factors,
        Timing timing,
        RowSource source,
        Id batch = default,
        string? note = null
    )
    {
        if (IsIncomplete)
        {
            findings.Lacking(equation, feedstock, missing);
            return null;
        }

        var cited = sources.Prepend(equation.Citation).Append(note).OfType<string>().Distinct();
        return new Charge(id, equation.Account, equation.Category, factors, timing, source)
        {
            BatchId = batch,
            Citation = string.Join("; ", cited),
        };
    }

    private Parameter? Stated(SiteParameter wanted)
    {
        foreach (var (place, values) in settings)
        {
            if (values.Parameters?.GetValueOrDefault(wanted.Key) is not { } stated)
                continue;
            var source = Citation.Project($"{place}.parameters.{wanted.Key}: {stated.Source}");
            return Cited(wanted.Of(stated.On(day), source), stated.Source);
        }

        return null;
    }

    private Parameter Cited(Parameter parameter, string source)
    {
        sources.Add($"{parameter.Name} {parameter}: {source}");
        return parameter;
    }
}
