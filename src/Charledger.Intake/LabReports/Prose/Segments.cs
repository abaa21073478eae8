using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Prose;

/// <summary>Finds the figures among a clause's numbers, and shares its words out among them.</summary>
internal static class Segments
{
    public static List<Segment> In(Piece[] pieces, string text)
    {
        var numbers = Enumerable.Range(0, pieces.Length).Where(at => IsFigure(pieces, at, text)).ToList();
        var segments = new List<Segment>();
        foreach (var (nth, number) in numbers.Index())
        {
            var start = nth == 0 ? 0 : segments[^1].End;
            var next = nth + 1 < numbers.Count ? numbers[nth + 1] : pieces.Length;
            var afterUnit = number + 1 + pieces[(number + 1)..].TakeWhile(IsOfUnit).Count();
            var isLabelled = pieces[start..number]
                .Any(piece => piece.IsHead || piece.IsThreshold || piece.Kind == PieceKind.Colon);
            segments.Add(new(pieces, start, number, afterUnit, EndOfTail(pieces, afterUnit, next, isLabelled)));
        }

        return segments;
    }

    private static bool IsOfUnit(Piece piece, int nth) =>
        piece.IsUnit || piece.Is(LabTerm.ByMass, LabTerm.OfOrganicCarbon) || (nth == 0 && piece.Is(LabTerm.Molar));

    /// <summary>Not the 4 of "after 4 hours", the 2.5 of "a 2.5 g portion", or the 550 of "Ash 550: 9 %".</summary>
    private static bool IsFigure(Piece[] pieces, int at, string text)
    {
        if (pieces[at].Kind != PieceKind.Number)
            return false;
        var before = pieces[..at].LastOrDefault(piece => !piece.IsSlight, new(PieceKind.Comma, 0, 0, []));
        var rest = pieces[(at + 1)..];
        var isInKey =
            rest.SkipWhile(piece => piece.IsUnit || piece.Kind == PieceKind.Bracket).ToList()
            is [{ Kind: PieceKind.Colon }, ..];
        if (isInKey && before.Kind != PieceKind.Colon)
            return false;
        if (rest is [{ IsUnit: true } unit, ..])
        {
            return !unit.Is(LabTerm.OtherUnit)
                || before.IsLink
                || before.Is(LabTerm.Other, LabTerm.Teq)
                || (before.IsHead && pieces[at - 1] == before);
        }

        if (before.Is(LabTerm.Citation, LabTerm.Method, LabTerm.Number, LabTerm.Sample) && !CountsReadings(rest))
            return false;
        var hasDecimals = text.AsSpan(pieces[at].Start, pieces[at].End - pieces[at].Start).ContainsAny('.', ',');
        return hasDecimals
            || CountsReadings(rest)
            || ((before.IsLink || before.IsHead || before.Narrows) && EndsPhrase(rest));
    }

    /// <summary>"500 readings", or the 450 of "450 of the 500 readings".</summary>
    private static bool CountsReadings(Piece[] rest) =>
        rest.SkipWhile(piece => piece.IsGlue || piece.Is(LabTerm.Reflectance)).ToArray() switch
        {
            [{ Kind: PieceKind.Number }, .. var more] => rest[0].IsGlue && CountsReadings(more),
            var words => words is [{ CountsReadings: true }, ..],
        };

    private static bool EndsPhrase(Piece[] rest) =>
        rest.SkipWhile(piece => piece.IsGlue)
            .Take(1)
            .All(piece => piece.IsSeparator || piece.Kind == PieceKind.Bracket || piece.Basis is not null);

    /// <summary>A figure's words end at a comma or an "and", or else where the next figure's label begins.</summary>
    /// <param name="isLabelled">Whether the words before it name what it is of.</param>
    private static int EndOfTail(Piece[] pieces, int start, int next, bool isLabelled)
    {
        var words = pieces[start..next];
        var separator = Array.FindIndex(words, piece => piece.IsSeparator);

        // "94 % of the readings with Ro ≥ 2 %".
        var goesOnToThreshold =
            separator >= 0
            && words[..separator].Any(piece => piece.Is(LabTerm.Reading))
            && words[separator..].Any(piece => piece.IsThreshold);
        if (goesOnToThreshold && next == pieces.Length)
            return next;
        if (separator >= 0)
            return EndOfAfterthought(pieces, start + separator, next);
        var noun = Array.FindIndex(words, piece => piece.CountsReadings);
        if (next < pieces.Length && noun >= 0 && !words.Any(piece => piece.IsThreshold))
            return start + noun + 1;
        return next == pieces.Length || !isLabelled ? next : StartOfNextLabel(pieces, start, next);
    }

    private static int StartOfNextLabel(Piece[] pieces, int start, int next)
    {
        var head = Array.FindIndex(pieces, start, next - start, piece =>
            piece.IsAnalyte
            || piece.Is(LabTerm.Limit, LabTerm.Statistic, LabTerm.LetterN, LabTerm.DetectionLimit, LabTerm.Comparison)
        );
        return head >= 0
            ? Mention.Around(pieces, head, start, next).First
            : start + pieces[start..next].TakeWhile(piece => !piece.IsUnknownWord && !piece.Narrows).Count();
    }

    /// <summary>In "78 %, on a dry basis, and …" the basis is still that figure's.</summary>
    private static int EndOfAfterthought(Piece[] pieces, int separator, int next)
    {
        var words = pieces[(separator + 1)..next].TakeWhile(IsOfBasis).ToList();
        var end = separator + 1 + words.Count;
        var isClosed =
            end == pieces.Length
            || pieces[end..next].TakeWhile(piece => piece.IsSeparator).Any(piece => piece.Is(LabTerm.And));
        var isAfterthought =
            pieces[separator].Kind == PieceKind.Comma && isClosed && words.Exists(piece => piece.Basis is not null);
        return isAfterthought ? end : separator;
    }

    private static bool IsOfBasis(Piece piece) =>
        piece.IsGlue
        || piece.Basis is not null
        || piece.Is(LabTerm.Basis, LabTerm.Expressed, LabTerm.ByMass, LabTerm.Sample);
}
