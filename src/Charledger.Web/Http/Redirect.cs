namespace Charledger.Web.Http;

/// <summary>Where a form leads once it has been taken, and what that page then says.</summary>
internal sealed record Redirect(string Location, string? Notice = null)
{
    private const string NoticeCookie = "charledger-notice";
    private const int LongestNotice = 400;

    /// <summary>What the form before this page left for it to say, once.</summary>
    public static string? TakeNotice(HttpContext context)
    {
        if (context.Request.IsFromScript() || context.Request.Cookies[NoticeCookie] is not { } notice)
            return null;
        context.Response.Cookies.Delete(NoticeCookie);
        return notice;
    }

    public IResult Answer(HttpContext context)
    {
        if (Notice is not null)
        {
            context.Response.Cookies.Append(
                NoticeCookie,
                Notice[..Math.Min(Notice.Length, LongestNotice)],
                new() { HttpOnly = true, SameSite = SameSiteMode.Strict }
            );
        }

        return context.Request.IsFromScript() ? Results.Json(new { Location }) : Results.LocalRedirect(Location);
    }
}
