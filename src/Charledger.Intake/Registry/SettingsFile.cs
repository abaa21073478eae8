using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Methodologies;
using Charledger.Core.Projects;
using Charledger.Core.Sources;

namespace Charledger.Intake.Registry;

/// <summary>Reads and writes <c>project.json</c>.</summary>
internal static class SettingsFile
{
    public static byte[] Write(ProjectSettings settings) => StrictJson.Write(settings);

    public static FileReading Read(string path, string sha256, byte[] bytes)
    {
        var (settings, faults) = StrictJson.Read<ProjectSettings>(
            bytes,
            ProjectSettings.CurrentFormatVersion,
            SettingsRules.Faults
        );
        return settings is null
            ? Refused(path, sha256, faults)
            : new(path, sha256, ReadStatus.Accepted, []) { Settings = settings };
    }

    public static FileReading Refused(string path, string sha256, IEnumerable<string> faults) =>
        new(
            path,
            sha256,
            ReadStatus.Refused,
            [
                .. faults.Select(fault => new Finding("unusable-settings", Severity.Blocking, $"{path}: {fault}")
                {
                    File = path,
                }),
            ]
        );
}
