using Charledger.Storage.Access;
using Charledger.Storage.Accounts;
using Charledger.Storage.Registry;

namespace Charledger.Web.Projects;

/// <summary>What the timers and joins have told of a project, newest first.</summary>
internal static class NoticeList
{
    private const int PageSize = 25;
    private const int LongestCursor = 500;

    public static void Map(Twins routes) =>
        routes.Page<Page<Notice>>("/projects/{project}/notices", Need.Developer, "List notices", ReadAsync, Show);

    private static async Task<Page<Notice>> ReadAsync(OpenProject opened, string? after, Notices notices)
    {
        if (after is not null && (after.Length > LongestCursor || after.AsSpan().ContainsAnyExceptInRange('!', '~')))
            throw RefusalException.Invalid("after is not the \"next\" of a page of notices.");

        // A notice about a report names its file, which may be another client's.
        var page = await notices.NewestAsync(opened.Id, PageSize, after, opened.Cancel);
        return page with
        {
            Items = [.. page.Items.Where(notice => opened.Role == Role.Registry || notice.File is null)],
        };
    }

    private static Screen Show(Page<Notice> page, Visit visit)
    {
        var notices = Listing.Items("items", page.Items, notice => $"""
                <div><p>{notice.Message}</p><p class="leads">{Parts.Aside($"{notice.At.Stamp()}")}{Parts.Link(AddressOf(notice, visit.Links), "Open")}</p></div>
                """);
        var older = Html.If(
            page.Next is not null,
            $"""<p class="pager">{Parts.Button(visit.With("after", page.Next), "Older", quiet: true)}</p>"""
        );
        var none = Parts.Empty("No notices yet", $"Sampling requests, reviews and closed periods are announced here.");
        return new("Notices", notices.IsEmpty && older.IsEmpty ? none : Parts.FlushCard($"{notices}{older}"))
        {
            Tab = "",
        };
    }

    private static string AddressOf(Notice notice, Links links) =>
        notice switch
        {
            { File: { } file } => links.Receipt(file),
            { Kind: NoticeKind.BindingQueried } => links.To("todo"),
            { Period: { } period } => links.Period(period),
            _ => links.To("sampling", ("process", notice.ProcessId)),
        };
}
