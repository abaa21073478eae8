using Charledger.Core.Carbon;
using Charledger.Core.Equations;
using Charledger.Core.Loads;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>
/// The columns that give a load's durable fraction F: one for each step of its equation, and one for F.
/// </summary>
internal sealed class DurableFractionColumns
{
    private readonly Dictionary<Equation, WorksheetColumn> steps = [];
    private readonly ConstantsSheet constants;
    private readonly BatchesSheet batches;
    private readonly WorksheetColumn fraction;

    public DurableFractionColumns(
        Worksheet deliveries,
        WorkbookScope scope,
        ConstantsSheet constants,
        BatchesSheet batches
    )
    {
        this.constants = constants;
        this.batches = batches;
        foreach (var durability in scope.Account.CreditedDurabilities())
        {
            deliveries.Sentences.Add($"F = {durability.InSymbols} ({durability.Citation}).");
            var named = Expression.NamedIn([durability.Equation]);
            foreach (var step in named.OfType<Equation>().Where(step => !steps.ContainsKey(step)))
                steps[step] = deliveries.Number(step.Name, Formats.Ratio);
        }

        fraction = deliveries.Number("Durable fraction F", Formats.Ratio);
    }

    /// <param name="temperature">Null where the equation needs none.</param>
    public Area Add(Line line, Durability durability, BatchStock stock, Area? temperature)
    {
        return line.Set(fraction, constants.FormulaOf(durability.Bounded, CellOf));

        FormulaPart CellOf(Named named) =>
            named switch
            {
                Equation step when line.At(steps[step]).Kind != CellKind.Empty => line[steps[step]],
                Equation step => line.Set(steps[step], constants.FormulaOf(step.Body, CellOf)),
                _ when named == StorageConditions.Symbols.Temperature => temperature!,
                _ => batches.CellOf((Variable)named, stock),
            };
    }
}
