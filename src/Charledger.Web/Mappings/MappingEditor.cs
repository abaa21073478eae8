using Charledger.Core.Records;
using Charledger.Intake.Drafts;
using Charledger.Pipeline;
using Charledger.Pipeline.Registry;
using Charledger.Storage.Accounts;
using Charledger.Storage.Files;
using Charledger.Web.Deposits;
using Charledger.Web.Views;

namespace Charledger.Web.Mappings;

/// <summary>
/// Takes a mapping from its proposal to its saving. The draft travels with each request, and is kept nowhere.
/// </summary>
internal sealed class MappingEditor(
    CurrentProjects projects,
    Archive archive,
    Previews previews,
    ProjectFileWriter writer
)
{
    public async Task<MappingDetail> ProposeAsync(OpenProject opened, string path, string? sheet)
    {
        using var table = await OpenTable.OfAsync(opened, path, sheet, projects, archive);
        return await DetailAsync(opened, table, await OwnThread.RunAsync(() => table.Draft()));
    }

    public async Task<MappingDetail> AnswerAsync(OpenProject opened, string path, string? sheet, MappingAnswers given)
    {
        using var table = await OpenTable.OfAsync(opened, path, sheet, projects, archive);
        if (given.Basis != table.Basis)
        {
            throw RefusalException.Conflict(
                "This file or its mapping has changed since the draft was begun. "
                    + "Open the mapping again from the file's receipt."
            );
        }

        List<string> faults = [];
        var shown = await OwnThread.RunAsync(() => table.Draft(given.Draft));
        var draft = await OwnThread.RunAsync(() => shown.With(AnswersFor(shown, given, opened.Request), faults));
        var detail = await DetailAsync(opened, table, draft);
        if (given.Save && faults.Count == 0 && ReasonToLookAgain(shown, detail, opened.Request) is { } reason)
            faults.Add(reason);
        if (faults.Count > 0 && opened.Request.IsForApi())
            throw RefusalException.Invalid(faults);
        if (faults.Count > 0 || !given.Save)
            return detail with { Faults = faults };

        return detail with
        {
            Saved = await SaveAsync(opened, table, draft),
            Tables = await OwnThread.RunAsync(() => table.SummariesWith(draft)),
        };
    }

    private static Func<string, string?> AnswersFor(MappingDraft shown, MappingAnswers given, HttpRequest request)
    {
        if (!request.IsForApi())
            return MappingForm.AnswersIn(request.Form, shown);

        var answers = given.Answers ?? new Dictionary<string, string>();
        return answers.Keys.Except(shown.Questions.Select(question => question.Key)).ToList() is [_, ..] unknown
            ? throw RefusalException.Invalid($"The draft has no question with the key {unknown.Some()}.")
            : answers.GetValueOrDefault;
    }

    /// <summary>
    /// A person saves only what they have seen. A program has been told the same by its last request.
    /// </summary>
    private static string? ReasonToLookAgain(MappingDraft shown, MappingDetail next, HttpRequest request)
    {
        if (next.Draft is null)
            return "Nothing was saved. Say first what each row of the table is.";
        if (request.IsForApi() || ReferenceEquals(next.Draft, shown.Mapping))
            return null;

        var raised = next
            .Unanswered.Where(question => question.IsOpen)
            .Select(question => question.Key)
            .Except(shown.Unanswered.Select(question => question.Key));
        if (next.Kind.Answer != shown.Kind.Answer || raised.Any())
        {
            return "It is not saved yet, since your answers change how the table is read. "
                + "Look at it once more, and then save.";
        }

        return next.Credits.RestatesIssued
            ? "It is not saved yet, since your answers change a period that is issued. "
                + "Look at the credits below, and then save."
            : null;
    }

    private async Task<MappingDetail> DetailAsync(OpenProject opened, OpenTable table, MappingDraft draft)
    {
        var detail = await OwnThread.RunAsync(() => MappingDetail.Of(table.Path, table.Basis, draft));

        // A binding that is only previewed is never queried, and its tonnes would show another client's result.
        var mayPreview =
            draft.Mapping is { } mapping
            && (opened.Caller.IsRegistry || mapping.Records.All(rule => rule.Kind != RecordKind.Samples));
        return detail with
        {
            Tables = table.Summaries,
            Credits = mayPreview ? await previews.OfAsync(table.Project, draft.AsFile, opened.Cancel) : new([]),
        };
    }

    private Task<Deposit> SaveAsync(OpenProject opened, OpenTable table, MappingDraft draft)
    {
        var replaced = table.Project.Snapshot.Current.FirstOrDefault(receipt => receipt.Version.Path == draft.Path);
        var condition = Precondition.Unchanged(replaced?.Version.InboxTag);
        return writer.ChangeAsync(opened.Id, draft.Path, draft.Bytes, condition, opened.Cancel);
    }
}
