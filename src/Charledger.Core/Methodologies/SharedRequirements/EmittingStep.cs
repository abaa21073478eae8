using Charledger.Core.Charges;
using Charledger.Core.Records;

namespace Charledger.Core.Methodologies.SharedRequirements;

/// <summary>When a step of a project's life cycle takes place.</summary>
internal enum Occasion
{
    Production,
    Delivery,

    /// <summary>Once for the whole project, so an earlier period may have borne all of it.</summary>
    Once,
}

/// <summary>A step that emits in almost every project.</summary>
/// <param name="Part">What a waiver calls it.</param>
/// <param name="Label">What a sentence calls it.</param>
internal sealed record EmittingStep(string Part, string Label, Occasion Occasion, Func<Charge, bool> IsChargedBy)
{
    /// <summary>Flue gas is charged as operations, but says nothing of the fuel and electricity that were used.</summary>
    public static EmittingStep Operations { get; } =
        new("operations", "operations", Occasion.Production, charge =>
            IsOf(Category.Operations, charge) && charge.ErrsWith != FlueCharges.ErrorGroup
        );

    public static EmittingStep FeedstockTransport { get; } =
        new("feedstock-transport", "transport of feedstock", Occasion.Production, charge =>
            charge.Carries == Cargo.Feedstock
        );

    public static EmittingStep ProductTransport { get; } =
        new("product-transport", "transport of product", Occasion.Delivery, charge => charge.Carries == Cargo.Product);

    public static EmittingStep Establishment { get; } =
        new("establishment", "establishment", Occasion.Once, charge => IsOf(Category.Establishment, charge));

    public static EmittingStep EndOfLife { get; } =
        new("end-of-life", "end-of-life", Occasion.Once, charge => IsOf(Category.EndOfLife, charge));

    public static IReadOnlyList<EmittingStep> All { get; } =
    [Operations, FeedstockTransport, ProductTransport, Establishment, EndOfLife];

    public string Named => Label == Part ? Label : $"{Label} (the part {Part})";

    private static bool IsOf(Category category, Charge charge) => charge.Category == category.Word();
}
