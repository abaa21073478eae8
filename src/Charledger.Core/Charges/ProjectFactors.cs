using System.Diagnostics.CodeAnalysis;
using Charledger.Core.Factors;
using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;

namespace Charledger.Core.Charges;

/// <summary>The emission factor that a row is charged by.</summary>
/// <param name="Id">Empty where the row states the factor itself.</param>
internal sealed record EmissionFactor(Id Id, Id Unit, double Kg, Gas? Gas, string? Citation)
{
    /// <summary>The project's row that states it. Null for a factor of the library.</summary>
    public RowSource? StatedIn { get; init; }

    public Percent? UncertaintyPct { get; init; }

    public Dimension? Dimension => Measure.Find(Unit.Text)?.Dimension;

    public string Name => Id.IsEmpty ? "its factor" : $"factor {Id}";
}

/// <summary>Finds the factor that a row names: the project's own if it has one, and otherwise the library's.</summary>
internal sealed class ProjectFactors(RecordSet records)
{
    private const int MostSuggested = 3;

    private readonly Dictionary<Id, EmissionFactor?> known = records.Factors.ToDictionary(
        row => row.FactorId,
        EmissionFactor? (row) => Own(row)
    );

    private readonly HashSet<Id> faulty =
    [
        .. records.Rejected.Where(row => row.Kind == RecordKind.Factors).Select(row => row.Key),
    ];

    private readonly Dictionary<Id, string> advice = [];

    public static Finding Unusable(IActivity row, string problem) =>
        row.Source.Finding("factor-unusable", Severity.Blocking, problem);

    /// <summary>
    /// Null for an unknown id, and for one whose own row is faulty: the library never stands in for that.
    /// </summary>
    public EmissionFactor? Find(Id id)
    {
        if (known.TryGetValue(id, out var factor))
            return factor;
        return known[id] = !faulty.Contains(id) && FactorLibrary.Find(id) is { } published ? Of(published) : null;
    }

    /// <param name="unit">What a factor in the row itself is for, unless the row says otherwise.</param>
    public bool TryFind(
        IActivity row,
        Id unit,
        [NotNullWhen(true)] out EmissionFactor? factor,
        [NotNullWhen(false)] out Finding? fault
    )
    {
        factor = row.FactorId.IsEmpty ? InRow(row, unit) : Find(row.FactorId);
        var problem = factor switch
        {
            null when row.FactorId.IsEmpty => "this row has no factor. Give factor_kg, or a factor_id.",
            null when faulty.Contains(row.FactorId) =>
                $"the row of factor {row.FactorId} in factors is faulty, or there are two that differ. Mend it there.",
            null => $"factor {row.FactorId} is neither in factors nor in the library. {AdviceOn(row.FactorId)}",
            _ when Contradicts(row, factor) =>
                $"this row's own factor_kg or gas differs from that of factor {factor.Id}. Keep one of the two.",
            _ => null,
        };
        fault = problem is null ? null : Unusable(row, problem);
        return fault is null;
    }

    private static EmissionFactor Own(FactorRow row) =>
        new(row.FactorId, row.Unit, row.FactorKg, row.Gas, $"{row.Citation} (factor {row.FactorId}, {row.Source})")
        {
            StatedIn = row.Source,
            UncertaintyPct = row.UncertaintyPct,
        };

    private static EmissionFactor Of(LibraryFactor factor)
    {
        var citation =
            $"{factor.Source}, {factor.Year} (library factor {factor.Id}: {factor.Working()}; {factor.Licence})";
        return new EmissionFactor(factor.Id, factor.Unit, factor.FactorKg, Gas: null, citation);
    }

    private static EmissionFactor? InRow(IActivity row, Id unit) =>
        row.FactorKg is { } kg
            ? new(default, row.FactorUnit.IsEmpty ? unit : row.FactorUnit, kg, row.Gas, Citation: null)
            {
                StatedIn = row.Source,
            }
            : null;

    private static bool Contradicts(IActivity row, EmissionFactor factor)
    {
        var hasOtherValue = row.FactorKg is { } own && own != factor.Kg;
        var hasOtherGas = row.Gas is { } gas && gas != (factor.Gas ?? Gas.CO2e);
        return hasOtherValue || hasOtherGas;
    }

    private string AdviceOn(Id unknown)
    {
        if (advice.TryGetValue(unknown, out var given))
            return given;

        var key = Spelling.Key(unknown.Text);
        var ids = records.Factors.Select(row => row.FactorId).Concat(FactorLibrary.All.Select(factor => factor.Id));
        var near = ids.Where(id => Spelling.Key(id.Text) is var other && (other == key || Spelling.IsSlip(key, other)))
            .Concat(FactorLibrary.Resembling(unknown).Select(factor => factor.Id))
            .Distinct()
            .Take(MostSuggested)
            .ToList();
        var question = near.Count == 0 ? "" : $"Did you mean {string.Join(" or ", near)}? ";
        return advice[unknown] =
            $"{question}Correct the id, or add the factor to factors. "
            + "The portal's Factors page and `charledger factors` list the library.";
    }
}
