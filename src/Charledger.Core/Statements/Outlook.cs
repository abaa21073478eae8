using System.Text.Json.Serialization;
using Charledger.Core.Credits;

namespace Charledger.Core.Statements;

/// <summary>
/// What a period comes to for a person, in one word. Programs go by the statement's status, which is "ready" for all but
/// a blocked one.
/// </summary>
[JsonConverter(typeof(KebabCase<Outlook>))]
internal enum Outlook
{
    Blocked,

    /// <summary>Every load that may store carbon is held.</summary>
    AllHeld,

    PartlyHeld,

    /// <summary>Nothing was delivered, or the charges outweigh it.</summary>
    NoCredits,

    /// <summary>No load is held, but a requirement is unmet.</summary>
    Incomplete,

    /// <summary>Ready for a verifier.</summary>
    Ready,

    /// <summary>It has not ended. A statement knows no date, so only <see cref="Outlooks.AsOf"/> gives this.</summary>
    Running,

    /// <summary>Nor does a statement know the ledger.</summary>
    Issued,
}

internal static class Outlooks
{
    public static Outlook AsOf(this Outlook ofStatement, bool hasEnded, bool isIssued = false) =>
        ofStatement switch
        {
            _ when isIssued => Outlook.Issued,
            not Outlook.Blocked when !hasEnded => Outlook.Running,
            _ => ofStatement,
        };

    /// <summary>For a statement of release 0.1.0, which has no outlook.</summary>
    public static Outlook AsOutlook(this StatementStatus status) =>
        status == StatementStatus.Blocked ? Outlook.Blocked : Outlook.Ready;

    public static Outlook OutlookOrStatus(this Statement statement) =>
        statement.Outlook ?? statement.Status.AsOutlook();

    /// <summary>As in "Partly held".</summary>
    public static string InWords(this Outlook outlook)
    {
        var words = outlook.Word().Replace('-', ' ');
        return char.ToUpperInvariant(words[0]) + words[1..];
    }

    public static Outlook Of(bool isBlocked, Totals totals, HeldLoads held, bool hasUnmetRequirement) =>
        (held.Count > 0, totals.StoredTco2e > 0) switch
        {
            _ when isBlocked => Outlook.Blocked,
            (true, false) => Outlook.AllHeld,
            (true, true) => Outlook.PartlyHeld,
            _ when totals.Credits + totals.AvoidanceCredits == 0 => Outlook.NoCredits,
            _ => hasUnmetRequirement ? Outlook.Incomplete : Outlook.Ready,
        };
}
