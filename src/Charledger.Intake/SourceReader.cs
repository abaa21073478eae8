using System.Security.Cryptography;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Intake.Isolation;
using Charledger.Intake.LabReports;
using Charledger.Intake.Mappings;
using Charledger.Intake.Refusals;
using Charledger.Intake.Registry;
using Charledger.Intake.Values;

namespace Charledger.Intake;

/// <summary>
/// Reads any file of a project, as what its path says that it is. Bad input gives findings, never an exception.
/// </summary>
internal static class SourceReader
{
    private const long JsonBytes = 5_000_000;

    private const string NoPlace =
        "a project has no place for a file here, so it is not read. "
        + "Records belong in records/, a laboratory's reports in labs/<lab_id>/, bills and photographs in evidence/ "
        + "and decisions in decisions/. Move it there, or remove it; once it has been uploaded, have the registry withdraw it.";

    /// <param name="path">The path within the project, with forward slashes.</param>
    public static FileReading Read(
        string path,
        byte[] bytes,
        ReadingSettings? settings,
        IReadOnlyList<FileReading>? mappings = null
    )
    {
        var sha256 = Convert.ToHexStringLower(SHA256.HashData(bytes));
        return IsTooLarge(path, bytes.Length)
            ? ReadByHash(path, sha256)
            : ProjectLayout.KindOf(path) switch
            {
                SourceKind.Settings => SettingsFile.Read(path, sha256, bytes),
                SourceKind.Decision => DecisionFile.Read(path, sha256, bytes),
                SourceKind.Mapping => MappingFile.Read(path, sha256, bytes),
                SourceKind.Evidence => FileReading.OfEvidence(path, sha256),
                SourceKind.Records when Documents.IsOne(path, bytes) => MisplacedEvidence.Marked(
                    RecordFileReader.Refused(path, sha256, new("not-a-table", MisplacedEvidence.Message))
                ),
                SourceKind.Records => RecordFileReader.Read(path, sha256, bytes, SettingsFor(path, settings), mappings),
                SourceKind.RegistryTable => RecordFileReader.Read(path, sha256, bytes, SettingsFor(path, settings)),
                SourceKind.LabReport => OfReport(
                    path,
                    sha256,
                    IsolatedReader.Read(path, bytes, settings?.Of(ProjectLayout.LabOf(path)))
                ),
                _ => OutOfPlace(path, sha256),
            };
    }

    /// <summary>
    /// Whether a file's bytes are of no use. If so, do not load it, but call <see cref="ReadByHash"/>.
    /// </summary>
    public static bool IsOnlyHashed(string path, long size) => ProjectLayout.IsEvidence(path) || IsTooLarge(path, size);

    /// <summary>Evidence of any size is accepted, and any other file is refused as too large.</summary>
    public static FileReading ReadByHash(string path, string sha256) =>
        ProjectLayout.IsEvidence(path) ? FileReading.OfEvidence(path, sha256) : RefuseTooLarge(path, sha256);

    /// <summary>Whether a file is too large to be held in memory.</summary>
    public static bool IsTooLarge(string path, long size) =>
        size
        > ProjectLayout.KindOf(path) switch
        {
            SourceKind.Records or SourceKind.RegistryTable => TableLimits.FileBytes,
            SourceKind.LabReport => LabReportReader.MostBytes,
            _ => JsonBytes,
        };

    public static FileReading RefuseTooLarge(string path, string sha256)
    {
        string[] jsonFault = ["the file is over the limit of 5 MB for JSON. Check that it is the right file."];
        return ProjectLayout.KindOf(path) switch
        {
            SourceKind.Settings => SettingsFile.Refused(path, sha256, jsonFault),
            SourceKind.Decision => DecisionFile.Refused(path, sha256, jsonFault),
            SourceKind.Mapping => MappingFile.Refused(path, sha256, jsonFault),
            SourceKind.Records or SourceKind.RegistryTable => RecordFileReader.Refused(
                path,
                sha256,
                TableLimits.FileTooLarge()
            ),
            SourceKind.LabReport => OfReport(path, sha256, LabReportReader.TooLarge(path)),
            _ => OutOfPlace(path, sha256),
        };
    }

    /// <summary>
    /// Stands for the settings that touch a file, which must be read again when this changes. Empty where none does.
    /// </summary>
    public static string SettingsFingerprint(string path, ReadingSettings? settings)
    {
        object? touching = ProjectLayout.KindOf(path) switch
        {
            SourceKind.Records or SourceKind.RegistryTable => SettingsFor(path, settings),
            SourceKind.LabReport
                when settings?.Of(ProjectLayout.LabOf(path)) is { } lab && lab != new LabReadingSettings() => lab with
            {
                Spellings = lab.Spellings is null
                    ? null
                    : new SortedDictionary<string, string>(lab.Spellings.ToDictionary(), StringComparer.Ordinal),
            },
            _ => null,
        };
        return touching is null ? "" : Convert.ToHexStringLower(SHA256.HashData(StrictJson.Write(touching)), 0, 16);
    }

    // The registry's own tables have decimal points whatever the developer's have, but labs.csv is typed, and its dates
    // may need settling.
    private static ReadingSettings? SettingsFor(string tablePath, ReadingSettings? settings)
    {
        var touching = new ReadingSettings
        {
            DateOrder = settings?.DateOrder,
            DecimalMark = ProjectLayout.KindOf(tablePath) == SourceKind.Records ? settings?.DecimalMark : null,
        };
        return touching == new ReadingSettings() ? null : touching;
    }

    private static FileReading OfReport(string path, string sha256, LabReport report) =>
        new(path, sha256, report.Status, report.Findings) { Report = report };

    public static FileReading OutOfPlace(string path, string sha256)
    {
        if (ProjectLayout.KindOf(path) == SourceKind.Litter)
            return new(path, sha256, ReadStatus.Accepted, []);

        // A table or report in the wrong place may hold a charge or a bad result, and a decision may withdraw a file.
        var couldMatter = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".csv" or ".tsv" or ".xlsx" or ".xlsm" or ".xlsb" or ".xls" or ".ods" or ".numbers" or ".pdf" => true,
            ".json" => path.Contains("decision", StringComparison.OrdinalIgnoreCase),
            _ => RecordKinds.TableNamed(Path.GetFileName(path)) is not null,
        };
        var isDocument = Documents.IsNamedAsOne(path) && !MayBeReport(path);
        var message = isDocument
            ? $"{MisplacedEvidence.Message} A laboratory's report belongs in labs/<lab_id>/."
            : NoPlace;
        var severity = couldMatter ? Severity.Blocking : Severity.Warning;
        FileReading stray = new(
            path,
            sha256,
            ReadStatus.Refused,
            [new("stray-file", severity, $"{path}: {message}") { File = path }]
        );
        return isDocument ? MisplacedEvidence.Marked(stray) : stray;
    }

    private static bool MayBeReport(string path) =>
        path.StartsWith(ProjectLayout.LabsFolder, StringComparison.OrdinalIgnoreCase);
}
