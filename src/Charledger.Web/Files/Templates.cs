using Charledger.Core.Labs;
using Charledger.Core.Methodologies;
using Charledger.Core.Records;
using Charledger.Intake.Tables;
using Charledger.Storage.Access;

namespace Charledger.Web.Files;

/// <summary>Empty tables with our own headers.</summary>
internal static class Templates
{
    private const string LabReport = "lab-report";
    private const string Csv = "text/csv";

    public static void Map(Twins routes) =>
        routes.File("/templates/{kind}.csv", Need.SignedIn, "Download a template", Csv, Send);

    public static Html Links(Visit visit)
    {
        var methodology = visit.Project!.State.Settings?.Methodology;
        var kinds =
            visit.Role == Role.Lab
                ? [LabReport]
                : RecordKinds
                    .Tables.Where(table => !table.IsKeptByRegistry && KnownMethodologies.Reads(methodology, table.Kind))
                    .Select(table => table.Kind.Word());
        return $"""<p class="leads"><span>{(visit.Role == Role.Lab ? "If you would rather fill in a table:" : "Templates:")}</span>{Html.Each(kinds, kind => Parts.Link($"/templates/{kind}.csv", $"{kind}.csv"))}</p>""";
    }

    private static IResult Send(string kind) =>
        Results.File(
            kind == LabReport
                ? CsvText.Write(["sample_id", .. LabQuantity.All.Select(quantity => quantity.Column)], [])
                : RecordKinds.Tables.FirstOrDefault(table => table.Kind.Word() == kind)?.Template()
                    ?? throw RefusalException.NotFound("There is no such template."),
            Csv,
            $"{kind}.csv"
        );
}
