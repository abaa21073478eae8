using System.Text.Json;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Mappings;
using Charledger.Core.Sources;
using Charledger.Intake.Registry;
using Charledger.Intake.Tables;

namespace Charledger.Intake.Mappings;

/// <summary>Reads and writes <c>mappings/*.json</c>.</summary>
internal static class MappingFile
{
    public const string FaultCode = "unreadable-mapping";

    public static byte[] Write(Mapping mapping) => StrictJson.Write(mapping);

    public static FileReading Read(string path, string sha256, byte[] bytes)
    {
        var (mapping, faults) = StrictJson.Read<Mapping>(bytes, Mapping.CurrentFormatVersion, MappingRules.Faults);
        return mapping is null
            ? Refused(path, sha256, faults) with
            {
                Mapping = HeaderAlone(bytes),
            }
            : new(path, sha256, ReadStatus.Accepted, []) { Mapping = mapping };
    }

    /// <summary>Its tables may hold charges, so a mapping that cannot be used blocks.</summary>
    public static FileReading Refused(string path, string sha256, IEnumerable<string> faults) =>
        new(
            path,
            sha256,
            ReadStatus.Refused,
            [.. faults.Select(fault => new Finding(FaultCode, Severity.Blocking, $"{path}: {fault}") { File = path })]
        );

    private static Mapping? HeaderAlone(byte[] bytes)
    {
        try
        {
            using var document = JsonDocument.Parse(TextEncoding.Decode(bytes), StrictJson.Leniency);
            return new(
                [.. document.RootElement.GetProperty("header").EnumerateArray().Select(name => name.GetString() ?? "")],
                []
            );
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException or KeyNotFoundException)
        {
            return null;
        }
    }
}
