using System.Text.Json.Serialization;
using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records.Columns;
using static Charledger.Core.Records.CommonColumns;

namespace Charledger.Core.Records;

[JsonConverter(typeof(KebabCase<WellStorage>))]
internal enum WellStorage
{
    SaltCavern,
    Reservoir,
}

/// <summary>One permit of an injection well. A well has a row for each.</summary>
internal sealed record WellRow(Id WellId, string Permit, DateOnly ValidFrom, DateOnly ValidTo, WellStorage Storage)
    : Row
{
    public bool? RecoversHydrocarbons { get; init; }

    public bool Covers(DateOnly day) => ValidFrom <= day && day <= ValidTo;
}

/// <summary>Declares the table of <c>wells</c>.</summary>
internal static class WellRecords
{
    public static readonly IdColumn WellId = new("well_id", "well, injection well")
    {
        IsLabel = true,
        Meaning = "The well into which bio-oil is injected.",
    };

    private static readonly IdColumn OwnWellId = WellId.AsOwnId(OwnId, "The well's own id.");

    private static readonly TextColumn Permit = new("permit", "permit no, permit number")
    {
        Meaning = "The number of its permit to inject.",
    };

    private static readonly WordColumn<WellStorage> Storage = new(
        "storage",
        "storage type, formation type",
        (WellStorage.SaltCavern, "salt-cavern, cavern"),
        (WellStorage.Reservoir, "reservoir, permeable reservoir")
    )
    {
        Meaning = "What holds the bio-oil underground.",
    };

    private static readonly WordColumn<bool> Recovers = new(
        "recovers_hydrocarbons",
        "recovers oil or gas, oil recovery, oil or gas recovery, hydrocarbon recovery, enhanced oil recovery, eor",
        YesAndNo
    )
    {
        Meaning = "Whether the well is used to recover oil or gas.",
        MustNotBeMissed = true,
    };

    public static RecordTable<WellRow> Table { get; } =
        new(RecordKind.Wells)
        {
            Meaning = "One permit of an injection well.",
            KeptBy = Keeper.Developer,
            FaultSeverity = Severity.Held,
            Needed = [OwnWellId, Permit, ValidFrom, ValidTo, Storage],
            Optional = [Recovers],
            YieldsToOtherKinds = true,
            Subject = "well permit",
            Read = Well,
            Key = well => new(well.WellId, $"from {well.ValidFrom.Iso()}"),
            RowsIn = records => records.Wells,
            SetRows = (records, rows) => records with { Wells = rows },
        };

    private static WellRow Well(RowCells row)
    {
        var well = new WellRow(
            row.Id(OwnWellId),
            row.Text(Permit),
            row.Date(ValidFrom),
            row.Date(ValidTo),
            row.Word(Storage)
        )
        {
            Source = row.Source,
            RecoversHydrocarbons = row.OptionalWord(Recovers),
        };
        CheckValidity(row, well.ValidFrom, well.ValidTo);
        return well;
    }
}
