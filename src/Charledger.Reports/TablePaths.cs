namespace Charledger.Reports;

/// <summary>Where a package's tables lie. The statement's page names them for the rows that it leaves out.</summary>
internal static class TablePaths
{
    public const string Batches = "tables/batches.csv";
    public const string BatchNets = "tables/batch-nets.csv";
    public const string InjectionNets = "tables/injection-nets.csv";
    public const string SampledInjections = "tables/sampled-injections.csv";
    public const string Runs = "tables/runs.csv";
    public const string Measurements = "tables/measurements.csv";
    public const string Deliveries = "tables/deliveries.csv";
    public const string Charges = "tables/charges.csv";
    public const string Requirements = "tables/requirements.csv";
    public const string Findings = "tables/findings.csv";
    public const string Decisions = "tables/decisions.csv";
    public const string Draws = "tables/draws.csv";
    public const string Changes = "tables/changes.csv";
    public const string PublicBatches = "public/batches.csv";
}
