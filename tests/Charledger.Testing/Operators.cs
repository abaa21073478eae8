namespace Charledger.Testing;

/// <summary>The invented operators among the samples, whose files are as they keep them.</summary>
internal static class Operators
{
    public const string Workbook = "records/Tamarack MRV Q3 2026.xlsx";
    public const string KilnRuns = "records/Kiln_run_form_-_all_versions_-_2026-10-05.csv";
    public const string Applications = "records/Field_application_-_all_versions_-_2026-10-05.csv";

    public static string Plant { get; } = Repository.PathTo("samples/operators/plant");

    public static string Kilns { get; } = Repository.PathTo("samples/operators/kilns");
}
