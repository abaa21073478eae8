using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Fields;

/// <summary>Finds the fields whose key and value share a cell, as in a title or a sentence.</summary>
internal static partial class FieldsInText
{
    private const int LongestKey = 7;

    public static IEnumerable<Field> In(ReportCell cell) =>
        MayHoldPair(cell) ? RunningText.Clauses(cell).SelectMany(WithClientsName) : [];

    /// <summary>
    /// The client's name may follow a title or open a remark: "Report 12 – your ref. B-14", "Note: client reference
    /// B-14".
    /// </summary>
    private static IEnumerable<Field> WithClientsName(ReportCell clause)
    {
        var fields = Within(clause).ToList();
        if (fields.Exists(field => field.Kind.NamesSample()))
            return fields;
        var further = Break()
            .Matches(clause.Text)
            .Where(mark =>
                mark.Value != ": " || clause.Part.Glossary.Read(clause.Text[..mark.Index]).Main is [LabTerm.Remark]
            )
            .Select(mark => Pair(clause.Slice(mark.Index + mark.Length, EndOfSentence(clause.Text, mark.Index))))
            .FirstOrDefault(field => field is not null && IsClientsName(field, clause));
        return further is null ? fields : [.. fields, further];
    }

    private static int EndOfSentence(string text, int start) =>
        StopAfterCode().Match(text, start) is { Success: true } stop ? stop.Index : text.Length;

    /// <summary>"Note: your sample B-13 was lost" does not say whose the results are.</summary>
    private static bool IsClientsName(Field field, ReportCell clause) =>
        field.Kind == FieldKind.ClientReference
        || (
            field.Kind == FieldKind.ClientSampleId
            && clause.Text.Contains(field.Key.Text + ":", StringComparison.Ordinal)
        );

    /// <summary>A pair needs a word of a key, and a colon or a digit.</summary>
    private static bool MayHoldPair(ReportCell cell) =>
        cell.Text.AsSpan().ContainsAnyInRange('0', ':')
        && cell.Meaning.All.Any(term => term.IsKeyWord() || term == LabTerm.Result);

    /// <summary>
    /// The pairs in one clause: "Sample: B-14 (lab no. 2201)", "Results for sample B-14", "Report no. 1187".
    /// </summary>
    private static IEnumerable<Field> Within(ReportCell clause)
    {
        if (
            Bracketed().Match(clause.Text) is { Success: true } aside
            && clause.Slice(0, aside.Index) is { } before
            && Pair(clause.Slice(aside.Groups[1])) is { } inner
        )
        {
            return Pair(before) is { } outer ? [outer, inner] : [inner];
        }

        if (Pair(clause) is not { } pair)
            return [];

        // "Sample 26-5513 - B-14" gives two names, and does not say which is the client's.
        return
            pair.Kind.NamesSample()
            && SecondName().Match(clause.Text) is { Success: true } second
            && second.Groups["first"].Value == pair.Values[0].Text
            ? [pair, pair with { Values = [clause.Slice(second.Groups["second"].Index, clause.Text.Length)!] }]
            : [pair];
    }

    private static Field? Pair(ReportCell? clause)
    {
        if (clause is null)
            return null;
        var colon = clause.Text.AsSpan().IndexOfAny(':', '=');
        if (
            colon > 0
            && KeyEndingAt(clause, colon) is { } keyed
            && clause.Slice(colon + 1, clause.Text.Length) is { } value
        )
        {
            return new(keyed.Kind, keyed.Key, [WithoutFullStop(value)]);
        }

        if (Quoted().Match(clause.Text) is { Success: true, Index: > 0 } quoted && IntroducesName(clause, quoted.Index))
            return new(FieldKind.SampleName, clause.Slice(0, quoted.Index)!, [clause.Slice(quoted.Groups[1])!]);

        // With no colon, only a word with a digit in it can be told from the key.
        return Code()
            .Matches(clause.Text)
            .Take(3)
            .Select(code => BeforeCode(clause, code))
            .FirstOrDefault(field => field is not null);
    }

    /// <summary>"Your sample", or "one sample of biochar, marked".</summary>
    private static bool IntroducesName(ReportCell clause, int end) =>
        KeyEndingAt(clause, end)?.Kind.IsSampleIdOrName() == true
        || (clause.Slice(0, end)?.Meaning is { } lead && SaysSampleIsMarked(lead));

    private static bool SaysSampleIsMarked(Meaning lead) =>
        lead.HasAny(LabTerm.Sample, LabTerm.Biochar, LabTerm.BioOil)
        && lead.Main is [.., LabTerm.Id] or [.., LabTerm.Id, LabTerm.Description]
        && !lead.HasAny(LabTerm.Lab, LabTerm.Order, LabTerm.Report);

