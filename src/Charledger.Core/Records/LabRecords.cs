using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records.Columns;
using static Charledger.Core.Records.CommonColumns;

namespace Charledger.Core.Records;

/// <summary>One span of a laboratory's accreditation. A laboratory may have several; an empty end is open.</summary>
internal sealed record LabRow(Id LabId, string Name, string Accreditation, DateOnly ValidFrom, DateOnly? ValidTo) : Row;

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

    private static readonly DateColumn ValidFrom = new("valid_from", "accredited from, from, start, gültig ab")
    {
        Meaning = "The first day of the accreditation.",
    };

    private static readonly DateColumn ValidTo = new(
        "valid_to",
        "valid until, valid through, accredited to, accredited until, to, until, end, expires, expiry, gültig bis"
    )
    {
        Meaning = "The last day of the accreditation, if it has one.",
        LastYear = 9999,
    };

    public static RecordTable<LabRow> Table { get; } =
        new(RecordKind.Labs)
        {
            Meaning = "One span of a laboratory's accreditation.",
            KeptBy = Keeper.Registry,
            FaultSeverity = Severity.Held,
            Needed = [LabId, Name, Accreditation, ValidFrom],
            Optional = [ValidTo],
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
        };
        if (!row.HasFault && lab.ValidTo < lab.ValidFrom)
            row.Fault("out-of-range", ValidTo, "valid_to is before valid_from. Correct one of the dates.");
        return lab;
    }
}
