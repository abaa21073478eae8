using System.Globalization;
using Charledger.Core.Records;
using Charledger.Intake.Records.Columns;
using static Charledger.Intake.Records.Layouts.CommonColumns;

namespace Charledger.Intake.Records.Layouts;

/// <summary>The tables that the registry keeps beside <c>project.json</c>.</summary>
internal static class RegistryLayouts
{
    private static readonly IdColumn LabId = new("lab_id", "laboratory id, lab code")
    {
        Vague = $"lab, laboratory, {OwnId}",
    };
    private static readonly TextColumn Name = new("name", "lab name, laboratory name");
    private static readonly TextColumn Accreditation = new(
        "accreditation",
        "akkreditierung, accréditation, acreditación"
    );
    private static readonly DateColumn ValidFrom = new("valid_from", "accredited from, from, start, gültig ab");
    private static readonly DateColumn ValidTo = new(
        "valid_to",
        "valid until, valid through, accredited to, accredited until, to, until, end, expires, expiry, gültig bis"
    )
    {
        LastYear = 9999,
    };

    private static readonly IdColumn RequestId = new("request_id", "request") { Vague = OwnId };
    private static readonly DateColumn Shown = DateAlso("request date");

    private static readonly TextColumn Month = new("month");
    private static readonly TextColumn Hash = new("hash");
    private static readonly TextColumn Seed = new("seed");

    private static readonly WordColumn<ReviewTrigger> Trigger = new(
        "trigger",
        "",
        (ReviewTrigger.MissedSampling, "missed-sampling"),
        (ReviewTrigger.LowOutliers, "low-outliers")
    );
    private static readonly DateColumn Closed = new("closed", "date closed");
    private static readonly TextColumn Note = new("note", "notes");

    public static TableLayout Labs { get; } =
        new(RecordKind.Labs, [LabId, Name, Accreditation, ValidFrom], [ValidTo], Lab);

    public static TableLayout Sampling { get; } =
        new(RecordKind.Sampling, [RequestId, ProcessId, Shown], [], row => new SamplingRow(
            row.Id(RequestId),
            row.Id(ProcessId),
            row.Date(Shown)
        )
        {
            Source = row.Source,
        });

    public static TableLayout Draws { get; } = new(RecordKind.Draws, [Month, Hash], [Seed], Draw);

    public static TableLayout Reviews { get; } =
        new(RecordKind.Reviews, [ProcessId, Trigger, Closed], [Note], row => new ReviewRow(
            row.Id(ProcessId),
            row.Word(Trigger),
            row.Date(Closed),
            row.OptionalText(Note) ?? ""
        )
        {
            Source = row.Source,
        });

    public static TableLayout Temperatures { get; } =
        new(RecordKind.Temperatures, [Latitude, Longitude, SoilTemp], [Citation], row => new TemperatureRow(
            row.Number(Latitude),
            row.Number(Longitude),
            row.OptionalNumber(SoilTemp),
            row.OptionalText(Citation) ?? ""
        )
        {
            Source = row.Source,
        });

    private static LabRow Lab(RowReader row)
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

    private static DrawRow Draw(RowReader row)
    {
        var draw = new DrawRow(row.Text(Month), row.Text(Hash), row.OptionalText(Seed)) { Source = row.Source };
        if (
            !row.HasFault
            && !DateOnly.TryParseExact(draw.Month, "yyyy-MM", CultureInfo.InvariantCulture, DateTimeStyles.None, out _)
        )
        {
            row.Fault("unreadable-value", Month, "month is not written as 2025-03. Restore the file from the archive.");
        }

        return draw;
    }
}
