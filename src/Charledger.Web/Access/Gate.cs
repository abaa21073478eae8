using System.Net;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Routing;

namespace Charledger.Web.Access;

/// <summary>What every request must pass, whoever makes it.</summary>
internal sealed class Gate(PortalSettings settings, IAntiforgery antiforgery)
{
    private readonly string? fault = settings.Fault;
    private readonly Uri? publicAddress = settings.PublicUri;

    public Task AdmitAsync(HttpContext context, RequestDelegate next)
    {
        SecurityHeaders.Protect(context.Response);
        if (fault is not null)
            throw new RefusalException(StatusCodes.Status503ServiceUnavailable, fault);

        if (publicAddress is not null)
        {
            TakePublicAddress(context, publicAddress);
        }
        else if (!IsFromThisMachine(context))
        {
            throw new RefusalException(
                StatusCodes.Status421MisdirectedRequest,
                "This portal answers only on this machine, as localhost. To serve others, set an identity provider and a public address."
            );
        }

        return next(context);
    }

    /// <summary>Refuses a change that another site's page has made a browser ask for.</summary>
    public async Task RefuseForgeryAsync(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        var onlyReads = HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);
        if (!onlyReads && context.GetEndpoint() is RouteEndpoint)
        {
            if (request.IsForApi() && IsFromAnotherSite(request))
                throw RefusalException.Forbidden("The API takes no changes from another site's pages.");
            if (!request.IsForApi() && !await HasTokenAsync(context))
                throw RefusalException.Invalid("This form has expired. Load its page again, and send it once more.");
        }

        await next(context);
    }

    private static bool IsFromAnotherSite(HttpRequest request) =>
        request.Headers.Origin.Any(origin => origin != $"{request.Scheme}://{request.Host}");

    // Reading the form first lets one that is too large be refused as that.
    private async Task<bool> HasTokenAsync(HttpContext context)
    {
        if (!context.Request.HasFormContentType)
            return false;
        try
        {
            await context.Request.ReadFormAsync(context.RequestAborted);
        }
        catch (Exception fault) when (fault is InvalidDataException or (IOException and not BadHttpRequestException))
        {
            throw RefusalException.Invalid("The form did not arrive whole. Send it again.");
        }

        return await antiforgery.IsRequestValidAsync(context);
    }

    // Redirects and cookies then follow the setting, whatever Host a request claims.
    private static void TakePublicAddress(HttpContext context, Uri address)
    {
        context.Request.Scheme = address.Scheme;
        context.Request.Host = new HostString(address.Authority);
        if (context.Request.IsHttps)
            context.Response.Headers.StrictTransportSecurity = "max-age=31536000";
    }

    // A site can point its own name at 127.0.0.1, so the connection alone proves nothing.
    private static bool IsFromThisMachine(HttpContext context)
    {
        var host = context.Request.Host.Host;
        var comesFromLoopback = context.Connection.RemoteIpAddress is { } remote && IPAddress.IsLoopback(remote);
        var namesLoopback = IPAddress.TryParse(host, out var named) && IPAddress.IsLoopback(named);
        return comesFromLoopback && (namesLoopback || host.Equals("localhost", StringComparison.OrdinalIgnoreCase));
    }
}
