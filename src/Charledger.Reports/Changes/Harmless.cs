using System.Text.Json;
using System.Text.Json.Nodes;
using Charledger.Core;
using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Core.Records;

namespace Charledger.Reports.Changes;

/// <summary>
/// The changes that by themselves can only lower the credits or leave them alone. Any other is listed for the verifier.
/// </summary>
internal static class Harmless
{
    public static bool Removal(Fact fact) =>
        fact.Content switch
        {
            DeliveryRow load => load is { EndUse: not (EndUse.Loss or EndUse.Other), Lost: 0 },
            EmissionRow emission => emission.Category == Category.Avoided,
            LabRow or ReviewRow or CoproductRow or PeriodSettings or ProjectSettings => true,
            _ => false,
        };

    /// <param name="field">The name that it has in JSON.</param>
    public static bool Change(Fact fact, string field, JsonNode? before, JsonNode? after)
    {
        // A project that had never chosen only listed its requirements, which is the most lenient choice.
        if (before is null)
        {
            return (fact.Content, field)
                is
                    (LabSample or DrawRow, _)
                    or
                    (_, "evidence")
                    or
                    (ProjectSettings, "requirements");
        }

        if (before.GetValueKind() != JsonValueKind.Number || after?.GetValueKind() != JsonValueKind.Number)
        {
            return before.GetValueKind() == JsonValueKind.String
                && new Id(before.ToString()) == (after?.ToString() ?? "");
        }

        var rose = after.GetValue<double>() > before.GetValue<double>();
        return (fact.Content, field) switch
        {
            (EmissionRow { Category: Category.Avoided }, "quantity" or "factorKg") => !rose,
            (EmissionRow, "quantity" or "factorKg") or (FlueRow or MethaneRow, _) or (Row, "uncertaintyPct") => rose,
            (EquipmentRow, "lifetimeYears") => !rose,
            (TripRow or EquipmentRow, _) => rose,
            (DeliveryRow { EndUse: EndUse.Loss or EndUse.Other }, _) => false,
            (BatchRow or RunRow or DeliveryRow, "amount" or "bulkDensityTM3") => !rose,
            (BatchRow or RunRow or DeliveryRow or TemperatureRow, "moisturePct" or "lost" or "soilTempC") => rose,
            (ProjectSettings, "discountPct" or "bufferPct" or "drawsPerMonth") => rose,
            _ => false,
        };
    }
}
