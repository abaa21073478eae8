using Azure.Storage.Blobs;
using Charledger.Pipeline.Arrivals;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;

namespace Charledger.Functions;

internal sealed class BlobFunctions(Invocations pipeline)
{
    /// <summary>
    /// The Flex Consumption plan has only the Event Grid source. The event subscription names this function.
    /// </summary>
    [Function(nameof(InboxBlob))]
    public Task InboxBlob(
        [BlobTrigger(
            InboxEvents.BlobPath,
            Source = BlobTriggerSource.EventGrid,
            Connection = FunctionsServices.StorageSetting
        )]
            BlobClient blob,
        string name,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancel
    ) => pipeline.Get<InboxEvents>(client).BlobWrittenAsync(name, cancel);

    [Function(nameof(PoisonBlob))]
    public Task PoisonBlob(
        [QueueTrigger(InboxEvents.PoisonQueue, Connection = FunctionsServices.StorageSetting)] string message,
        [DurableClient] DurableTaskClient client,
        CancellationToken cancel
    ) => pipeline.Get<InboxEvents>(client).PoisonedAsync(message, cancel);
}
