using System.Text;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Statements;

namespace Charledger.Intake.Tests.Records;

/// <summary>
/// A project of one batch of 100 t, charged 5 t. Loads of 20, 30 and 10 t earn it 112 credits, and 53 without the second.
/// </summary>
internal static class TrapProject
{
    public const string Header = "delivery_id,batch_id,date,amount,unit,end_use,soil_temp_c";
    public const string D1 = "D1,B1,2025-04-10,20,t,soil,15";
    public const string D2 = "D2,B1,2025-04-11,30,t,soil,15";
    public const string D3 = "D3,B1,2025-04-12,10,t,soil,15";

    private static readonly (string Path, string Text)[] Files =
    [
        (
            "project.json",
            """
            { "id": "trap", "methodology": "rainbow-bicrs-biochar", "start": "2025-01-01", "bufferPct": 2, "discountPct": 6,
              "periods": [{ "id": "2025", "end": "2025-12-31", "durabilityYears": 100 }] }
            """
        ),
        ("labs.csv", "lab_id,name,accreditation,valid_from\nnorth,North,ISO/IEC 17025,2020-01-01"),
        ("labs/north/results.csv", "sample_id,moisture_pct,c_org_pct,h_corg\nS1,10,80,0.4"),
        ("records/batches.csv", "batch_id,process_id,start,end,amount,unit\nB1,P1,2025-03-01,2025-03-21,100,t"),
        ("records/samples.csv", "sample_id,batch_id,date\nS1,B1,2025-03-21"),
        ("records/emissions.csv", $"{Readings.EmissionHeader},batch_id\nE1,2025-03-21,operations,5,t,1000,B1"),
        ("records/deliveries.csv", $"{Header}\n{D1}\n{D2}\n{D3}"),
    ];

    public static string Outcome(string name, string text) => Outcome(name, Encoding.UTF8.GetBytes(text));

    /// <summary>The credits, or "blocked", with this file in place of its namesake, and then the findings on it: "53: Held void-row 3".</summary>
    public static string Outcome(string name, byte[] bytes)
    {
        var path = $"records/{name}";
        List<FileReading> files =
        [
            .. Files
                .Where(file => Path.ChangeExtension(file.Path, null) != Path.ChangeExtension(path, null))
                .Select(file => SourceReader.Read(file.Path, Encoding.UTF8.GetBytes(file.Text), null)),
            SourceReader.Read(path, bytes, null),
        ];
        var statement = ProjectCalculation.Of(files[0].Settings!, files).Statements().Single();
        var isBlocked = statement.Findings.Any(finding => finding.Severity == Severity.Blocking);
        return FormattableString
            .Invariant($"{(isBlocked ? "blocked" : statement.Totals.Credits)}: {files[^1].Faults()}")
            .TrimEnd(':', ' ');
    }
}
