using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Columns;
using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Statuses;
using Charledger.Intake.LabReports.Vocabulary;
using Charledger.Intake.Values;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>A column of results, with the sample that it is of.</summary>
internal sealed record ResultColumn(ReportColumn Column, IReadOnlyList<PrintedName> Names)
{
    /// <summary>Whether other columns could as well be the result.</summary>
    public bool HasRivals { get; init; }

    /// <summary>Whether its heading is a word that the vocabulary lacks, so that it may hold anything.</summary>
    public bool IsUnclear { get; init; }

    /// <summary>Whether it is the one result beside its replicates.</summary>
    public bool IsMean { get; init; }

    /// <summary>
    /// Whether a line of names heads the columns, so that this one's stand in for those of the block above.
    /// </summary>
    public bool IsListed { get; init; }

    public SampleIdentity SampleIn(SampleIdentity sample) => IsListed ? new(sample.Part, Names) : sample.With(Names);
}

/// <summary>
/// Picks the columns that hold results from those that hold limits, methods and the like, and finds whose they are.
/// </summary>
/// <param name="candidates">The columns that may hold results, as far as their cells tell.</param>
internal sealed partial class ResultColumns(List<ReportColumn> candidates)
{
    private readonly List<ReportColumn> open = WithoutForeignUnits(
        candidates.FindAll(column => column.Role is ColumnRole.Result or ColumnRole.Unknown)
    );
    private (SampleIdentity Under, List<ResultColumn> Results)? known;

    public List<ResultColumn> In(SampleIdentity sample)
    {
        if (known is not { } answer || !ReferenceEquals(answer.Under, sample))
            known = answer = (sample, ByFields(sample) ?? ByHeadings(sample) ?? OfOneSample(sample));
        return answer.Results;
    }

    /// <summary>A further column may give the same results again in lb/ton.</summary>
    private static List<ReportColumn> WithoutForeignUnits(List<ReportColumn> columns) =>
        columns.FindAll(column => column.Title?.Meaning is not { Unit: LabTerm.OtherUnit, IsPlain: true })
            is { Count: > 0 } ours
            ? ours
            : columns;

    /// <summary>"Rep 2", "Test 2", "#2" or a bare 2.</summary>
    private static bool IsReplicate(ReportCell heading)
    {
        if (ReplicateNumber().IsMatch(heading.Text))
            return true;
        return heading.Meaning is { IsKnown: true, StrayTokens: 1 } meaning
            && meaning.HasAny(LabTerm.Replicate, LabTerm.Result, LabTerm.Reading, LabTerm.Parameter)
            && SmallNumber().IsMatch(heading.Text);
    }

    private static bool IsReplicate(ReportColumn column)
    {
        var isHeadedAsReplicate = column.Role == ColumnRole.Result && column.Says(LabTerm.Replicate);
        return isHeadedAsReplicate || column.Own.Exists(IsReplicate) || column.Says(LabTerm.Mean);
    }

    /// <summary>Whether it is headed as a result or as one of a result's replicates.</summary>
    private static bool IsHeadedAsResult(ReportColumn column) =>
        column.Role == ColumnRole.Result || IsReplicate(column);

    private static List<PrintedName> NamesIn(ReportColumn column)
    {
        var headings = column.Shared.Concat(column.Own).Distinct().Where(MayBeName).ToList();
        return [.. NamesAmong(headings).Select(cell => new PrintedName(FieldKind.Unheaded, NameIn(cell), true))];
    }

    private static bool MayBeName(ReportCell heading)
    {
        if (heading is not { Meaning: { IsPlain: false, IsQualifier: false }, Figure: not { Number: null } })
            return false;
        return !IsReplicate(heading)
            && !Abbreviation().IsMatch(heading.Text)
            && StatusWords.OfEditionHeading(heading) is null
            && PrintedDate.Parse(heading.Text) is null;
    }

