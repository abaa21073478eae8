using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;
using Charledger.Intake.Values;

namespace Charledger.Intake.LabReports.Prose;

/// <summary>
/// Finds the names that a title or a sentence gives samples, with no key: "your biochar B-14", "the oil marked PO-9",
/// "two samples, R-21 and R-22".
/// </summary>
internal static partial class IntroducedNames
{
    /// <summary>More than any letter is about.</summary>
    private const int MostNames = 50;

    /// <summary>A line with more is a table's row.</summary>
    private const int MostCells = 3;

    private static readonly LabTerm[] OfOtherThings =
    [
        LabTerm.QualityControl,
        LabTerm.Standard,
        LabTerm.Limit,
        LabTerm.Supersedes,
        LabTerm.Feedstock,
        LabTerm.Unsure,
    ];

    /// <returns>
    /// Each name, and whether it is called a sample and not only a material, which may be a product's name.
    /// </returns>
    public static Dictionary<string, bool> In(IReadOnlyList<ReportLine> lines, Namesakes namesakes)
    {
        var names = new Dictionary<string, bool>();
        var inText = lines
            .Where(line => line.Cells.Count <= MostCells && !line.HasDecimals)
            .SelectMany(line => line.Cells)
            .Where(MayIntroduce)
            .DistinctBy(cell => cell.Text)
            .SelectMany(RunningText.Sentences)
            .SelectMany(In);
        foreach (var (name, isSample) in inText.Concat(AboveResults(lines)).Concat(OfSheets(lines)).Take(MostNames))
        {
            foreach (var full in namesakes.Of(name).DefaultIfEmpty(name))
                names[full] = isSample || names.GetValueOrDefault(full);
        }

        return names;
    }

    /// <summary>A sheet's name needs no digit where a title on that sheet ends in "sample" and that name.</summary>
    private static IEnumerable<(string Name, bool IsSample)> OfSheets(IReadOnlyList<ReportLine> lines) =>
        from line in lines
        where line is { Cells.Count: 1, Part.SheetName: not null }
        let title = line.Cells[0].Text
        let sheet = line.Part.SheetName!
        where title.EndsWith(" " + sheet, StringComparison.Ordinal) && !line.Part.Glossary.Read(sheet).IsKnown
        let word = title[..^sheet.Length].TrimEnd().Split(' ')[^1]
        where line.Part.Glossary.Read(word) is { IsPlain: true, Main: [LabTerm.Sample] }
        select (sheet, true);

    private static bool MayIntroduce(ReportCell cell) =>
        cell.Figure is null
        && cell.Text.Contains(' ', StringComparison.Ordinal)
        && cell.Meaning.All.Any(term =>
            term.IsSubstance()
            || term is LabTerm.Sample or LabTerm.Biochar or LabTerm.BioOil or LabTerm.Id or LabTerm.Result
        );

    /// <summary>
    /// Codes that each stand alone above a block of results. One such code could as well be the report's.
    /// </summary>
    private static IEnumerable<(string Name, bool IsSample)> AboveResults(IReadOnlyList<ReportLine> lines)
    {
        var codes = lines
            .Zip(lines.Skip(1))
            .Where(pair =>
                pair.First.Cells is [{ Figure: null, Meaning: { IsCode: true, Field: null } } cell]
                && Name().Match(cell.Text).Length == cell.Text.Length
            )
            .Where(pair => pair.Second.Cells[0].Meaning is { Analyte: not null } or { Main: [LabTerm.Parameter] })
            .Select(pair => pair.First.Cells[0].Text)
            .Distinct()
            .ToList();
        return codes.Count > 1 ? codes.Select(code => (code, false)) : [];
    }

    private static IEnumerable<(string Name, bool IsSample)> In(ReportCell sentence)
    {
        var (text, glossary) = (sentence.Text, sentence.Part.Glossary);
        var candidates = Name()
            .Matches(text)
            .Select(match => WithoutKnownWords(match, glossary))
            .Where(range => IsName(text[range], glossary))
            .ToList();
        var pieces = candidates.Count > 0 ? PieceCutter.Cut(sentence, candidates) : [];
        bool? last = null;
        foreach (var (at, piece) in pieces.Index().Where(each => each.Item.Kind == PieceKind.Name))
        {
            last = GoesOnList(pieces[..at]) ? last : Introduces(pieces[..at]) ?? Describes(pieces, at);
            if (
                last is { } isSample
                && (text[piece.Start..piece.End].Any(char.IsLetter) || (isSample && IsNumberOfSample(pieces, at)))
            )
            {
                yield return (text[piece.Start..piece.End], isSample);
            }
        }
    }

    /// <summary>"Sample no. 114", but not "a sample of 500 ml" or "the sample on 21 May".</summary>
    private static bool IsNumberOfSample(Piece[] pieces, int at)
    {
        var introduction = pieces[..at].Reverse().SkipWhile(piece => piece.End - piece.Start == 1);
        var isMeasure = pieces.Skip(at + 1).Take(1).Any(piece => piece.IsUnit || piece.CountsReadings);
        return !isMeasure && introduction.Take(1).Any(piece => !piece.IsGlue);
    }

