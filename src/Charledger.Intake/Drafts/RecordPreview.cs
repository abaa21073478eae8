using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Core.Records.Columns;

namespace Charledger.Intake.Drafts;

/// <summary>The first records of one kind that a table gives, as text.</summary>
/// <param name="Count">How many there are in all.</param>
/// <param name="Rows">Each begins with the number of the row that it comes from.</param>
internal sealed record RecordPreview(
    RecordKind Kind,
    int Count,
    IReadOnlyList<string> Columns,
    IReadOnlyList<IReadOnlyList<string>> Rows
)
{
    public const int FindingsShown = 10;
    private const int RowsShown = 8;

    private static readonly string[] NotShown = [nameof(Row.Source), nameof(Row.LookUp), nameof(DeliveryRow.Fault)];

    public static IReadOnlyList<RecordPreview> Of(FileReading? reading) =>
        [
            .. from table in RecordKinds.Tables
            let rows = table.RowsOf(reading?.Records ?? new())
            where rows.Count > 0
            select Of(table.Kind, rows),
        ];

    private static RecordPreview Of(RecordKind kind, IReadOnlyList<Row> rows)
    {
        var first = rows.OrderBy(row => row.Source.Row).Take(RowsShown).ToList();
        var fields = first.ConvertAll(row => JsonSerializer.SerializeToNode(row, row.GetType())!.AsObject());
        var names = fields[0]
            .Select(field => field.Key)
            .Except(NotShown)
            .Where(name => fields.Exists(row => SaysAnything(row[name])))
            .ToList();
        return new(
            kind,
            rows.Count,
            ["row", .. names.Select(JsonNamingPolicy.SnakeCaseLower.ConvertName)],
            [
                .. first.Zip(fields, (row, values) =>
                    names
                        .Select(name =>
                            name == nameof(RunRow.Unit) && UnitOf(row) is { } unit ? unit : Text(values[name])
                        )
                        .Prepend(Text(row.Source.Row))
                        .ToList()
                ),
            ]
        );
    }

    private static string? UnitOf(Row row) =>
        row.GetType().GetProperty(nameof(RunRow.Unit))?.GetValue(row) is AmountUnit unit
            ? AmountUnits.Column.WordFor(unit)
            : null;

    private static bool SaysAnything(JsonNode? value) => value?.ToString() is not (null or "" or "0" or "false");

    private static string Text(JsonNode? value) =>
        value?.GetValueKind() switch
        {
            null => "",
            JsonValueKind.True => "yes",
            JsonValueKind.False => "no",
            JsonValueKind.Number => Math.Round(double.Parse(value.ToString(), CultureInfo.InvariantCulture), 6)
                .ToString(CultureInfo.InvariantCulture),
            _ => value.ToString(),
        };
}
