using Charledger.Web.Views;

namespace Charledger.Web.Mappings;

/// <summary>Saying how a table that is not in our layout becomes records.</summary>
internal static class MappingRoutes
{
    private const string Pattern = "/projects/{project}/mapping/{**path}";

    public static void Map(PortalRoutes routes)
    {
        routes.Page<MappingPage>(Pattern, Need.Developer, "Propose a table's mapping", ProposeAsync);
        routes.Describe(
            routes.Endpoints.MapPost(RequestKinds.ApiPrefix + Pattern, AnswerAsync),
            Need.Developer,
            "Preview or save a table's mapping"
        );
        routes.FormInSteps<MappingPage, MappingDetail>(Pattern, Need.Developer, PostAsync, WhereNext);
    }

    private static Task<MappingDetail> ProposeAsync(
        OpenProject opened,
        string path,
        string? sheet,
        MappingEditor editor
    ) => editor.ProposeAsync(opened, path, sheet);

    private static Task<MappingDetail> AnswerAsync(
        OpenProject opened,
        string path,
        string? sheet,
        Input<MappingAnswers> input,
        MappingEditor editor
    ) => editor.AnswerAsync(opened, path, sheet, input.Value);

    private static Task<MappingDetail> PostAsync(
        OpenProject opened,
        string path,
        string? sheet,
        MappingEditor editor
    ) => editor.AnswerAsync(opened, path, sheet, MappingForm.Read(opened.Request.Form));

    /// <summary>
    /// On to the file's next table that needs a mapping. One that was left with a question is not come back to.
    /// </summary>
    private static Redirect? WhereNext(MappingDetail done, Links links)
    {
        if (done.Saved is null)
            return null;

        var later = done.Tables.SkipWhile(table => table.Name() != done.Sheet).Skip(1);
        var unmapped = done.Tables.Where(table => table.Mapping is null && table.Name() != done.Sheet);
        var saved = $"The mapping of {done.Sheet ?? Path.GetFileName(done.Path)} is saved.";
        return later.Concat(unmapped).FirstOrDefault(table => table.NeedsMapping) is { } next
            ? new(links.Mapping(done.Path, next.Name()), $"{saved} This is the file's next table.")
            : new(links.To("todo"), $"{saved} Later files with the same columns are read by it too.");
    }
}
