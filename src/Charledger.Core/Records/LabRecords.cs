using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records.Columns;
using static Charledger.Core.Records.CommonColumns;

namespace Charledger.Core.Records;

/// <summary>One span of a laboratory's accreditation. A laboratory may have several; an empty end is open.</summary>
internal sealed record LabRow(Id LabId, string Name, string Accreditation, DateOnly ValidFrom, DateOnly? ValidTo) : Row
{
    public string? Scope { get; init; }

    public bool Covers(DateOnly day) => ValidFrom <= day && !(day > ValidTo);
}

/// <summary>Declares the table of <c>labs</c>.</summary>
internal static class LabRecords
{
    private static readonly IdColumn LabId = new("lab_id", "laboratory id, lab code")
    {
        Meaning = "The laboratory's id, which is also the name of its folder.",
        Vague = $"lab, laboratory, {OwnId}",
    };

    private static readonly TextColumn Name = new("name", "lab name, laboratory name")
    {
        Meaning = "The laboratory's name.",
    };

    private static readonly TextColumn Accreditation = new(
        "accreditation",
        "akkreditierung, accréditation, acreditación"
    )
    {
        Meaning = "The standard or certificate that it is accredited under.",
    };

    private static readonly TextColumn Scope = new("scope", "accredited scope, scope of accreditation")
    {
        Meaning = "The values that the accreditation covers, parted by semicolons. Where it is empty, it covers all.",
    };

    public static RecordTable<LabRow> Table { get; } =
        new(RecordKind.Labs)
        {
            Meaning = "One span of a laboratory's accreditation.",
            KeptBy = Keeper.Registry,
            FaultSeverity = Severity.Held,
            Needed = [LabId, Name, Accreditation, ValidFrom],
            Optional = [ValidTo, Scope],
            Read = Lab,
            Key = lab => new(lab.LabId, $"{lab.Accreditation} from {lab.ValidFrom.Iso()}"),
            LongKey = lab => (lab.LabId, lab.ValidFrom.Iso(), lab.Accreditation),
            RowsIn = records => records.Labs,
            SetRows = (records, rows) => records with { Labs = rows },
        };

    private static LabRow Lab(RowCells row)
    {
        var lab = new LabRow(
            row.Id(LabId),
            row.OptionalText(Name) ?? "",
            row.OptionalText(Accreditation) ?? "",
            row.Date(ValidFrom),
            row.OptionalDate(ValidTo)
        )
        {
            Source = row.Source,
            Scope = row.OptionalText(Scope),
        };
        CheckValidity(row, lab.ValidFrom, lab.ValidTo);
        return lab;
    }
}
