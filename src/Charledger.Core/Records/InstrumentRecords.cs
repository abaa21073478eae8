using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records.Columns;
using static Charledger.Core.Records.CommonColumns;

namespace Charledger.Core.Records;

/// <summary>One certificate of a scale or a meter. An instrument has a row for each time that it was certified.</summary>
internal sealed record InstrumentRow(Id InstrumentId, string Kind, DateOnly ValidFrom, DateOnly ValidTo) : Row
{
    public string? Certificate { get; init; }

    public bool Covers(DateOnly day) => ValidFrom <= day && day <= ValidTo;
}

/// <summary>Declares the table of <c>instruments</c>.</summary>
internal static class InstrumentRecords
{
    private static readonly IdColumn InstrumentId = new("instrument_id", "instrument, scale, weighbridge")
    {
        Meaning = "The instrument's own id, which loads name as their scale_id.",
        Vague = $"serial number, {OwnId}",
    };

    private static readonly TextColumn Kind = new("kind", "type, instrument type")
    {
        Meaning = "What it is, such as a weighbridge.",
    };

    private static readonly TextColumn Certificate = new("certificate", "certificate no, certificate number")
    {
        Meaning = "The number of its calibration certificate.",
    };

    public static RecordTable<InstrumentRow> Table { get; } =
        new(RecordKind.Instruments)
        {
            Meaning = "One certificate of a scale or another instrument.",
            KeptBy = Keeper.Developer,
            FaultSeverity = Severity.Held,
            Needed = [InstrumentId, Kind, ValidFrom, ValidTo],
            Optional = [Certificate],
            OtherNames = "scales, calibrations",
            YieldsToOtherKinds = true,
            Subject = "instrument certificate calibration",
            IsOfTests = true,
            Read = Instrument,
            Key = instrument => new(instrument.InstrumentId, $"from {instrument.ValidFrom.Iso()}"),
            RowsIn = records => records.Instruments,
            SetRows = (records, rows) => records with { Instruments = rows },
        };

    private static InstrumentRow Instrument(RowCells row)
    {
        var instrument = new InstrumentRow(row.Id(InstrumentId), row.Text(Kind), row.Date(ValidFrom), row.Date(ValidTo))
        {
            Source = row.Source,
            Certificate = row.OptionalText(Certificate),
        };
        CheckValidity(row, instrument.ValidFrom, instrument.ValidTo);
        return instrument;
    }
}
