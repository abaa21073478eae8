using Charledger.Core.Labs;
using Charledger.Core.Methodologies;
using Charledger.Core.Records;
using Charledger.Intake.Tables;
using Charledger.Storage.Access;
using Charledger.Web.Views;

namespace Charledger.Web.Files;

/// <summary>Empty tables with our own headers.</summary>
internal static class TemplateRoutes
{
    private const string LabReport = "lab-report";
    private const string Csv = "text/csv";

    public static void Map(PortalRoutes routes) =>
        routes.File("/templates/{kind}.csv", Need.SignedIn, "Download a template", Csv, Send);

    /// <summary>The templates that the caller has use for.</summary>
    public static IEnumerable<string> KindsFor(OpenProject opened)
    {
        if (opened.Role == Role.Lab)
            return [LabReport];
        var methodology = opened.State.Settings?.Methodology;
        return RecordKinds
            .Tables.Where(table => !table.IsKeptByRegistry && KnownMethodologies.Reads(methodology, table.Kind))
            .Select(table => table.Kind.Word());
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
