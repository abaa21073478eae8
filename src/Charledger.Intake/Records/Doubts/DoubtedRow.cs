using Charledger.Core.Findings;
using Charledger.Core.Records;
using Charledger.Intake.Records.Rows;

namespace Charledger.Intake.Records.Doubts;

/// <summary>A row with a doubt on it, and what must become of it so that the doubt cannot raise the credits.</summary>
/// <param name="Record">Null if the row could not be read either.</param>
/// <param name="Identity">What stands for it if it is left out.</param>
internal sealed record DoubtedRow(RowDoubt Doubt, Row? Record, RejectedRow Identity)
{
    /// <summary>What else is wrong with it.</summary>
    public IReadOnlyList<RowFault> Faults { get; init; } = [];

    /// <summary>What it takes back.</summary>
    public ReversalRow? Reversal { get; init; }

    /// <summary>Whether it counts as it stands, because it can only lower the credits.</summary>
    public bool IsKept =>
        (Doubt.Kind, Record) switch
        {
            (DoubtKind.Subtotal, _) or (_, null) => false,

            // A loss stores nothing whatever its other values are.
            (_, DeliveryRow load) => load.IsAllLost(),
            (DoubtKind.ValueUnsure, _) => false,
            (_, var row) => Identity.Kind.Table().IsOnlyACharge(row),
        };

    /// <summary>
    /// A test or a factor may raise the credits both by counting and by being left out, so it blocks.
    /// </summary>
    public Severity Severity =>
        Record switch
        {
            _ when IsKept || Doubt.Kind == DoubtKind.Subtotal => Severity.Warning,
            EmissionRow { Category: Category.Avoided } => Severity.Held,
            _ => Identity.Kind.FaultSeverity(),
        };

    public string Message =>
        (Severity, Identity.Kind) switch
        {
            _ when Doubt.IsForMapping => $"{Doubt.Cause}. {Doubt.Remedy}",
            _ when Doubt.Kind == DoubtKind.Subtotal =>
                $"the row is taken as a subtotal, and left out: {Doubt.Cause}. If it is a record, {Doubt.Remedy}.",
            (Severity.Warning, _) => $"{Doubt.Cause}. It still counts, because leaving it out would raise the credits. "
                + $"If it should count, {Doubt.Remedy}; if not, delete the row.",
            (Severity.Blocking, _) => $"{Doubt.Cause}. Counting it and leaving it out could each raise the credits. "
                + $"If it should count, {Doubt.Remedy}; if not, delete the row.",
            (_, RecordKind.Samples) => $"{Doubt.Cause}. The sample and its {SampledNoun} are held. "
                + $"If it should count, {Doubt.Remedy}; if not, ask the registry to set it aside.",
            _ => $"{Doubt.Cause}. It is "
                + $"held{(HeldLoad is null ? "" : ", but still draws on its batch's stock")}. "
                + $"If it should count, {Doubt.Remedy}; if not, delete the row.",
        };

    /// <summary>
    /// A held load may have left the yard, so it stays among the loads. The tonnes of a subtotal are there already.
    /// </summary>
    public DeliveryRow? HeldLoad => !Doubt.IsOfSubtotal && !IsKept ? Record as DeliveryRow : null;

    private string SampledNoun =>
        Identity is { BatchId.IsEmpty: true, DeliveryId.IsEmpty: false } ? "injection" : "batch";

    /// <summary>
    /// Whether a sound row with its id or ticket takes its place. A log also lists a load and then its voiding, so a
    /// void row is replaced only by a later one with another amount.
    /// </summary>
    public bool IsReplacedBy(Row sound) =>
        Severity == Severity.Held
        && (Doubt.Kind, Record, sound) switch
        {
            (DoubtKind.Superseded, _, _) => true,
            (DoubtKind.Void, DeliveryRow { Amount: > 0 } old, DeliveryRow load) => load.Source.Row > old.Source.Row
                && load.Amount != old.Amount,
            _ => false,
        };
}
