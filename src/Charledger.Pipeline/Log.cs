using Charledger.Core.Sources;
using Microsoft.Extensions.Logging;

namespace Charledger.Pipeline;

/// <summary>Messages name a project and a file, and never quote what a file holds.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Information, "{Project}: {File} was read: {Status}.")]
    public static partial void FileRead(this ILogger logger, string project, string file, ReadStatus status);

    [LoggerMessage(3, LogLevel.Error, "{Project}: the reader failed on {File}, which is refused.")]
    public static partial void ReaderFailed(this ILogger logger, Exception fault, string project, string file);

    [LoggerMessage(
        4,
        LogLevel.Error,
        "{Project}: intake gave up on {File}, which is refused until the sweep tries it again. {Cause}"
    )]
    public static partial void IntakeFailed(this ILogger logger, string project, string file, string cause);

    [LoggerMessage(
        5,
        LogLevel.Warning,
        "{Project}: {File} is stored, but its intake could not be started. The blob trigger or the sweep will start it."
    )]
    public static partial void IntakeNotStarted(this ILogger logger, Exception fault, string project, string file);

    [LoggerMessage(
        6,
        LogLevel.Warning,
        "The blob {File} is in no project's folder, and is not read. Move it under a project's id."
    )]
    public static partial void OutsideProjects(this ILogger logger, string file);

    [LoggerMessage(7, LogLevel.Error, "The blob trigger gave up on an event for {File}.")]
    public static partial void PoisonMessage(this ILogger logger, string file);

    [LoggerMessage(10, LogLevel.Information, "{Project}: joined {Files} files after {Changes} changes.")]
    public static partial void Joined(this ILogger logger, string project, int files, int changes);

    [LoggerMessage(11, LogLevel.Error, "{Project}: the join gave up. The sweep will try it again. {Cause}")]
    public static partial void JoinFailed(this ILogger logger, string project, string cause);

    [LoggerMessage(12, LogLevel.Information, "{Project}: closed {Period} as statement {Hash}.")]
    public static partial void PeriodClosed(this ILogger logger, string project, string period, string hash);

    [LoggerMessage(15, LogLevel.Information, "{Project}: read {Points} points from the soil temperature map.")]
    public static partial void PointsMapped(this ILogger logger, string project, int points);

    [LoggerMessage(20, LogLevel.Information, "The timer job {Job} has run.")]
    public static partial void TimerRan(this ILogger logger, string job);

    [LoggerMessage(21, LogLevel.Error, "{Project}: a timer job failed on this project, and goes on with the others.")]
    public static partial void TimerFailedOn(this ILogger logger, Exception fault, string project);

    [LoggerMessage(50, LogLevel.Information, "{Project}: ledger entry {Number} was made, with the hash {Hash}.")]
    public static partial void LedgerEntryMade(this ILogger logger, string project, int number, string hash);

    [LoggerMessage(
        51,
        LogLevel.Warning,
        "{Project}: a ledger entry was made, but noting the ledger's end or asking for a join failed. The next entry and the next join make up for it."
    )]
    public static partial void LedgerFollowUpFailed(this ILogger logger, Exception fault, string project);

    [LoggerMessage(
        52,
        LogLevel.Warning,
        "{Project}: {File} has a fault, so it is not kept up to date. Mend it as its receipt says."
    )]
    public static partial void TableLeftAlone(this ILogger logger, string project, string file);

    [LoggerMessage(
        53,
        LogLevel.Warning,
        "{Project}: the webhook did not take notice {Notice}, which will be posted again. {Cause}"
    )]
    public static partial void NoticeNotPosted(this ILogger logger, string project, string notice, string cause);

    [LoggerMessage(
        54,
        LogLevel.Error,
        "{Project}: the webhook never took notice {Notice}, which stays stored. {Cause}"
    )]
    public static partial void NoticeGivenUp(this ILogger logger, string project, string notice, string cause);

    [LoggerMessage(
        55,
        LogLevel.Warning,
        "{Project}: a verification entry was made, but asking for a join failed. The next join makes up for it."
    )]
    public static partial void VerificationFollowUpFailed(this ILogger logger, Exception fault, string project);
}
