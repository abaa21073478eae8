using Charledger.Core.Verification;

namespace Charledger.Web.Verification;

internal static class Tones
{
    /// <summary>The style of a note that gives a verdict.</summary>
    public static string Of(VerdictKind verdict) =>
        verdict switch
        {
            VerdictKind.Positive => "good",
            VerdictKind.Stale => "warn",
            VerdictKind.Negative => "bad",
            _ => "plain",
        };
}
