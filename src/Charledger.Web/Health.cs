using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;

namespace Charledger.Web;

/// <summary>For a monitor: 200 while blob and table storage both answer, and otherwise 503.</summary>
internal static class Health
{
    /// <summary>No project can have this id, so the answers are as small as they can be.</summary>
    private const string Nothing = "-";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    public static async Task<IResult> CheckAsync(Inbox inbox, ProjectStates states, CancellationToken cancel)
    {
        try
        {
            await Task.WhenAll(inbox.FindAsync(Nothing, Nothing, cancel), states.FindAsync(Nothing, cancel))
                .WaitAsync(Patience, cancel);
            return Results.Json(new { Status = "healthy" });
        }
        catch (Exception fault) when (fault is StorageException or TimeoutException)
        {
            return Results.Json(new { Status = "unhealthy" }, statusCode: StatusCodes.Status503ServiceUnavailable);
        }
    }
}
