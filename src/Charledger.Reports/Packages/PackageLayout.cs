namespace Charledger.Reports.Packages;

/// <summary>Where each thing lies in a package.</summary>
internal static class PackageLayout
{
    public const string Manifest = "manifest.json";
    public const string Guide = "README.txt";
    public const string Statement = "statement.json";
    public const string Schema = "statement.schema.json";
    public const string Page = "statement.html";
    public const string Workbook = "statement.xlsx";

    public const string BatchesTable = "tables/batches.csv";
    public const string MeasurementsTable = "tables/measurements.csv";
    public const string DeliveriesTable = "tables/deliveries.csv";
    public const string ChargesTable = "tables/charges.csv";
    public const string FindingsTable = "tables/findings.csv";
    public const string DecisionsTable = "tables/decisions.csv";
    public const string DrawsTable = "tables/draws.csv";
    public const string ChangesTable = "tables/changes.csv";
    public const string PublicBatchesTable = "public/batches.csv";

    public const string CertifyFolder = "certify/";
    public const string SourcesFolder = "sources/";
    public const string HistoryFolder = "history/";
}