    private static bool GoesOnList(Piece[] before) =>
        before is [.., { Kind: not PieceKind.Name }]
        && before.Reverse().SkipWhile(piece => piece.IsSeparator || piece.IsSlight).ToList()
            is [{ Kind: PieceKind.Name }, ..];

    /// <returns>Null where the words are not of the client's sample. Else whether they call it a sample.</returns>
    private static bool? Introduces(Piece[] before)
    {
        var words = before.Reverse().TakeWhile(MayStandInIntroduction).ToList();
        var opening = before[Math.Max(0, before.Length - words.Count - 1)..];

        // "Laboratory sample L-7", but not "we analysed the sample B-7".
        var isLaboratorys =
            opening.Any(piece => piece.Is(LabTerm.Lab)) && !words.Exists(piece => piece.Is(LabTerm.Article));
        if (isLaboratorys || opening.Any(piece => piece.Is(OfOtherThings)))
            return null;
        var isMarked =
            words.Exists(piece => piece.Is(LabTerm.Id) && piece.Is(LabTerm.Name, LabTerm.Client))
            && (before.Any(IsSampleOrMaterial) || words.Exists(piece => piece.Is(LabTerm.Client)));
        if (isMarked || words.Exists(piece => piece.Is(LabTerm.Sample)))
            return true;
        var isResultsFor =
            opening is [var first, { IsGlue: true }, ..]
            && first.Is(LabTerm.Result)
            && words.TrueForAll(piece => piece.IsGlue);
        return isResultsFor || words.Exists(IsSampleOrMaterial) ? false : null;
    }

    /// <summary>
    /// The same for the words after a name: "B-5 (biochar)", "B-5: moisture 9 %", "B-5 contains 9 % ash".
    /// </summary>
    private static bool? Describes(Piece[] pieces, int name)
    {
        var rest = pieces[(name + 1)..];
        var isOfMaterial =
            rest is [{ Kind: PieceKind.Bracket or PieceKind.Phrase } words, ..]
            && words.Terms.ContainsAny(LabTerm.Biochar, LabTerm.BioOil);
        var opensResults =
            pieces[..name].All(piece => piece.IsSeparator || piece.IsGlue)
            && rest is [{ IsLink: true }, ..]
            && rest.Any(piece => piece.IsHead)
            && (rest.Any(piece => piece.IsUnit) || ListsFigures(rest));
        return isOfMaterial || opensResults ? false : null;
    }

    /// <summary>
    /// ": moisture 9.1, ash 12.0", whose unit a note gives. With no unit, a figure may have been cut as a name.
    /// </summary>
    private static bool ListsFigures(Piece[] pieces) =>
        pieces is [{ Kind: PieceKind.Colon }, { IsAnalyte: true }, ..]
        && pieces
            .Zip(pieces.Skip(1))
            .Count(pair => pair.First.IsAnalyte && pair.Second.Kind is PieceKind.Number or PieceKind.Name) > 1;

    private static bool IsSampleOrMaterial(Piece piece) => piece.Is(LabTerm.Sample, LabTerm.Biochar, LabTerm.BioOil);

    private static bool MayStandInIntroduction(Piece piece) =>
        piece.IsGlue
        || piece.Kind is PieceKind.Comma or PieceKind.Colon
        || IsSampleOrMaterial(piece)
        || piece.Is(LabTerm.Id, LabTerm.Name, LabTerm.Number, LabTerm.Client);

    /// <summary>"Sample B-14" has the form of one name, as "Kiln 2" and "Lot 7" have.</summary>
    private static Range WithoutKnownWords(Match match, Glossary glossary)
    {
        var name = match.Groups["name"];
        var (start, end) = (name.Index, name.Index + name.Length);
        foreach (Capture word in match.Groups["word"].Captures)
        {
            var terms = glossary.PhraseOfProseAt(Tokens.Of(word.Value), 0).Terms;
            var isOfName =
                terms is null
                || (terms is [LabTerm.Batch] && char.IsAsciiDigit(name.Value[word.Index + word.Length - name.Index]));
            start = isOfName ? start : word.Index + word.Length;
        }

        return start..end;
    }

    private static bool IsName(string text, Glossary glossary) =>
        (text.Any(char.IsLetter) || (text.Length > 2 && PrintedDate.Parse(text) is null))
        && glossary.Read(text) is { Analyte: null } and ({ IsCode: true } or { IsKnown: false })
        && MethodNames.StandardsIn(text).Count == 0
        && PrintedDate.Parse("1 " + text) is null;

    [GeneratedRegex(
        // In quotation marks.
        @"(?<=[""“„«‘] ?)(?<name>[^""“”„«»‘’\s](?:[^""“”„«»‘’]{0,38}[^""“”„«»‘’\s])?)(?= ?[""”“»’])"
            // Capitalised words, and then a code or a number that is no measure.
            + @"|(?<=^|[\s(])(?<name>(?<word>\p{Lu}\p{L}+ ){0,2}(?>(?=[\w/.-]*\d)[\p{Lu}\d](?:[\w/-]|\.(?=\w))*)"
            + @"(?![.,]\d| ?[%°]| m?g\b)(?: [A-Z](?=[ ,.]|$)(?! \d))?)"
            // Capitals with a hyphen.
            + @"|(?<=^|\s)(?<name>\p{Lu}{2,}(?:-\p{Lu}+)+)\b",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Name();
}