    private static IEnumerable<ReportCell> NamesAmong(List<ReportCell> headings)
    {
        var codes = headings.FindAll(cell => cell.Text.Any(char.IsAsciiDigit));
        var opensWithCode = codes.Exists(code => code.Text.Any(char.IsLetter) && code == headings[0]);
        var isOneWrappedName = headings is [{ Part.IsPage: true }, _, ..] && codes.Count <= 1 && !opensWithCode;
        if (isOneWrappedName)
            return [headings.Aggregate((upper, lower) => upper.Then(lower))];

        // Of two codes with no key, nothing says which is the client's name, so both are kept.
        return codes.Count > 0 ? codes : headings.TakeLast(1);
    }

    /// <summary>"Sample B-14 (% dry)" is B-14.</summary>
    private static string NameIn(ReportCell heading)
    {
        var (glossary, words) = (heading.Part.Glossary, heading.Text.Split(' ').ToList());
        for (var keep = 1; keep < words.Count; keep++)
        {
            if (glossary.Read(string.Join(' ', words[keep..])) is { IsPlain: true } tail && SaysWhatIsMeasured(tail))
                words.RemoveRange(keep, words.Count - keep);
        }

        while (
            words is [var first, .., { Length: > 2 }]
            && glossary.Read(first)
                is {
                    IsPlain: true,
                    All: [
                        LabTerm.Sample
                        or LabTerm.Result
                        or LabTerm.Id
                        or LabTerm.Reflectance
                        or LabTerm.Count
                        or LabTerm.Percent,
                    ]
                }
        )
        {
            words.RemoveAt(0);
        }

        return RowNames.WithoutSuffix(string.Join(' ', words).TrimEnd(','), glossary).Name;
    }

    private static bool SaysWhatIsMeasured(Meaning words) =>
        words is { Qualifies: true } or { Analyte: Analyte.Reflectance } or { All: [LabTerm.Result or LabTerm.Count] };

    /// <summary>Whether nothing in their headings tells two columns apart.</summary>
    private static bool AreHeadedAlike(ReportColumn one, ReportColumn other) =>
        one.Status?.Verdict == other.Status?.Verdict && one.Basis == other.Basis && one.Unit == other.Unit;

    /// <summary>Whether its heading is of words that the vocabulary lacks, and is not the name of the sample.</summary>
    private static bool HasUnknownHeading(ReportColumn column, SampleIdentity sample) =>
        column is { Role: ColumnRole.Unknown, Title: { Meaning: { UnknownWords: > 0, IsCode: false, All: [] } } title }
        && !sample.Names.Any(name => name.Text == title.Text);

    private List<ResultColumn> OfOneSample(SampleIdentity sample)
    {
        var results = open.FindAll(IsHeadedAsResult) is { Count: > 0 } headed ? headed : open;

        // Beside "This sample", an average is that of others.
        if (
            results.FindAll(column => !column.Says(LabTerm.Mean))
            is [{ Title.Meaning: { IsPlain: true, Main: [.., LabTerm.Sample] } } own]
        )
        {
            results = [own];
        }

        // "Xyz result" beside "Result" may be the one that counts.
        var hasOtherResult = open.Except(results)
            .Any(column => column.Title?.Meaning.Main is [.., LabTerm.Result] && column.Title.Meaning.Unit is null);
        return results.ConvertAll(column => new ResultColumn(column, [])
        {
            IsMean =
                !IsReplicate(column)
                && results.Count(other =>
                    IsReplicate(other) && other.Basis == column.Basis && !other.Says(LabTerm.Mean)
                ) > 1,
            HasRivals =
                !IsReplicate(column)
                && results.Exists(other => other != column && !IsReplicate(other) && AreHeadedAlike(other, column)),
            IsUnclear = hasOtherResult || HasUnknownHeading(column, sample),
        });
    }

