using System.Text;
using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Sources;

namespace Charledger.Intake.Tests.Records;

internal static class Readings
{
    public const string DeliveryHeader = "delivery_id,batch_id,date,amount,unit,end_use";
    public const string EmissionHeader = "emission_id,date,category,quantity,unit,factor_kg";

    public static FileReading Of(string name, string text, ReadingSettings? settings = null) =>
        SourceReader.Read($"records/{name}", Encoding.UTF8.GetBytes(text), settings);

    /// <summary>A load of 20 t to soil, with further columns.</summary>
    public static FileReading Delivery(string headers, string cells) =>
        Of("deliveries.csv", $"{DeliveryHeader},{headers}\nD1,B1,2025-03-04,20,t,soil,{cells}");

    /// <summary>The rows of a file that has no finding at all.</summary>
    public static RecordSet Clean(this FileReading reading)
    {
        Assert.Empty(reading.Findings);
        Assert.Equal(ReadStatus.Accepted, reading.Status);
        return reading.Records!;
    }

    /// <summary>Each finding's severity, code and row, as in "Held unknown-word 3".</summary>
    public static string Faults(this FileReading reading) =>
        string.Join(
            "; ",
            reading.Findings.Select(finding => $"{finding.Severity} {finding.Code} {finding.Row}".TrimEnd())
        );
}
