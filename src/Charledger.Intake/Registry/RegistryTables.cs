using Charledger.Core;
using Charledger.Core.Records;
using Charledger.Core.Sampling;
using Charledger.Intake.Tables;

namespace Charledger.Intake.Registry;

/// <summary>Writes the registry's tables, each whole, for the path that <c>ProjectLayout.PathOf</c> gives.</summary>
internal static class RegistryTables
{
    public static byte[] Write(IEnumerable<LabRow> labs) =>
        Write(LabRecords.Table, labs, lab =>
            [lab.LabId, lab.Name, lab.Accreditation, lab.ValidFrom, lab.ValidTo, lab.Scope]
        );

    public static byte[] Write(IEnumerable<SamplingRow> requests) =>
        Write(SamplingRecords.Table, requests, request => [request.RequestId, request.ProcessId, request.Date]);

    /// <summary>With each request's standing, which is there for people: a statement works it out for itself.</summary>
    public static byte[] Write(IEnumerable<(SamplingRow Row, RequestLine? Mark)> requests) =>
        CsvText.Write(
            [.. SamplingRecords.Table.TemplateHeader, "status", "batch_id"],
            requests.Select(request =>
                new object?[]
                {
                    request.Row.RequestId,
                    request.Row.ProcessId,
                    request.Row.Date,
                    request.Mark?.Status.Word(),
                    request.Mark?.BatchId,
                }
            )
        );

    public static byte[] Write(IEnumerable<DrawRow> draws) =>
        Write(DrawRecords.Table, draws, draw => [draw.Month, draw.Hash, draw.Seed]);

    public static byte[] Write(IEnumerable<ReviewRow> reviews) =>
        Write(ReviewRecords.Table, reviews, review =>
            [review.ProcessId, review.Trigger.Word(), review.Closed, review.Note]
        );

    /// <summary>It has the columns of sites only once it has a site.</summary>
    public static byte[] Write(IEnumerable<TemperatureRow> rows)
    {
        var table = TemperatureRecords.Table;
        List<string> header =
        [
            .. table.TemplateHeader,
            .. table.Rare.Where(_ => rows.Any(row => row.IsOfSite())).Select(column => column.Name),
        ];
        return CsvText.Write(
            header,
            rows.Select(row =>
                new object?[]
                {
                    row.Latitude,
                    row.Longitude,
                    row.SoilTempC,
                    row.Citation,
                    row.RadiusKm,
                    row.Recipient,
                }.Take(header.Count)
            )
        );
    }

    private static byte[] Write<T>(RecordTable table, IEnumerable<T> rows, Func<T, object?[]> cells) =>
        CsvText.Write(table.TemplateHeader, rows.Select(cells));
}
