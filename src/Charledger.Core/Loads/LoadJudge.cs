using Charledger.Core.Batches;
using Charledger.Core.Carbon;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Stock;

namespace Charledger.Core.Loads;

/// <summary>
/// Decides whether a load that has drawn on its batch's stock is credited, lost, sold for another use or held. One
/// judge serves all the periods that have the same version of the methodology and the same durability.
/// </summary>
internal sealed class LoadJudge(
    JoinedProject project,
    ILoadRules rules,
    int years,
    LoadChecks checks,
    SoilTemperatures temperatures
)
{
    /// <summary>One finding on the injection gives the reasons, which may quote a report that not everyone may read.</summary>
    public static readonly Hold InjectionHeld = new(
        "injection-held",
        "A sample of its injection holds it. The injection's own entry says what would release it."
    );

    private readonly StoredCarbon stored = new(rules.CarbonToCo2);
    private readonly int? monthsToDeliver = rules.MonthsToDeliver?.Count;
    private readonly Dictionary<EndUse, Durability?> durabilities = Enum.GetValues<EndUse>()
        .ToDictionary(endUse => endUse, endUse => rules.DurabilityOf(endUse, years, project.Settings));

    public BatchAssessor Batches { get; } = new(project, rules, years);

    public RequirementChecks Requirements { get; } = new(project, rules.Requirements);

    public Load Judge(DeliveryRow row, Weighing weighing, Tonnes drawn, AssessedBatch batch)
    {
        var held = new Load(row, DeliveryStatus.Held, drawn);

        // No requirement holds a loss, which would only spare it its charges.
        var isInDoubt = batch is { Status: BatchStatus.Held, HoldOfRequirementAlone: null };
        if (checks.HoldOn(row, batch.Batch) is { } hold)
            return held with { Hold = hold };
        if (!isInDoubt && weighing.Hold is { } noMass)
            return held with { Hold = noMass };
        if (row.EndUse is EndUse.Loss or EndUse.Other)
            return isInDoubt ? held : StoringNothing(row, drawn);

        if (durabilities[row.EndUse] is not { } durability)
            return held with { Hold = rules.NotCredited(row.EndUse) };
        var (temperature, typed, noTemperature) = temperatures.At(row, durability.Temperature);
        if ((noTemperature ?? TooLate(row, batch.Batch)) is { } unmet)
            return held with { Hold = unmet };
        if (isInDoubt)
            return held;
        if (batch.HoldOfRequirementAlone is { } required)
            return Load.HeldUnlessLost(row, drawn, required);
        var injection = batch.Batch.InjectionOf(row);
        if (WithoutCarbon(batch, injection) is { } noCarbon)
            return Load.HeldUnlessLost(row, drawn, noCarbon);

        var lost = Tonnes.Min(drawn, weighing.Of(row.Lost) ?? default);
        var carbon = injection is null ? batch.CarbonOn(row.Date) : LeastCarbon(row, batch, injection);
        var durable = durability.Of(batch.MakeUpOf(row), temperature);
        return new Load(row, DeliveryStatus.Credited, drawn)
        {
            Lost = lost,
            Durability = durability,
            Temperature = temperature,
            TemperatureIsTyped = typed,
            Carbon = carbon,
            DurableFraction = durable,
            Stored = stored.Of(drawn - lost, carbon, durable),
        };
    }

    /// <summary>A credited load with another carbon content.</summary>
    public Load AtCarbon(in Load load, Fraction carbon) =>
        load with
        {
            Carbon = carbon,
            Stored = stored.Of(load.Credited, carbon, load.DurableFraction),
        };

    /// <summary>A held injection does not fall back on its batches' carbon, which would hide a poor result.</summary>
    private static Hold? WithoutCarbon(AssessedBatch batch, Injection? injection) =>
        injection switch
        {
            null => batch.HoldOnOtherLoads,
            { Holds.Count: > 0 } => InjectionHeld,
            _ => null,
        };

    /// <summary>
    /// The least that a row adds to its blend, and so what it is taken to store if a requirement holds it. Otherwise
    /// <see cref="InjectedBlend"/> settles its carbon.
    /// </summary>
    private static Fraction LeastCarbon(DeliveryRow row, AssessedBatch batch, Injection injection)
    {
        var ofBlend = injection.MeanCarbon!.Value.AsFraction;
        return batch.MeasuredOn(row.Date) is { } own && own.Value < ofBlend.Value ? own : ofBlend;
    }

    private static Load StoringNothing(DeliveryRow row, Tonnes drawn) =>
        row.EndUse == EndUse.Loss
            ? new Load(row, DeliveryStatus.Loss, drawn) { Lost = drawn }
            : new Load(row, DeliveryStatus.Other, drawn);

    private Hold? TooLate(DeliveryRow row, Batch batch)
    {
        if (monthsToDeliver is not { } months || batch.Row is not { } made || row.Date <= made.End.AddMonths(months))
            return null;
        return new Hold(
            "delivered-too-late",
            $"It is dated over {months} months after its batch's end on {made.End.Iso()}. "
                + "Only a corrected date releases it."
        );
    }
}
