using Microsoft.AspNetCore.Routing;

namespace Charledger.Web.Http;

/// <summary>Where a form leads once it has been taken, and what that page then says.</summary>
internal sealed record Onward(string Location, string? Notice = null);

/// <summary>
/// Maps each handler twice, with one rule of access: under <c>/api</c> its result is JSON, and for people the same result is
/// drawn as a page. So the two cannot drift apart.
/// </summary>
internal sealed class Twins(IEndpointRouteBuilder routes, string topic)
{
    public const string Api = "/api";

    /// <summary>For the few routes that have no twin.</summary>
    public IEndpointRouteBuilder Routes => routes;

    /// <param name="read">Returns a <typeparamref name="T"/>.</param>
    public void Page<T>(string pattern, Need need, string summary, Delegate read, Func<T, Visit, Screen> show)
    {
        Describe(routes.MapGet(Api + pattern, read), need, summary);
        PageAlone(pattern, need, read, show);
    }

    public void PageAlone<T>(string pattern, Need need, Delegate read, Func<T, Visit, Screen> show) =>
        ForPeople<T>(routes.MapGet(pattern, read), need, (result, visit) => Frame.Around(show(result, visit), visit));

    /// <param name="act">Takes an <see cref="Input{T}"/> and returns a <typeparamref name="T"/>.</param>
    public void Form<T>(string pattern, Need need, string summary, Delegate act, Func<T, Visit, Onward> onward)
    {
        Describe(routes.MapPost(Api + pattern, act), need, summary);
        FormAlone(pattern, need, act, onward);
    }

    public RouteHandlerBuilder FormAlone<T>(string pattern, Need need, Delegate act, Func<T, Visit, Onward> onward) =>
        ForPeople<T>(routes.MapPost(pattern, act), need, (result, visit) => visit.GoOn(onward(result, visit)));

    /// <summary>Tells a program what a form would do, as a <see cref="Confirmation"/> tells a person.</summary>
    public void Preview(string pattern, Need need, string summary, Delegate preview) =>
        Describe(routes.MapPost($"{Api}{pattern}/preview", preview), need, summary);

    /// <summary>Bytes, which are the same for people and programs.</summary>
    public void File(string pattern, Need need, string summary, string contentType, Delegate send)
    {
        Describe(routes.MapGet(Api + pattern, send), need, summary).Produces<Stream>(contentType: contentType);
        routes.MapGet(pattern, send).Require(need).ExcludeFromDescription();
    }

    public RouteHandlerBuilder Describe(RouteHandlerBuilder route, Need need, string summary) =>
        route.Require(need).WithTags(topic).WithSummary(summary).WithMetadata(need);

    private static RouteHandlerBuilder ForPeople<T>(
        RouteHandlerBuilder route,
        Need need,
        Func<T, Visit, IResult> answer
    ) =>
        route
            .Require(need)
            .ExcludeFromDescription()
            .AddEndpointFilter(
                async (call, next) =>
                {
                    try
                    {
                        return answer((T)(await next(call))!, new Visit(call.HttpContext));
                    }
                    catch (UnconfirmedException unconfirmed)
                    {
                        return Confirmation.Ask(unconfirmed.Question, call.HttpContext);
                    }
                }
            );
}

internal static class RequestKinds
{
    public static bool IsForApi(this HttpRequest request) => request.Path.StartsWithSegments(Twins.Api);

    /// <summary>The portal's script sends forms itself, so that a refusal can be shown without losing what was typed.</summary>
    public static bool IsFromScript(this HttpRequest request) => request.Headers.XRequestedWith == "fetch";
}
