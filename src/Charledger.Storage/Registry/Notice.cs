using System.Text.Json.Serialization;
using Charledger.Core;

namespace Charledger.Storage.Registry;

[JsonConverter(typeof(KebabCase<NoticeKind>))]
internal enum NoticeKind
{
    Request,
    RequestMissed,
    Review,
    ReportHeld,
    ReportRefused,
    PeriodClosed,
    BindingQueried,
    FindingRaised,
    FindingAnswered,
    OpinionGiven,
    OpinionWithdrawn,
}

/// <summary>
/// Something that people should hear of. Its property names are the keys of the webhook's JSON. It never quotes a
/// report, which may hold another client's results.
/// </summary>
/// <param name="Id">The same whenever the same thing is noticed.</param>
internal sealed record Notice(string Id, string Project, NoticeKind Kind, DateTimeOffset At, string Message)
{
    public const int CurrentFormatVersion = 1;

    public int FormatVersion { get; init; } = CurrentFormatVersion;

    public string? ProcessId { get; init; }

    public string? RequestId { get; init; }

    public string? File { get; init; }

    public string? Period { get; init; }

    public string? StatementHash { get; init; }
}

/// <summary>A notice that the webhook has not yet taken.</summary>
/// <param name="Due">When it is next tried.</param>
internal sealed record UnpostedNotice(Notice Notice, int Attempts, DateTimeOffset Due);