    private static Field? BeforeCode(ReportCell clause, Match code)
    {
        if (
            ResultsFor().IsMatch(clause.Text.AsSpan(0, code.Index))
            && code.Index + code.Length == clause.Text.Length
            && char.IsUpper(code.Value[0])
        )
        {
            return new(
                FieldKind.SampleId,
                clause.Slice(0, code.Index)!,
                [clause.Slice(code.Index, clause.Text.Length)!]
            );
        }

        if (code.Index == 0 || KeyEndingAt(clause, code.Index) is not { } bare)
            return null;
        if (
            bare.Kind is FieldKind.Other or FieldKind.Kind or FieldKind.Description or FieldKind.BareName
            || Quantity().IsMatch(clause.Text.AsSpan(code.Index))
        )
        {
            return null;
        }

        var isDate = bare.Kind is FieldKind.Date or FieldKind.ReportDate;
        var rest = clause.Slice(code.Index, clause.Text.Length)!;
        var isWhole = isDate || (bare.Kind.NamesSample() && IsOneName(rest.Text));
        return new(bare.Kind, bare.Key, [WithoutFullStop(isWhole ? rest : clause.Slice(code)!)]);
    }

    /// <summary>"B-14 Kiln 2": a few words, none of which carries a sentence on.</summary>
    private static bool IsOneName(string text) =>
        Words().Count(text) <= 3
        && !text.Contains(", ", StringComparison.Ordinal)
        && Words()
            .Matches(text)
            .All(word => !char.IsLower(word.Value[0]) && word.Value is not ("-" or "–") && word.Value[0] != '(');

    /// <summary>
    /// The key that ends here. A title may stand before it: "Biochar test report no.", "Results for sample".
    /// </summary>
    private static (FieldKind Kind, ReportCell Key)? KeyEndingAt(ReportCell clause, int end)
    {
        var text = Ordinal()
            .Replace(clause.Text[..end], match =>
                char.IsLetter(match.Value[^1]) && clause.Text[end] != ':' ? match.Value : new(' ', match.Length)
            );
        if (clause.Part.Glossary.Read(text).Main is [.., LabTerm.Count, LabTerm.Sample])
            return null;
        var words = Words().Matches(text);
        (FieldKind, ReportCell)? doubtful = null;
        foreach (var start in words.Select(word => word.Index).TakeLast(LongestKey))
        {
            if (clause.Part.Glossary.Read(text[start..]).Field is not { } kind)
                continue;
            if (start > 0 && !MayPrecedeKey(text[..start], kind, clause.Part.Glossary))
                continue;

            if (kind != FieldKind.SomeonesId)
                return (kind, clause.Slice(start, end)!);
            doubtful = clause.Text[end] == ':' ? (kind, clause.Slice(start, end)!) : null;
        }

        return doubtful;
    }

    /// <summary>
    /// Whether the words before a key are only a title, and do not make it the key of something else.
    /// </summary>
    private static bool MayPrecedeKey(string text, FieldKind kind, Glossary glossary)
    {
        if (kind is FieldKind.BareName or FieldKind.Date)
            return false;
        var lead = glossary.Read(text);
        if (lead.HasAny(LabTerm.Supersedes, LabTerm.QualityControl, LabTerm.Standard))
            return false;
        var isSetOff = text.TrimEnd() is [] or [.., '-' or '–' or '—' or ',' or '.' or '#'];
        if (isSetOff || kind is FieldKind.ReportNumber or FieldKind.OrderNumber)
            return true;
        var isUnderstood =
            lead.IsKnown || lead.Has(LabTerm.Result) || lead.Main is [.., LabTerm.Parameter, LabTerm.Filler];
        return isUnderstood && lead.Main is [.., LabTerm.Filler or LabTerm.Result];
    }

    private static ReportCell WithoutFullStop(ReportCell value) =>
        value.Text is [_, .., '.' or ','] ? value.Slice(0, value.Text.Length - 1) ?? value : value;

    [GeneratedRegex(@"\(([^()]*\d[^()]*)\)\.?$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(": | [-–—] ")]
    private static partial Regex Break();

    [GeneratedRegex(@"(?<=\d)\. ")]
    private static partial Regex StopAfterCode();

    [GeneratedRegex(@"[^\s:#°º]*\d[^\s:]*")]
    private static partial Regex Code();

    [GeneratedRegex(@"[""“„«] ?([^""“”„«»\s][^""“”„«»]{0,40}?) ?[""”“»]")]
    private static partial Regex Quoted();

    [GeneratedRegex(@" (?<first>\d[\d./-]+) [-–/] (?<second>\p{Lu}\S*\d\S*)$")]
    private static partial Regex SecondName();

    [GeneratedRegex(
        @"^(?:\p{L}+ )?(?:results for|ergebnisse für|résultats pour|resultados para) $",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex ResultsFor();

    [GeneratedRegex(@"\S+")]
    private static partial Regex Words();

    /// <summary>"1 of 3" counts pages or samples, and "74.3 %" is a content: neither names one.</summary>
    [GeneratedRegex(@"^\d+ ?(?:of|von|de|sur|/) ?\d{1,2}\b|^\d+[.,]\d+ ?%")]
    private static partial Regex Quantity();

    [GeneratedRegex(@"\s\d{1,2}(?: ?(?:of|von|de|sur|/) ?\d{1,2})?\s*$|(?<=\p{L}{5}) [A-F]$")]
    private static partial Regex Ordinal();
}
