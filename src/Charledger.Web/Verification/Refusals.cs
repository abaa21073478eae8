namespace Charledger.Web.Verification;

/// <summary>Tells a request that is wrong in itself from one that the state of the project refuses.</summary>
internal static class Refusals
{
    public static T OrExplain<T>(this Outcome<T> outcome)
        where T : class => outcome.IsRefused ? throw outcome.Refusal.AsException() : outcome.Value;

    public static RefusalException AsException(this Refusal refusal)
    {
        var status = refusal.Code switch
        {
            "text-missing" or "text-too-long" or "size-out-of-range" or "report-missing" or "visit-in-future" =>
                StatusCodes.Status400BadRequest,
            "opinion-of-another" => StatusCodes.Status403Forbidden,
            var code when code.EndsWith("-unknown", StringComparison.Ordinal) => StatusCodes.Status404NotFound,
            _ => StatusCodes.Status409Conflict,
        };
        return new(status, refusal.Message) { Code = refusal.Code };
    }
}