    /// <summary>Lines such as "Sample ID | B-14 | B-15" name the columns under their values.</summary>
    private List<ResultColumn>? ByFields(SampleIdentity sample)
    {
        var names = open.ToDictionary(column => column, _ => new List<PrintedName>());
        foreach (var field in sample.Fields.Where(field => field.Values.Count > 1))
        {
            var spans = SpansOf(field).ConvertAll(span => span.FindAll(names.ContainsKey));
            foreach (
                var (value, span) in field
                    .Values.Zip(spans)
                    .Where(pair => spans.Count(span => span.Count > 0) > 1 && pair.First.Figure is not { Number: null })
            )
            {
                span.ForEach(column =>
                    names[column]
                        .Add(new(field.Kind, RowNames.WithoutSuffix(value.Text, value.Part.Glossary).Name, true))
                );
            }
        }

        if (!names.Values.Any(list => list.Exists(name => name.Kind.NamesSample())))
            return null;
        foreach (var (column, list) in names)
        {
            // A batch or a laboratory's number leaves room for the client's name in the column's own heading.
            if (
                list.Count > 0
                && !list.Exists(name => name.Kind.MayBeClientsName() || name.Kind == FieldKind.SomeonesId)
            )
            {
                list.AddRange(NamesIn(column));
            }
        }

        return
        [
            .. open.Where(column =>
                    names[column].Count > 0 || (column.Role == ColumnRole.Result && !column.Says(LabTerm.Mean))
                )
                .Select(column => new ResultColumn(column, names[column]) { IsListed = true }),
        ];
    }

    /// <summary>
    /// As many names as columns pair off in order, even where a later table is set a little differently.
    /// </summary>
    private List<List<ReportColumn>> SpansOf(Field field) =>
        field.Values.Count == open.Count && field.Key.Part.IsPage && StandsOverResults(field)
            ? open.ConvertAll(column => new List<ReportColumn> { column })
            : HeadingSpans.Of(field.Values, candidates.FindAll(column => column.Right > field.Key.Right), _ => true);

    private bool StandsOverResults(Field field) =>
        field.Values[^1].Centre > open[0].Right || field.Values.All(value => value.Meaning.IsCode);

    /// <summary>
    /// Where no column is simply the result, headings that the vocabulary lacks are the samples' own names.
    /// </summary>
    private List<ResultColumn>? ByHeadings(SampleIdentity sample)
    {
        var named = open.Select(column => new ResultColumn(column, NamesIn(column)))
            .Where(result => result.Names.Count > 0)
            .ToList();
        var names = named.Select(result => result.Names[0].Text).Distinct().ToList();
        var hasPlainResult = open.Exists(column =>
            IsHeadedAsResult(column) && !column.Says(LabTerm.Mean) && !named.Exists(result => result.Column == column)
        );
        var areLetteredReplicates = sample.IsNamed && names.TrueForAll(name => name.Length == 1);
        if (names.Count == 0 || hasPlainResult || areLetteredReplicates)
            return null;

        // Where the block above already names a sample, it takes more to show that the headings name others.
        var isNamedAbove = sample.Names.Any(name =>
            name.Kind.IsSampleIdOrName() || name.Kind == FieldKind.SampleNumber
        );
        var (areSeveral, areCodes) = (names.Count > 1, names.TrueForAll(name => name.Any(char.IsAsciiDigit)));

        // So it does beside a heading such as "Issue 1 (withdrawn)", where they may be versions of one result.
        var mayBeOneSample = isNamedAbove || named.Exists(result => result.Column.Status is not null);
        var areSamples = mayBeOneSample ? areSeveral && areCodes : areSeveral || areCodes;
        return areSamples ? named : null;
    }

    [GeneratedRegex(@"^(?:[#+R] ?)?(?:\d|10)\.?$|^I{1,3}$")]
    private static partial Regex ReplicateNumber();

    [GeneratedRegex(@"(?<![\d-])(?:\d|[A-D])(?![\w-])")]
    private static partial Regex SmallNumber();

    /// <summary>A word that is cut short heads a column, and is nobody's name for a sample.</summary>
    [GeneratedRegex(@"^[\p{L} .-]*\p{Ll}\.$")]
    private static partial Regex Abbreviation();
}
