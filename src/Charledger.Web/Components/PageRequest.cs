using Charledger.Storage.Access;
using Charledger.Web.Views;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Routing;

namespace Charledger.Web.Components;

/// <summary>What a page needs to know of the request besides what it shows.</summary>
internal sealed class PageRequest(HttpContext context)
{
    /// <summary>False on a page that says that storage has failed. Forms need the keys that are kept there.</summary>
    public bool MayUseStorage { get; init; } = true;

    public Caller? Caller => context.Features.Get<Caller>();

    /// <summary>Null on a page that belongs to no project.</summary>
    public OpenProject? Project => context.Features.Get<OpenProject>();

    public Role? Role => Caller?.RoleIn(Project?.Id);

    public bool IsRegistry => Caller is { IsRegistry: true };

    /// <summary>Whether the reader could use a route of this project with that need, and so is offered it.</summary>
    public bool Meets(Need need) => Role?.Meets(need) == true;

    public bool HasProvider => context.RequestServices.GetRequiredService<PortalSettings>().HasProvider;

    public Links Links => Links.Of(context);

    public string Period => context.GetRouteValue("period") as string ?? "";

    /// <summary>This page's address without its query.</summary>
    public string Address => context.Request.Path.ToUriComponent();

    public IQueryCollection Query => context.Request.Query;

    public IFormCollection Form => context.Request.Form;

    public AntiforgeryTokenSet Antiforgery =>
        context.RequestServices.GetRequiredService<IAntiforgery>().GetAndStoreTokens(context);

    /// <summary>This page's address with one parameter changed.</summary>
    public string With(string name, object? value)
    {
        var others = Query.Where(pair => pair.Key != name).Select(pair => (pair.Key, (object?)pair.Value.ToString()));
        return Address + Links.Query([.. others, (name, value)]);
    }

    /// <summary>What the form before this page left for it to say, once.</summary>
    public string? TakeNotice() => Redirect.TakeNotice(context);

    /// <summary>
    /// Renders the whole page before anything is sent, so that a fault in it still gets its own answer.
    /// </summary>
    /// <param name="model">For the page's parameter <c>Model</c>.</param>
    public IResult Answer<TPage>(object model, int status = StatusCodes.Status200OK)
        where TPage : PortalComponent
    {
        RenderFragment page = builder =>
        {
            builder.OpenComponent<TPage>(0);
            builder.AddComponentParameter(1, "Model", model);
            builder.CloseComponent();
        };
        var html = Rendering.ToHtml<CascadingValue<PageRequest>>(
            ("Value", this),
            ("IsFixed", true),
            ("ChildContent", page)
        );
        return Results.Text(html, "text/html; charset=utf-8", statusCode: status);
    }
}
