using Charledger.Storage.Access;
using Charledger.Web.Projects;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Routing;

namespace Charledger.Web.Layout;

/// <summary>What a page needs to know of the request besides what it shows.</summary>
internal sealed class Visit(HttpContext context)
{
    private const string NoticeCookie = "charledger-notice";
    private const int LongestNotice = 400;

    /// <summary>False on a page that says that storage has failed. Forms need the keys that are kept there.</summary>
    public bool MayUseStorage { get; init; } = true;

    public Caller? Caller => context.Features.Get<Caller>();

    /// <summary>Null on a page that belongs to no project.</summary>
    public OpenProject? Project => context.Features.Get<OpenProject>();

    public Role? Role => Caller?.RoleIn(Project?.Id);

    public bool IsRegistry => Caller is { IsRegistry: true };

    public bool HasProvider => context.RequestServices.GetRequiredService<PortalSettings>().HasProvider;

    public Links Links => new(context.GetRouteValue("project") as string ?? "");

    public string Period => context.GetRouteValue("period") as string ?? "";

    public IQueryCollection Query => context.Request.Query;

    public AntiforgeryTokenSet Antiforgery =>
        context.RequestServices.GetRequiredService<IAntiforgery>().GetAndStoreTokens(context);

    /// <summary>This page's address with one parameter changed.</summary>
    public string With(string name, object? value) =>
        context.Request.Path.ToUriComponent()
        + Links.Query([
            .. Query.Where(pair => pair.Key != name).Select(pair => (pair.Key, (object?)pair.Value.ToString())),
            (name, value),
        ]);

    public IResult GoOn(Onward onward)
    {
        if (onward.Notice is { } notice)
        {
            context.Response.Cookies.Append(
                NoticeCookie,
                notice[..Math.Min(notice.Length, LongestNotice)],
                new() { HttpOnly = true, SameSite = SameSiteMode.Strict }
            );
        }

        return context.Request.IsFromScript()
            ? Results.Json(new { onward.Location })
            : Results.LocalRedirect(onward.Location);
    }

    /// <summary>What the form before this page left for it to say, once.</summary>
    public string? TakeNotice()
    {
        if (context.Request.IsFromScript() || context.Request.Cookies[NoticeCookie] is not { } notice)
            return null;
        context.Response.Cookies.Delete(NoticeCookie);
        return notice;
    }
}
