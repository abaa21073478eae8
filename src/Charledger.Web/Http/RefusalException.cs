namespace Charledger.Web.Http;

/// <summary>
/// Ends a request with a status and a sentence for its user: a page for a person, problem details for a program.
/// </summary>
internal sealed class RefusalException(int status, string detail, Exception? cause = null) : Exception(detail, cause)
{
    public int Status => status;

    /// <summary>A stable name for this kind of refusal, where it has one.</summary>
    public string? Code { get; init; }

    public static RefusalException Invalid(params IEnumerable<string> faults) =>
        new(StatusCodes.Status400BadRequest, string.Join('\n', faults));

    public static RefusalException Forbidden(string detail) => new(StatusCodes.Status403Forbidden, detail);

    public static RefusalException NotFound(string detail) => new(StatusCodes.Status404NotFound, detail);

    public static RefusalException Conflict(string detail) => new(StatusCodes.Status409Conflict, detail);
}

internal static class Outcomes
{
    /// <summary>The registry's rules refuse an act because of how the project stands, which is a conflict.</summary>
    public static T OrRefuse<T>(this Outcome<T> outcome)
        where T : class =>
        outcome.IsRefused
            ? throw new RefusalException(StatusCodes.Status409Conflict, outcome.Refusal.Message)
            {
                Code = outcome.Refusal.Code,
            }
            : outcome.Value;
}
