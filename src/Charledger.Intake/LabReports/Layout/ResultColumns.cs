using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>A column of results, with the sample that it is of.</summary>
/// <param name="HasRivals">Whether other columns could as well be the result.</param>
internal sealed record ResultColumn(Column Column, IReadOnlyList<Naming> Names, bool HasRivals)
{
    /// <summary>Whether its names stand for those of the block above, as against adding to them.</summary>
    public bool IsOneOfSeveral { get; init; }

    public Identity SampleIn(Surroundings around) => IsOneOfSeveral ? new(around.Sample.Part, Names) : around.Sample.With(Names);
}

/// <summary>Picks the columns that hold results from those that hold limits, methods and the like, and finds whose they are.</summary>
internal static partial class ResultColumns
{
    /// <param name="candidates">The columns that may hold results, as far as their cells tell.</param>
    public static List<ResultColumn> Among(List<Column> candidates, Surroundings around)
    {
        var open = candidates.FindAll(column => column.Role is ColumnRole.Result or ColumnRole.Unknown);
        var named = ByFields(candidates, open, around) ?? ByHeadings(open, around);
        if (named is not null)
            return named;
        var results = open.FindAll(column => column.Role == ColumnRole.Result);
        if (results.Count == 0)
            return open.ConvertAll(column => new ResultColumn(column, [], open.Count > 1 && !open.TrueForAll(IsReplicateNumber)));
        results = open.FindAll(column => column.Role == ColumnRole.Result || (IsReplicateNumber(column) && results.Exists(other => other.Says(Term.Mean))));
        return results.ConvertAll(column => new ResultColumn(column, [], results.Exists(other => other != column && AreAlike(column, other))));
    }

    private static bool IsReplicateNumber(Column column) => column.Own is [.., var heading] && ReplicateNumber().IsMatch(heading.Text);

    private static bool AreAlike(Column one, Column other) =>
        one.Basis == other.Basis && UnitOf(one) == UnitOf(other) && !IsReplicate(one) && !IsReplicate(other);

    private static Term? UnitOf(Column column) => column.Meanings.Select(meaning => meaning.Unit).FirstOrDefault(unit => unit is not null);

    private static bool IsReplicate(Column column) =>
        column.Says(Term.Replicate) || column.Says(Term.Mean) || column.Says(Term.Reading) || IsReplicateNumber(column) || column.Title?.Meaning is { IsKnown: true, Strays: 1 };

    /// <summary>Lines such as "Sample ID | B-14 | B-15" name the columns under their values.</summary>
    private static List<ResultColumn>? ByFields(List<Column> candidates, List<Column> open, Surroundings around)
    {
        var names = open.ToDictionary(column => column, _ => new List<Naming>());
        var isAligned = false;
        foreach (var field in around.Fields.Where(field => field.Values.Count > 1))
        {
            var spans = field.Values.Count == open.Count && field.Values[0].Right > open[0].Left - 4 * (open[0].Right - open[0].Left) && field.Key.Part.IsPage && field.Values[^1].Centre > open[^2].Right
                ? open.ConvertAll(column => new List<Column> { column })
                : ColumnFinder.Spans(field.Values, candidates.FindAll(column => column.Right > field.Key.Right), _ => true);
            if (spans.Count(span => span.Exists(names.ContainsKey)) < 2 && !(spans[0].Exists(names.ContainsKey) && spans.TrueForAll(span => span.Count > 0)))
                continue;
            isAligned |= field.Kind.NamesSample();
            foreach (var (value, span) in field.Values.Zip(spans).Where(pair => pair.First.Figure is not { Number: null }))
            {
                foreach (var column in span.Where(names.ContainsKey))
                    names[column].Add(new(field.Kind, RowNames.WithoutSuffix(value.Text, value.Part.Glossary).Name, true));
            }
        }

        if (!isAligned)
            return null;
        foreach (var column in open.Where(column => names[column].TrueForAll(name => name.Kind >= FieldKind.Batch) && names[column].Count > 0))
            names[column].AddRange(NamesIn(column));
        return [.. open.Where(column => names[column].Count > 0 || column.Role == ColumnRole.Result).Select(column => new ResultColumn(column, names[column], false) { IsOneOfSeveral = true })];
    }

