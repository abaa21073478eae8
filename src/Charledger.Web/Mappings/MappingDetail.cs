using Charledger.Core.Findings;
using Charledger.Core.Mappings;
using Charledger.Intake.Drafts;
using Charledger.Intake.Mappings;
using Charledger.Pipeline.Registry;
using Charledger.Web.Deposits;

namespace Charledger.Web.Mappings;

/// <summary>One table of a file, with a draft of its mapping and what that would make of it.</summary>
/// <param name="Sheet">The table's name within its file. Null for the only table of a text file.</param>
/// <param name="Basis">Stands for the file and its saved mapping, as they were when the draft was begun.</param>
internal sealed record MappingDetail(string Path, string? Sheet, string Basis, MappingQuestion Kind)
{
    private const int RowsShown = 3;
    private const int LongestValue = 60;

    /// <summary>The mapping as it stands. Null until the table's kind is known.</summary>
    public Mapping? Draft { get; init; }

    /// <summary>The path under which it will be saved.</summary>
    public string? MappingPath { get; init; }

    /// <summary>All tables of the file, as the saved mappings read them.</summary>
    public IReadOnlyList<TableSummary> Tables { get; init; } = [];

    /// <summary>The numbers of the rows whose values <see cref="Columns"/> show.</summary>
    public IReadOnlyList<int> FirstRows { get; init; } = [];

    public IReadOnlyList<ColumnMeaning> Columns { get; init; } = [];

    /// <summary>What no proposal could say.</summary>
    public IReadOnlyList<MappingQuestion> Unanswered { get; init; } = [];

    /// <summary>What the table's values are taken to mean.</summary>
    public IReadOnlyList<MappingQuestion> Answered { get; init; } = [];

    public IReadOnlyList<RuleLayout> Layouts { get; init; } = [];

    public IReadOnlyList<MappingQuestion> Additions { get; init; } = [];

    public IReadOnlyList<RecordPreview> Records { get; init; } = [];

    public IReadOnlyList<DroppedRows> Dropped { get; init; } = [];

    /// <summary>The first of those that the table would have, besides those on its open questions.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    public CreditPreview Credits { get; init; } = new([]);

    /// <summary>Why it was not saved, or an answer was not taken.</summary>
    public IReadOnlyList<string> Faults { get; init; } = [];

    /// <summary>Given once it has been saved.</summary>
    public Deposit? Saved { get; init; }

    public static MappingDetail Of(string path, string basis, MappingDraft draft)
    {
        var rows = draft.Table.Sample.Take(RowsShown).ToList();
        return new(path, draft.Table.Name, basis, draft.Kind)
        {
            Draft = draft.Mapping,
            MappingPath = draft.Path,
            FirstRows = rows.ConvertAll(row => row.Number),
            Columns =
            [
                .. draft.Table.Columns.Select(column => new ColumnMeaning(
                    column.Name,
                    rows.ConvertAll(row => Shortened(column.TextIn(row))),
                    draft.MeaningOf(column.Name)
                )),
            ],
            Unanswered = [.. draft.Unanswered.Where(question => question.Key != MappingDraft.KindKey)],
            Answered = [.. draft.Values.Where(question => question.Answer is not null)],
            Layouts = draft.Layouts,
            Additions = [.. draft.Additions],
            Records = RecordPreview.Of(draft.Reading),
            Dropped = [.. draft.Reading?.Tables?.SelectMany(table => table.Dropped) ?? []],
            Findings =
            [
                .. draft
                    .Reading?.Findings.Where(finding => !MappedSheet.MayMend(finding))
                    .Take(RecordPreview.FindingsShown)
                    ?? [],
            ],
        };
    }

    private static string Shortened(string value) => value.Length > LongestValue ? $"{value[..LongestValue]}…" : value;
}

/// <param name="Meaning">Null for a column that is ignored.</param>
internal sealed record ColumnMeaning(string Name, IReadOnlyList<string> FirstValues, string? Meaning);

/// <summary>The next step in drafting a mapping.</summary>
/// <param name="Basis">The <c>basis</c> that the draft came with.</param>
internal sealed record MappingAnswers(string Basis)
{
    /// <summary>The draft whose questions are answered. Without one, it is the proposal.</summary>
    public Mapping? Draft { get; init; }

    /// <summary>The answers, each under its question's key.</summary>
    public IReadOnlyDictionary<string, string>? Answers { get; init; }

    /// <summary>Whether to save the result, and not only to preview it.</summary>
    public bool Save { get; init; }
}
