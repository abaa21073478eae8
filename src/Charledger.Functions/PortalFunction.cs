using Charledger.Web;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;

namespace Charledger.Functions;

internal sealed class PortalFunction(Invocations pipeline)
{
    /// <summary>
    /// Every page and API route. It needs no function key, because the portal checks each caller itself.
    /// </summary>
    [Function(nameof(Portal))]
    public Task Portal(
        [HttpTrigger(AuthorizationLevel.Anonymous, Route = "{*path}")] HttpRequest request,
        [DurableClient] DurableTaskClient client
    ) => pipeline.Get<Portal>(client).HandleAsync(request.HttpContext);
}
