using System.Text.Json.Serialization;
using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records.Columns;
using static Charledger.Core.Records.CommonColumns;

namespace Charledger.Core.Records;

[JsonConverter(typeof(KebabCase<Fate>))]
internal enum Fate
{
    Soil,
    Burned,
    Bioenergy,
    Landfill,
    Lagoon,
    Other,
}

internal sealed record FeedstockRow(Id BatchId, Id Feedstock, Percent CarbonPct, Fate Fate) : Row
{
    public double? DryT { get; init; }

    public Percent? YieldPct { get; init; }

    public Percent? RetainedPct { get; init; }

    public double? ReplacementKgPerT { get; init; }

    /// <summary>Its column <c>source</c>: who supplied it, or where it came from.</summary>
    public string? Origin { get; init; }
}

/// <summary>Declares the table of <c>feedstocks</c>.</summary>
internal static class FeedstockRecords
{
    private static readonly NumberColumn Carbon = new(
        "carbon_pct",
        "carbon, carbon content, kohlenstoff, kohlenstoffgehalt, carbone, carbono",
        UnitSet.Percent
    )
    {
        Meaning = "The carbon in the feedstock, as a share of its dry mass.",
        Vague = "c",
        Qualifiers = "content total dry basis mass matter db dm",
        IsRarelyUnderOne = true,
    };

    private static readonly NumberColumn DryMass = new(
        "dry_t",
        "dry, dry mass, dry weight, trockenmasse, masse sèche, masa seca",
        UnitSet.Tonnes
    )
    {
        Meaning = "The dry mass of this feedstock that went into the batch.",
        Qualifiers = "amount quantity mass weight input",
        IsAdditive = true,
    };

    private static readonly NumberColumn Yield = new(
        "yield_pct",
        "yield, biochar yield, ausbeute, rendement, rendimiento",
        UnitSet.Percent
    )
    {
        Meaning = "The dry biochar made, as a share of the dry feedstock. It may stand for the dry mass.",
        Qualifiers = "dry mass char conversion",
        Never = 0,
        IsRarelyUnderOne = true,
    };

    private static readonly NumberColumn Retained = new(
        "retained_pct",
        "retained, carbon retained, retention",
        UnitSet.Percent
    )
    {
        Meaning = "The share of its carbon that would have stayed stored without the project.",
        Vague = "stored anyway",
        Qualifiers = "carbon c share rate after beyond 15 years",
    };

    private static readonly NumberColumn Replacement = new(
        "replacement_kg_per_t",
        "replacement, replacement emissions",
        UnitSet.PerThousand
    )
    {
        Meaning = "The emissions of whatever replaces a dry tonne of it in its former use.",
        Vague = "leakage, substitution",
        Qualifiers = "factor emission emissions dry",
    };

    private static readonly WordColumn<Fate> FateOtherwise = new(
        "fate",
        "baseline fate, counterfactual fate, alternative fate, verbleib",
        (Fate.Soil, "soil"),
        (Fate.Burned, "burned, burnt, burn, burning, open burn, open burning"),
        (Fate.Bioenergy, "bioenergy"),
        (Fate.Landfill, "landfill, landfilled"),
        (Fate.Lagoon, "lagoon"),
        (Fate.Other, "other")
    )
    {
        Meaning = "What would have happened to it without the project.",
        Vague = "counterfactual, baseline, alternative use",
        Qualifiers = "scenario",
    };

    private static readonly TextColumn Origin = new("source", "origin, supplier, herkunft, origine, origen")
    {
        IsLabel = true,
        Meaning = "Who supplied the feedstock, or where it came from.",
    };

    public static RecordTable<FeedstockRow> Table { get; } =
        new(RecordKind.Feedstocks)
        {
            Meaning = "One of the feedstocks that a batch was made from.",
            KeptBy = Keeper.Developer,
            FaultSeverity = Severity.Blocking,
            Needed = [Feedstock, BatchId, Carbon, FateOtherwise],
            Optional = [DryMass, Yield, Retained, Replacement, Origin],
            OtherNames = "feedstock",
            Subject = "feedstock biomass",
            Read = FeedstockOfBatch,
            Key = feedstock => new(feedstock.BatchId, feedstock.Feedstock),
            KeyOfRejected = row => new(row.BatchId, row.Key),
            RowsIn = records => records.Feedstocks,
            SetRows = (records, rows) => records with { Feedstocks = rows },
        };

    private static FeedstockRow FeedstockOfBatch(RowCells row) =>
        new(row.Id(BatchId), row.Id(Feedstock), row.Percentage(Carbon), row.Word(FateOtherwise))
        {
            Source = row.Source,
            DryT = row.OptionalNumber(DryMass),
            YieldPct = row.OptionalPercentage(Yield),
            RetainedPct = row.OptionalPercentage(Retained),
            ReplacementKgPerT = row.OptionalNumber(Replacement),
            Origin = row.OptionalText(Origin),
        };
}
