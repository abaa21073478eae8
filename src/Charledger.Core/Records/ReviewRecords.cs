using System.Text.Json.Serialization;
using Charledger.Core.Findings;
using Charledger.Core.Quantities;
using Charledger.Core.Records.Columns;
using static Charledger.Core.Records.CommonColumns;

namespace Charledger.Core.Records;

[JsonConverter(typeof(KebabCase<ReviewTrigger>))]
internal enum ReviewTrigger
{
    MissedSampling,
    LowOutliers,
}

/// <summary>A review that registry staff have closed.</summary>
internal sealed record ReviewRow(Id ProcessId, ReviewTrigger Trigger, DateOnly Closed, string Note) : Row;

/// <summary>Declares the table of <c>reviews</c>.</summary>
internal static class ReviewRecords
{
    private static readonly WordColumn<ReviewTrigger> Trigger = new(
        "trigger",
        "",
        (ReviewTrigger.MissedSampling, "missed-sampling"),
        (ReviewTrigger.LowOutliers, "low-outliers")
    )
    {
        Meaning = "What opened the review.",
    };

    private static readonly DateColumn Closed = new("closed", "date closed")
    {
        Meaning = "The day on which it was closed.",
    };

    private static readonly TextColumn Note = new("note", "notes") { Meaning = "What registry staff found." };

    public static RecordTable<ReviewRow> Table { get; } =
        new(RecordKind.Reviews)
        {
            Meaning = "A review that registry staff have closed.",
            KeptBy = Keeper.Registry,
            FaultSeverity = Severity.Warning,
            Needed = [ProcessId, Trigger, Closed],
            Optional = [Note],
            Read = row =>
                new(row.Id(ProcessId), row.Word(Trigger), row.Date(Closed), row.OptionalText(Note) ?? "")
                {
                    Source = row.Source,
                },
            Key = review => new(review.ProcessId, $"{review.Trigger.Word()}, {review.Closed.Iso()}"),
            KeysMayRepeat = true,
            RowsIn = records => records.Reviews,
            SetRows = (records, rows) => records with { Reviews = rows },
        };
}
