using Charledger.Core.Findings;
using Charledger.Core.Issuance;
using Charledger.Core.Joining;
using Charledger.Core.Statements;
using Charledger.Storage.Access;

namespace Charledger.Web.Views;

/// <summary>The to-do list that the findings of all periods make.</summary>
internal static class TodoList
{
    /// <summary>
    /// What blocks comes first, since it keeps back every tonne. A hold or a requirement that spans periods is one item,
    /// with the tonnes of all.
    /// </summary>
    public static List<Finding> FindingsOf(IEnumerable<Statement> statements) =>
        [
            .. statements
                .SelectMany(statement => statement.Findings)
                .GroupBy(Subject, (_, each) => Together([.. each]))
                .OrderBy(finding => finding.Severity != Severity.Blocking)
                .ThenByDescending(finding => finding.ReleasesTco2e)
                .ThenBy(finding => finding.Severity),
        ];

    public static void AddTo(
        ProjectView view,
        IReadOnlyList<Finding> findings,
        IReadOnlyList<Debt> debts,
        DeveloperRedaction redaction
    )
    {
        var owed = debts.Select(debt => new Finding(
            debt.Code,
            Severity.Warning,
            $"Owed: {debt.Credits.Grouped()} credits. {debt.Message}"
        ));
        List<Finding> todo = [.. owed.Concat(findings).OrderBy(finding => finding.Severity != Severity.Blocking)];
        foreach (var (reader, shown) in new[] { (Role.Registry, todo), (Role.Developer, redaction.ForDeveloper(todo)) })
        {
            var brief = Repeats.SaidOnce(shown, HasItsOwnForm);
            view.Add(ViewLists.Todo(reader), shown, finding => finding.Code, StatementLists.Words);
            view.Add(ViewLists.BriefTodo(reader), ByWhatItReleases(brief), finding => finding.Code);
        }
    }

    /// <summary>
    /// A person is told once of what repeats, unless they search. What is about to run out depends on the day, so it
    /// joins the stored list only when that is read.
    /// </summary>
    public static Paged<Finding> TodoPage(this OpenProject opened, DateOnly today, Paging paging)
    {
        var isBrief = !opened.Request.IsForApi() && string.IsNullOrWhiteSpace(paging.Search);
        var stored = opened.LoadedView.Get(isBrief ? ViewLists.BriefTodo(opened.Role) : ViewLists.Todo(opened.Role));
        var expiries = opened.LoadedView.Get(ViewLists.Expiries);
        List<Finding> near =
        [
            .. expiries
                .Range(0, expiries.Count)
                .Where(expiry => expiry.IsNear(today))
                .Select(expiry => expiry.AsOf(today)),
        ];
        if (near.Count == 0)
            return stored.Page(paging);
        if (!string.IsNullOrWhiteSpace(paging.Search))
            return paging.Of(near.Concat(stored.Range(0, stored.Count)), StatementLists.Words);
        return paging.Take(near.Count + stored.Count, (first, count) =>
        {
            var shown = near.Skip(first).Take(count).ToList();
            return shown.Concat(stored.Range(Math.Max(0, first - near.Count), count - shown.Count));
        });
    }

    private static bool HasItsOwnForm(Finding finding) =>
        finding.Code is LabResults.UnboundCode or LabResults.UnconfirmedCode;

    /// <summary>Only what is held changes its place, since many small loads may together outweigh a large one.</summary>
    private static IEnumerable<Finding> ByWhatItReleases(List<Finding> findings)
    {
        var first = findings.TakeWhile(finding => finding.ReleasesTco2e is null).ToList();
        return first.Concat(findings.Skip(first.Count).OrderByDescending(finding => finding.ReleasesTco2e));
    }

    private static Finding Subject(Finding finding) =>
        finding.Requirement is null ? finding with { ReleasesTco2e = null } : new(finding.Code, finding.Severity, "");

    /// <summary>A requirement is told as its first period has it, since that is issued first.</summary>
    private static Finding Together(List<Finding> alike)
    {
        var later = alike.Skip(1).Select(finding => finding.Period).OfType<string>().ToList();
        return alike[0] with
        {
            Message = later.Count == 0 ? alike[0].Message : $"{alike[0].Message} It is also unmet in {later.Some(3)}.",
            ReleasesTco2e = alike.Sum(one => one.ReleasesTco2e) is > 0 and var sum ? sum : null,
        };
    }
}