    /// <summary>Headings that the vocabulary lacks are the samples' own names.</summary>
    private static List<ResultColumn>? ByHeadings(List<Column> open, Surroundings around)
    {
        var named = open.Select(column => (Column: column, Names: NamesIn(column))).Where(pair => pair.Names.Count > 0).ToList();
        var distinct = named.Select(pair => pair.Names[0].Text).Distinct().ToList();
        var plainResults = open.Exists(column => column.Role == ColumnRole.Result && !column.Says(Term.Mean) && !named.Exists(pair => pair.Column == column));
        var hasDigits = distinct.TrueForAll(name => name.Any(char.IsAsciiDigit));
        var isNamedAbove = around.Sample.Names.Any(name => name.Kind < FieldKind.Description && name.Kind != FieldKind.ClientReference);
        if (distinct.Count == 0 || plainResults || open.TrueForAll(column => IsReplicateNumber(column) || column.Says(Term.Mean)) || (isNamedAbove && (distinct.Count == 1 || !hasDigits)) || (distinct.Count == 1 && !hasDigits))
            return null;
        return named.ConvertAll(pair => new ResultColumn(pair.Column, pair.Names, false) { IsOneOfSeveral = distinct.Count > 1 });
    }

    private static List<Naming> NamesIn(Column column)
    {
        var headings = column.Shared.Concat(column.Own).Distinct().Where(cell => !cell.Meaning.IsPlain && !cell.Meaning.IsQualifier && cell.Figure is not { Number: null } && Values.PrintedDate.Parse(cell.Text) is null).ToList();
        headings.RemoveAll(cell => (cell.Meaning.IsKnown && cell.Meaning.Main[0..] is [Term.Replicate or Term.Result or Term.Reading, ..] && cell.Text.Length < 14 && !cell.Text.Contains('-', StringComparison.Ordinal)) || (headings.Count > 1 && ReplicateNumber().IsMatch(cell.Text)));
        if (headings.Count == 0)
            return [];

        // Of two lines with no key, nothing says which is the client's name and which the laboratory's number.
        return headings.Count > 1 && headings.TrueForAll(cell => cell.Text.Any(char.IsAsciiDigit))
            ? headings.ConvertAll(cell => new Naming(FieldKind.BareName, NameIn(cell), true))
            : [new(FieldKind.BareName, NameIn(headings.Find(cell => cell.Text.Any(char.IsAsciiDigit)) ?? headings.Aggregate((upper, lower) => upper.Then(lower))), true)];
    }

    /// <summary>"Sample B-14 (% dry)" is B-14.</summary>
    private static string NameIn(ReportCell heading)
    {
        var (glossary, words) = (heading.Part.Glossary, heading.Text.Split(' ').ToList());
        for (var keep = 1; keep < words.Count; keep++)
        {
            if (glossary.Read(string.Join(' ', words[keep..])) is { IsPlain: true } tail && (tail.IsQualifier || tail.Analyte == Analyte.Reflectance || tail.All is [Term.Result or Term.Count]))
                words.RemoveRange(keep, words.Count - keep);
        }

        while (words is [var first, _, ..] && words[^1].Length > 2 && glossary.Read(first) is { IsPlain: true, All: [Term.Sample or Term.Result or Term.Id or Term.Reflectance or Term.Count] })
            words.RemoveAt(0);
        return RowNames.WithoutSuffix(string.Join(' ', words).TrimEnd(','), glossary).Name;
    }

    [GeneratedRegex(@"^(?:[#+R] ?)?(?:\d|10)\.?$|^I{1,3}$")]
    private static partial Regex ReplicateNumber();
}
