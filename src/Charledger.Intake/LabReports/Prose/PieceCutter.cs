using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Prose;

/// <summary>Cuts a clause into phrases, numbers, names and marks.</summary>
internal sealed partial class PieceCutter
{
    private const int LongestSymbol = 2;

    /// <summary>In atoms, with its basis.</summary>
    private const int LongestUnit = 7;
    private const int MostAtomsInPhrase = 12;

    private readonly string text;
    private readonly Glossary glossary;
    private readonly Meaning whole;

    private PieceCutter(ReportCell clause) =>
        (text, glossary, whole) = (clause.Text, clause.Part.Glossary, clause.Meaning);

    /// <param name="names">Where the clause names samples.</param>
    public static Piece[] Cut(ReportCell clause, IEnumerable<Range> names)
    {
        var cutter = new PieceCutter(clause);
        var atoms = cutter.Atoms(names);
        var pieces = new List<Piece>();
        for (var at = 0; at < atoms.Count; )
        {
            var (piece, length) = IsWordOrNumber(atoms[at]) ? cutter.PhraseAt(atoms, at) : (atoms[at], 1);
            pieces.Add(piece);
            at += length;
        }

        return
        [
            .. pieces.Select(
                (piece, at) => cutter.IsMereLetter(pieces, at) ? piece with { Terms = [LabTerm.Filler] } : piece
            ),
        ];
    }

    public static bool HasMeasure(string text) => Measure().IsMatch(text);

    private static bool IsWordOrNumber(Piece atom) => atom.Kind is PieceKind.UnknownWord or PieceKind.Number;

    /// <summary>
    /// The smallest stretches, of which phrases are made. Names, standards and conditions stay whole.
    /// </summary>
    private List<Piece> Atoms(IEnumerable<Range> names)
    {
        List<Piece> fixedOnes =
        [
            .. names.Select(name => new Piece(PieceKind.Name, name.Start.Value, name.End.Value, [])),
            .. MethodNames.StandardsIn(text).Select(match => Whole(match, PieceKind.Phrase, LabTerm.Citation)),
            .. Glossary
                .ConditionsIn(text)
                .Where(match => match.Value.Any(char.IsAsciiDigit) && match.Length > 3)
                .Select(match => Whole(match, PieceKind.Phrase, LabTerm.Filler)),
        ];
        var atoms = new List<Piece>();
        for (var match = Atom().Match(text); match.Success; match = Atom().Match(text, atoms[^1].End))
        {
            var at = fixedOnes.FindIndex(piece => piece.Start <= match.Index && match.Index < piece.End);
            atoms.Add(at >= 0 ? fixedOnes[at] : OpenedBracket(match, atoms, fixedOnes) ?? AtomOf(match));
        }

        return atoms;
    }

    /// <summary>
    /// Brackets are read through where they hold a sample's name, or the only figure of the words before them: in
    /// "carbon is high (81 %)" the bracket stands for a verb. Null for any other atom.
    /// </summary>
    private static Piece? OpenedBracket(Match match, List<Piece> before, List<Piece> fixedOnes)
    {
        if (!match.Groups["bracket"].Success)
            return null;
        var opening = new Piece(PieceKind.Phrase, match.Index, match.Index + 1, [LabTerm.Filler]);
        var within = fixedOnes.Where(piece => piece.Start > match.Index && piece.Start < match.Index + match.Length);
        if (within.Any(piece => piece.Kind == PieceKind.Name))
            return opening;
        var followsFigure = before
            .TakeLast(LongestUnit)
            .Reverse()
            .TakeWhile(atom => atom.Kind != PieceKind.Comma)
            .Any(atom => atom.Kind == PieceKind.Number);
        return OpensWithMeasure().IsMatch(match.Value) && !followsFigure ? opening with { Terms = [LabTerm.Is] } : null;
    }

    private static Piece Whole(Capture match, PieceKind kind, params LabTerm[] terms) =>
        new(kind, match.Index, match.Index + match.Length, terms);

    private Piece AtomOf(Match match)
    {
        if (match.Groups["bracket"].Success)
        {
            // What is said of a figure in brackets is not said of the one before them.
            var words = MethodNames.WithoutStandards(match.Value);
            return Whole(match, PieceKind.Bracket, HasMeasure(words) ? [] : glossary.Read(words).All);
        }

        if (match.Groups["code"] is { Success: true } code && glossary.Read(code.Value).IsCode)
            return Whole(code, PieceKind.Code);
        if (match.Groups["number"].Success)
            return Whole(match, PieceKind.Number);
        if (match.Groups["comma"].Success)
            return Whole(match, PieceKind.Comma);
        return Whole(match, match.Groups["colon"].Success ? PieceKind.Colon : PieceKind.UnknownWord);
    }

    /// <returns>The longest phrase that begins at an atom and ends with one, or else that atom.</returns>
    private (Piece Piece, int Length) PhraseAt(List<Piece> atoms, int start)
    {
        var run = atoms
            .Skip(start)
            .Take(MostAtomsInPhrase)
            .TakeWhile(IsWordOrNumber)
            .Select(atom => Tokens.Of(text[atom.Start..atom.End]))
            .ToList();
        var first = atoms[start];

        // Spaces do not count within a phrase, and "rich in organic carbon" has no inorganic carbon.
        if (run is [[{ Text: "in" or "an" }], [{ Text: ['o', 'r', 'g', ..] }], ..] && text[first.End] == ' ')
            run.RemoveRange(1, run.Count - 1);
        while (run is [[_, ..], ..])
        {
            var (terms, length) = glossary.PhraseOfProseAt([.. run.SelectMany(tokens => tokens)], 0);
            var count = 0;
            while (length > 0)
                length -= run[count++].Count;

            // The "s" of "organique s'élève" belongs to the next word.
            var endsInElision = count > 1 && text.AsSpan(atoms[start + count - 1].End) is ['\'' or '’', ..];
            if (terms is not null && length == 0 && !endsInElision && IsApt(terms))
                return (new(PieceKind.Phrase, first.Start, atoms[start + count - 1].End, Weighed(terms, first)), count);
            run.RemoveRange(count - 1, run.Count - count + 1);
        }

        return (Alone(first), 1);
    }

