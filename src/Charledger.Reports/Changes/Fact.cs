using System.Text.Json;
using System.Text.Json.Nodes;
using Charledger.Core;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Records;
using Charledger.Reports.Json;

namespace Charledger.Reports.Changes;

/// <summary>
/// What makes a fact the same one in another version. <paramref name="Within"/> is a second part of the key, such as a
/// delivery's batch.
/// </summary>
internal readonly record struct FactKey(string Table, Id Id, Id Within = default)
{
    public override string ToString() => Within.IsEmpty ? Id.Text : $"{Id} ({Within})";
}

/// <summary>One thing that a file says: a row, a sample's results, a period or the other settings.</summary>
internal readonly record struct Fact(FactKey Key, object Content)
{
    public const string LabResult = "lab-result";
    public const string Settings = "settings";
    public const string File = "file";
    public const string Mapping = "mapping";
    public const string Decision = "decision";
    public const string Sample = "sample";
    public const string LibraryFactor = "library-factor";
    public const string RecognisedText = "recognised-text";
    public const string Voided = "voided";

    public static IEnumerable<Fact> In(FileReading file) =>
        file switch
        {
            { Records: { } records } => RowsOf(records),
            { Report: { } report } => report.Samples.Select(sample => new Fact(
                new(LabResult, sample.SampleId ?? sample.LabSampleId ?? "", file.Path),
                sample
            )),
            { Settings: { } settings } =>
            [
                new(new(Settings, "project"), settings),
                .. settings.Periods.Select(period => new Fact(new(Settings, $"period {period.Id}"), period)),
            ],
            _ => [],
        };

    /// <summary>So many facts of one table, in words.</summary>
    public static string Counted(string table, int count) =>
        table switch
        {
            LabResult => count.Counted("result"),
            Settings => count.Counted("setting"),
            File or Mapping or Decision or Sample => count.Counted(table),
            _ => $"{count.Counted("row")} of {table}",
        };

    /// <summary>
    /// What one version of a file said and the next leaves out. A row that has become faulty is still there,
    /// and so is a load whose batch was corrected.
    /// </summary>
    public static IEnumerable<FactKey> Dropped(FileReading earlier, FileReading later)
    {
        var before = In(earlier).Where(fact => fact.Content is not RejectedRow).Select(fact => fact.Key).ToHashSet();
        var after = In(later).Select(fact => fact.Key).ToHashSet();
        var moved = after
            .Except(before)
            .Where(key => key.Table == RecordKind.Deliveries.Word())
            .Select(key => (key.Table, key.Id));
        var present = moved.Concat(later.Records?.Rejected.Select(row => (row.Kind.Word(), row.Key)) ?? []).ToHashSet();
        return before.Except(after).Where(key => !present.Contains((key.Table, key.Id)));
    }

    /// <summary>A shortcut for the usual case, a row that at most moved within its file.</summary>
    public bool IsPlainly(Fact other) =>
        Content is Row row && other.Content is Row same && row with { Source = same.Source } == same;

    /// <summary>Its values by name, without those that say only where it stands or how it is shown.</summary>
    public JsonObject Fields()
    {
        var content = Content is LabSample sample
            ? sample.Values.OrderBy(entry => entry.Key).ToDictionary(entry => entry.Key, entry => entry.Value.Value)
            : Content;
        var fields = JsonSerializer.SerializeToNode(content, content.GetType(), PublishedJson.Options)!.AsObject();
        string[] beside =
            Content is ProjectSettings
                ? ["formatVersion", "name", "periods", "certify"]
                : ["source", "citation", "fault", "name", "note"];
        foreach (
            var name in fields
                .Where(field => beside.Contains(field.Key) || field.Value?.ToString() == "")
                .Select(field => field.Key)
                .ToList()
        )
        {
            fields.Remove(name);
        }

        return fields;
    }

    private static IEnumerable<Fact> RowsOf(RecordSet records)
    {
        var rows =
            from table in RecordKinds.Tables
            from row in table.RowsOf(records)
            select Of(table, table.KeyOf(row), row);

        // Deleting a row that takes back a load of another file lets that load count again.
        var reversals =
            from row in records.Reversals ?? []
            select new Fact(new("reversals", row.Named ?? row.DeliveryId.Text, row.BatchId), row);

        // Deleting a charge that could not be read unblocks a statement just as mending it does.
        var rejected =
            from row in records.Rejected
            let table = row.Kind.Table()
            where !row.Key.IsEmpty && (row.Kind == RecordKind.Samples || table.FaultSeverity == Severity.Blocking)
            select Of(table, table.KeyOfRejected(row), row);

        // Deleting a void row lets the row that it contradicts, in an earlier export, count again.
        var voided = from row in records.Voided ?? [] select new Fact(new(Voided, row.Key, row.BatchId), row);
        return rows.Concat(reversals).Concat(rejected).Concat(voided);
    }

    public static Fact Of(RecordTable table, RowKey key, Row row) =>
        new(new(table.Kind.Word(), key.Id, key.Within), row);
}
