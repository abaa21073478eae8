using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Sources;
using Charledger.Intake;
using Charledger.Intake.Isolation;
using Charledger.Intake.Registry;
using Charledger.Storage.Files;
using Microsoft.Extensions.Logging;

namespace Charledger.Pipeline.Arrivals;

/// <summary>
/// Reads a file as <c>calc</c> does, and sees that even one which breaks the reader ends as a reading.
/// </summary>
internal sealed class GuardedReader(Attempts attempts, ILogger<GuardedReader> logger)
{
    /// <summary>Nobody knows what such a file holds, and it may be a charge or a low result. So it blocks.</summary>
    public static FileReading Unread(FileVersion version, string code, string message) =>
        new(
            version.Path,
            version.Sha256,
            ReadStatus.Refused,
            [new Finding(code, Severity.Blocking, $"{version.Path}: {message}") { File = version.Path }]
        );

    public async Task<FileReading> ReadAsync(ArchivedFile file, ReadingRules rules, CancellationToken cancel)
    {
        if (ProjectLayout.IsEvidence(file.Version.Path))
            return FileReading.OfEvidence(file.Version.Path, file.Version.Sha256);
        if (!file.IsSuspect)
            return await OwnThread.RunAsync(() => Read(file, rules));

        var (project, work) = (file.Version.Project, $"read {file.Version.Tag} {file.Version.Path}");
        try
        {
            return await attempts.AloneAsync(() => attempts.CountedAsync(project, work, AttemptAsync, cancel), cancel);
        }
        catch (AbandonedException)
        {
            return Broke(file.Version);
        }

        Task<FileReading> AttemptAsync(int unfinished) =>
            unfinished < Attempts.MostUnfinished
                ? OwnThread.RunAsync(() => Read(file, rules))
                : throw new AbandonedException(work);
    }

    /// <summary>Running out of memory may be a neighbour's doing, so it is left to the activity's next attempt.</summary>
    private FileReading Read(ArchivedFile file, ReadingRules rules)
    {
        var (project, path, sha256) = (file.Version.Project, file.Version.Path, file.Version.Sha256);
        try
        {
            var reading = file.Bytes is null ? SourceReader.RefuseTooLarge(path, sha256) : rules.Read(path, file.Bytes);

            if (reading.Report?.Fault is { } caught)
                logger.ReaderFailed(caught, project, path);

            // To the letter, or two folders could each be issued credits under one id.
            return reading.Settings is { Id: var id } && id != project
                ? SettingsFile.Refused(
                    path,
                    sha256,
                    [
                        $"its id is \"{id}\", but it lies in the folder \"{project}\". "
                            + $"Correct the id, or upload the project under \"{id}\".",
                    ]
                )
                : reading;
        }
        catch (Exception fault) when (fault.GetBaseException() is not (OutOfMemoryException or ChildStoppedException))
        {
            logger.ReaderFailed(fault, project, path);
            return Broke(file.Version);
        }
    }

    private static FileReading Broke(FileVersion version) =>
        Unread(
            version,
            "reading-failed",
            "Charledger failed while reading this file. "
                + "Export it again and upload it in its place, or have registry staff withdraw it."
        );
}