    /// <summary>A single letter or a sign that is in no phrase changes nothing.</summary>
    private Piece Alone(Piece atom)
    {
        var isWord = atom.End - atom.Start > 1 && char.IsLetter(text[atom.Start]);
        return isWord || atom.Kind == PieceKind.Number
            ? atom
            : new(PieceKind.Phrase, atom.Start, atom.End, [LabTerm.Filler]);
    }

    /// <summary>
    /// "Under 2 %" and "of the organic carbon" are plain words where no reflectance or pool of carbon is meant.
    /// </summary>
    private bool IsApt(LabTerm[] terms)
    {
        if (terms.ContainsAny(LabTerm.AtLeastTwo, LabTerm.BelowTwo))
        {
            return whole.HasAny(LabTerm.Reflectance, LabTerm.Reading, LabTerm.Share)
                || !whole.All.Any(LabTerms.IsSubstance);
        }

        return !terms.ContainsAny(LabTerm.OfOrganicCarbon)
            || terms[0].IsSubstance()
            || whole.HasAny(LabTerm.Residual, LabTerm.Reactive);
    }

    /// <summary>
    /// How dry "dried" is depends on the temperature that the clause names, and a few words on their case.
    /// </summary>
    private LabTerm[] Weighed(LabTerm[] terms, Piece first)
    {
        var isGentle = !whole.Has(LabTerm.Dried);
        return terms switch
        {
            [LabTerm.Dry, LabTerm.Dried] when isGentle => [LabTerm.AirDried],
            [LabTerm.Dried] when whole.Has(LabTerm.OvenDried) => [LabTerm.Dried, LabTerm.OvenDried],

            // The vocabulary cannot tell hydrogen from hours, or the Italian "è" from "e".
            [LabTerm.OtherUnit] when text[first.Start..first.End] == "H" => [LabTerm.Hydrogen],
            [LabTerm.And] when text[first.Start..first.End] is "è" or "é" or "È" or "É" => [LabTerm.Is],
            [LabTerm.Filler] when text[first.Start..first.End] == "As" => glossary.Read("As").All,
            [LabTerm.Unsure] when text[first.Start..first.End] == "Ca" => [LabTerm.Other],
            _ => terms,
        };
    }

    /// <summary>An element's symbol has its capital, and stands next to its figure or to a word of its label.</summary>
    private bool IsMereLetter(List<Piece> pieces, int at)
    {
        var piece = pieces[at];
        var printed = text[piece.Start..piece.End];
        if (!piece.IsHead || piece.IsDryMatter || printed.Length > LongestSymbol || piece.Is(LabTerm.Reflectance))
            return false;
        var (before, after) = (pieces.Take(at).TakeLast(1).ToList(), pieces.Skip(at + 1).Take(1));
        var isInLabel = after.Any(FollowsSymbol) || before.Exists(word => word.IsUnit || word.Narrows);
        var isWordOrName =
            printed is "As" or "O" or "S"
            || before.Exists(word => word.Is(LabTerm.Sample, LabTerm.Batch, LabTerm.Class, LabTerm.Method));
        return !printed.Any(char.IsUpper) || (isWordOrName && !isInLabel);
    }

    private static bool FollowsSymbol(Piece next) =>
        next.Kind is PieceKind.Number or PieceKind.Bracket
        || next.IsLink
        || next.Narrows
        || next.IsUnit
        || next.Basis is not null;

    [GeneratedRegex(
        // A number stands free, and is no part of a date, a range or an ordinal. Its uncertainty goes with it.
        @"(?<number>(?<=^|[\s:=~≈(]|\p{L}['’])(?:\([\d.,]+ ?± ?[\d.,]+\)"
            + $@"|(?>{Figure.Pattern})(?![-–/:]\d|\.?[º°ª])(?: ?(?:±|\+/-) ?[\d.,]*\d)?))"
            + @"|(?<bracket>(?<!\p{L})[(\[](?:[^()\[\]]|\([^()]*\))*[)\]])"
            + @"|(?<comma>[,;]|(?<=^|\s)[-–—•](?=\s))"
            // The colon of "H:C" is a part of its word.
            + @"|\b[HO] ?: ?C\p{L}*|(?<colon>(?<![<>])[:=])"
            // A word, which may be the start of a code, or any other sign.
            + @"|(?:(?=(?<code>(?<=^|\s)\p{L}[\w./-]*\d[\w/-]*))|)(?:\p{L}[\p{L}\p{M}]*(?:['’]s\b)?|\d+|\S)",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Atom();

    [GeneratedRegex(@"^\((?:\d+(?:[.,]\d+)? ?(?:%|wt|m?g/kg|kg/m)|0[.,]\d+[),])")]
    private static partial Regex OpensWithMeasure();

    [GeneratedRegex(@"\d[.,]\d|\d ?%|[:=] ?\d")]
    private static partial Regex Measure();
}
