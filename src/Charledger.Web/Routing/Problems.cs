using Charledger.Storage.Accounts;
using Charledger.Web.Components;
using Microsoft.Extensions.Logging;

namespace Charledger.Web.Routing;

/// <summary>
/// Gives every failure an answer in words. What went wrong inside goes to the log, never to the caller.
/// </summary>
internal sealed partial class Problems(ILogger<Problems> log)
{
    /// <summary>ENOSPC, which .NET passes on as it is.</summary>
    private const int NoSpaceLeft = 28;

    public async Task AnswerAsync(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, ContentType: null, StatusCode: >= 400 and var status })
                await WriteAsync(context, status, Usual(status));
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // The caller has gone, and there is nobody to answer.
        }
        catch (Exception fault) when (!context.Response.HasStarted)
        {
            var (status, detail) = Explain(fault);
            if (fault is not (RefusalException { InnerException: null } or BadHttpRequestException))
                Failed(fault, context.GetEndpoint()?.DisplayName);
            context.Response.Clear();
            SecurityHeaders.Protect(context.Response);
            detail = context.Features.Get<FormLabels>()?.InWords(detail) ?? detail;
            await WriteAsync(context, status, detail, (fault as RefusalException)?.Code);
        }
    }

    private static (int Status, string Detail) Explain(Exception fault) =>
        fault switch
        {
            RefusalException refusal => (refusal.Status, refusal.Message),
            BadHttpRequestException bad => (bad.StatusCode, Usual(bad.StatusCode)),
            StorageException { InnerException: BadHttpRequestException bad } => Explain(bad),
            DiskFullException or IOException { HResult: NoSpaceLeft } => (
                StatusCodes.Status507InsufficientStorage,
                DiskFullException.Advice
            ),
            NewerFormatException => (StatusCodes.Status503ServiceUnavailable, fault.Message),
            StorageException => (
                StatusCodes.Status503ServiceUnavailable,
                "Storage did not answer as it should. Try again in a moment; the log has the cause."
            ),
            _ => (StatusCodes.Status500InternalServerError, "Something went wrong on our side. The log has the cause."),
        };

    private static string Usual(int status) =>
        status switch
        {
            StatusCodes.Status401Unauthorized =>
                "Send a valid token from the identity provider, as \"Authorization: Bearer <token>\".",
            StatusCodes.Status404NotFound => "There is nothing at this address.",
            StatusCodes.Status405MethodNotAllowed => "This address does not take that method.",
            StatusCodes.Status413PayloadTooLarge =>
                "This is more than can be sent at once. Split the file, or write it straight to storage.",
            StatusCodes.Status415UnsupportedMediaType => "Send JSON, with \"Content-Type: application/json\".",
            _ => "The request lacks a parameter, or has one of the wrong kind. /api/openapi.json describes each.",
        };

    private static Task WriteAsync(HttpContext context, int status, string detail, string? code = null)
    {
        if (context.Request.IsForApi() || context.Request.IsFromScript())
        {
            return Results
                .Problem(detail, statusCode: status, extensions: code is null ? null : [new("code", code)])
                .ExecuteAsync(context);
        }

        var problem = new ProblemPage.Problem(status, detail, FollowsForm: HttpMethods.IsPost(context.Request.Method));
        var request = new PageRequest(context) { MayUseStorage = status < 500 };
        return request.Answer<ProblemPage>(problem, status).ExecuteAsync(context);
    }

    [LoggerMessage(LogLevel.Error, "The portal could not answer {Route}.")]
    private partial void Failed(Exception fault, string? route);
}
