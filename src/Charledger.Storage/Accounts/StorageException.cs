using Azure;

namespace Charledger.Storage.Accounts;

/// <summary>
/// Storage could not be reached, refused a request, or holds something that this release cannot read.
/// </summary>
internal class StorageException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>Runs a request so that no exception of the Azure SDK or of the network gets past it.</summary>
    public static async Task<T> GuardAsync<T>(string subject, Func<Task<T>> request, CancellationToken cancel)
    {
        try
        {
            return await request();
        }
        catch (RequestFailedException refusal) when (refusal.ErrorCode == DiskFullException.ErrorCode)
        {
            throw new DiskFullException(refusal);
        }
        catch (Exception fault) when (IsOfTransport(fault) && !cancel.IsCancellationRequested)
        {
            throw new StorageException($"Storage failed on {subject}: {Cause(fault)}", fault);
        }
    }

    // The SDK throws an AggregateException when its retries run out, and a cancellation when a request times out.
    private static bool IsOfTransport(Exception fault) =>
        fault
            is RequestFailedException
                or AggregateException
                or IOException
                or HttpRequestException
                or OperationCanceledException
                or Azure.Identity.AuthenticationFailedException;

    // Only the first line: the rest of the SDK's message lists the request's headers.
    private static string Cause(Exception fault) =>
        (fault is AggregateException { InnerExceptions: [.., var last] } ? last : fault).Message.Split('\r', '\n')[0];
}

internal sealed class DamagedDocumentException(StoredFormat format, Exception? cause = null)
    : StorageException(
        $"A stored document of the format \"{format.Name}\" is damaged or missing. \"charledger rebuild\" restores all that is derived from the archive.",
        cause
    );

/// <summary>The local host's storage has turned a write away for want of room.</summary>
internal sealed class DiskFullException(Exception cause) : StorageException(Advice, cause)
{
    public const string ErrorCode = "DiskFull";

    public const string Advice =
        "The disk that Charledger keeps its data on is full, so this was not stored. Nothing that was stored before is lost. "
        + "Have whoever runs Charledger make room, and then try again.";
}

/// <summary>Something was stored by a later release.</summary>
internal sealed class NewerFormatException(StoredFormat format, int found)
    : StorageException(
        $"This storage account holds the format \"{format.Name}\" in version {found}, and this release of Charledger reads it up to version {format.Version}. Update Charledger."
    );
