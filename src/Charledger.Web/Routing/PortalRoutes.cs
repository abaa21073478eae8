using Charledger.Web.Components;
using Charledger.Web.Confirmations;
using Microsoft.AspNetCore.Routing;

namespace Charledger.Web.Routing;

/// <summary>
/// Maps each handler twice, with one rule of access: under <c>/api</c> its result is JSON, and for people the same
/// result is shown as a page. So the two cannot drift apart.
/// </summary>
internal sealed class PortalRoutes(IEndpointRouteBuilder routes, string topic)
{
    private const string Api = RequestKinds.ApiPrefix;

    /// <summary>Enough for the set-up of a project with the most periods, and each field's label.</summary>
    private const int MostFields = 10_000;

    /// <summary>For the few routes that are neither a page, a form nor a file.</summary>
    public IEndpointRouteBuilder Endpoints => routes;

    /// <param name="read">Returns the page's <c>Model</c>.</param>
    public void Page<TPage>(string pattern, Need need, string summary, Delegate read)
        where TPage : PortalComponent
    {
        Describe(routes.MapGet(Api + pattern, read), need, summary);
        PageWithoutApi<TPage>(pattern, need, read);
    }

    public void PageWithoutApi<TPage>(string pattern, Need need, Delegate read)
        where TPage : PortalComponent =>
        ForPeople(routes.MapGet(pattern, read), need, (model, context) =>
            new PageRequest(context).Answer<TPage>(model)
        );

    /// <param name="act">Takes an <see cref="Input{T}"/> and returns a <typeparamref name="T"/>.</param>
    public void Form<T>(string pattern, Need need, string summary, Delegate act, Func<T, Links, Redirect> next)
    {
        Describe(routes.MapPost(Api + pattern, act), need, summary);
        FormWithoutApi(pattern, need, act, next);
    }

    public RouteHandlerBuilder FormWithoutApi<T>(string pattern, Need need, Delegate act, Func<T, Links, Redirect> next)
    {
        return ForPeople(routes.MapPost(pattern, act), need, Answer);

        IResult Answer(object result, HttpContext context) => next((T)result, Links.Of(context)).Answer(context);
    }

    /// <summary>
    /// A form that answers with its own page again, for as long as <paramref name="next"/> gives null.
    /// </summary>
    public void FormInSteps<TPage, T>(string pattern, Need need, Delegate act, Func<T, Links, Redirect?> next)
        where TPage : PortalComponent =>
        ForPeople(routes.MapPost(pattern, act), need, (result, context) =>
            next((T)result, Links.Of(context))?.Answer(context) ?? new PageRequest(context).Answer<TPage>(result)
        );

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

    private static RouteHandlerBuilder ForPeople(
        RouteHandlerBuilder route,
        Need need,
        Func<object, HttpContext, IResult> answer
    )
    {
        return route
            .Require(need)
            .WithFormOptions(valueCountLimit: MostFields)
            .ExcludeFromDescription()
            .AddEndpointFilter(AnswerAsync);

        async ValueTask<object?> AnswerAsync(EndpointFilterInvocationContext call, EndpointFilterDelegate handler)
        {
            try
            {
                return answer((await handler(call))!, call.HttpContext);
            }
            catch (UnconfirmedException unconfirmed)
            {
                return Confirmation.Ask(unconfirmed.Question, call.HttpContext);
            }
        }
    }
}
