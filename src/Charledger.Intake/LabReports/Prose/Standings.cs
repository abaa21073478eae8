using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Prose;

/// <summary>
/// Tells a finding from a rule, a control or a guess: "carbon is 78 %" from "carbon must be over 50 %".
/// </summary>
internal static class Standings
{
    private static readonly LabTerm[] OfAsides =
    [
        LabTerm.Limit,
        LabTerm.DetectionLimit,
        LabTerm.Uncertainty,
        LabTerm.Recovery,
        LabTerm.QualityControl,
        LabTerm.Standard,
        LabTerm.Hedge,
    ];

    private static readonly LabTerm[] OfDoubts =
    [
        LabTerm.Unsure,
        LabTerm.Not,
        LabTerm.Comparison,
        LabTerm.Feedstock,
        LabTerm.OtherMaterial,
        LabTerm.Extract,
        LabTerm.Rejected,
    ];

    /// <summary>What the words before its analyte say, which goes for the rest of the clause too.</summary>
    /// <param name="first">The first piece of its label, or its number where the label follows.</param>
    public static Standing OfOpening(Segment segment, int first)
    {
        var isUnderLimit = first == segment.Number && segment.Before?.Is(LabTerm.Under) == true;
        var opening = Array.FindAll(segment.Pieces[segment.Start..first], piece =>
            !(isUnderLimit && piece.Is(LabTerm.Under))
        );
        var nearest = opening[(Array.FindLastIndex(opening, piece => piece.IsSeparator) + 1)..];
        if (nearest.Any(IsAside) || opening.Any(piece => piece.Is(LabTerm.QualityControl)))
            return Standing.Aside;

        // What is left of the figure before ("well under the limit, and …") says nothing of this one.
        var words = segment.Start == 0 ? opening : nearest;
        var isDoubted =
            words.Any(piece => IsAside(piece) || piece.Is(OfDoubts))
            || MayBeOfSomethingElse(opening, goesOn: segment.Start > 0);
        return isDoubted ? Standing.Doubted : Standing.Stated;
    }

    /// <summary>
    /// No list has all the words by which a figure becomes another's, as in "the chips that go into the kiln contain".
    /// So unknown words must at least speak of the sample, or of a test that "gave" the figure.
    /// </summary>
    /// <param name="goesOn">
    /// Whether another figure went before, whose verb may serve for this one: "and that of".
    /// </param>
    private static bool MayBeOfSomethingElse(Piece[] opening, bool goesOn)
    {
        var start = Array.FindLastIndex(opening, piece => piece.IsSeparator || piece.Kind == PieceKind.Colon) + 1;
        var words = opening[start..];
        if (!words.Any(piece => piece.IsUnknownWord) || (goesOn && !words.Any(piece => piece.IsLink)))
            return false;
        var subject = words[0].IsLink ? opening : words;
        var namesSample = subject.Any(piece =>
            piece.Kind == PieceKind.Name || piece.Is(LabTerm.Sample, LabTerm.Biochar, LabTerm.BioOil)
        );
        var namesTest = words.Any(piece =>
            piece.Is(LabTerm.Citation, LabTerm.Method, LabTerm.Parameter, LabTerm.KarlFischer, LabTerm.Lab)
        );
        var endsInVerb = words
            .Reverse()
            .SkipWhile(piece => piece.IsGlue || piece.Is(LabTerm.Lab))
            .Take(1)
            .Any(piece => piece.IsLink);
        return !namesSample && !(namesTest && endsInVerb);
    }

    /// <summary>What the words from its analyte on say of one figure alone.</summary>
    public static Standing OfOwnWords(Clause clause, int nth)
    {
        var (segment, labelled) = (clause.Segments[nth], clause.Labels[nth]);
        if (labelled.Tie == Tie.Readings || IsUpperLimit(segment, labelled))
            return Standing.Stated;
        var (gap, tail) = WordsAround(segment, labelled.Mention);
        if (segment.Before?.Is(LabTerm.Under) == true && labelled.Mention?.Last > segment.Number)
            return Standing.Doubted;
        if (gap.Any(IsAsideOrSpread))
            return Standing.Aside;
        if (labelled.IsOfWater && FollowsTreatment(clause, segment))
            return Standing.Doubted;
        if (segment.IsKeyed)
            return tail.Any(ChangesMeaning) ? Standing.Unclear : Standing.Stated;
        if (tail.Any(IsAsideOrSpread) && !tail.Any(piece => piece.Is(LabTerm.Comparison)))
            return Standing.Aside;

        // "A tonne holds 750 kg of carbon" is no content.
        if (segment.Unit is [{ Terms: [LabTerm.OtherUnit] }, ..])
            return Standing.Aside;
        var endsRange = segment.Before?.Kind == PieceKind.Number;
        var isDoubted =
            endsRange || gap.Concat(tail).Any(piece => piece.Is(OfDoubts)) || IsCalledLimit(clause, segment);
        var afterFigure = tail.TakeWhile(piece => !piece.Is(LabTerm.Citation, LabTerm.Method));
        return isDoubted || afterFigure.Any(piece => piece.IsUnknownWord || ChangesMeaning(piece))
            ? Standing.Doubted
            : Standing.Stated;
    }

    /// <summary>"Cadmium was below 0.2 mg/kg", but not "below the limit of 1.5 mg/kg".</summary>
    public static bool IsUpperLimit(Segment segment, Labelled labelled)
    {
        var isTrace =
            labelled.Analyte is { } analyte && (analyte.IsContaminant() || analyte == Analyte.InorganicCarbon);
        var words = WordsAround(segment, labelled.Mention)
            .Gap.Where(piece => !piece.IsGlue && !piece.IsLink && !piece.Is(LabTerm.DetectionLimit));
        var isSaidFirst = labelled.Mention?.Last > segment.Number && segment.Before?.Is(LabTerm.Under) == true;
        return isTrace && (isSaidFirst || (words.ToList() is [var only] && only.Is(LabTerm.Under)));
    }

    public static Standing Graver(params IEnumerable<Standing> standings) => standings.Max();

    /// <summary>The words between a label and its figure, and those after both.</summary>
    private static (Piece[] Gap, Piece[] Tail) WordsAround(Segment segment, Mention? label) =>
        label switch
        {
            null => (segment.Lead, segment.Tail),
            { Last: var last } when last < segment.Number => (segment.Pieces[(last + 1)..segment.Number], segment.Tail),
            { Last: var last } => ([], segment.Pieces[Math.Min(last + 1, segment.End)..segment.End]),
        };

    /// <summary>Moisture "after drying" is what was left, unless the drying is the test's own at 105 °C.</summary>
    private static bool FollowsTreatment(Clause clause, Segment segment) =>
        segment.Own.Any(piece => piece.Is(LabTerm.After))
        && !segment.Own.Any(piece => clause.TextOf(piece).StartsWith("105", StringComparison.Ordinal));

    /// <summary>"…, which is the limit", but not "…, which is under the limit".</summary>
    private static bool IsCalledLimit(Clause clause, Segment segment)
    {
        var rest = segment == clause.Segments[^1] ? clause.Pieces[segment.End..] : [];
        var next = rest.SkipWhile(piece => piece.IsSeparator || piece.IsGlue || piece.IsLink).Take(1);
        return next.Any(piece => piece.Is(LabTerm.Limit)) && !rest.Any(piece => piece.Is(LabTerm.Comparison));
    }

    private static bool IsAsideOrSpread(Piece piece) => IsAside(piece) || piece.Is(LabTerm.Statistic);

    private static bool IsAside(Piece piece) => piece.Is(OfAsides);

    private static bool ChangesMeaning(Piece piece) =>
        piece.Is(LabTerm.Limit, LabTerm.Statistic, LabTerm.Comparison, LabTerm.Standard, LabTerm.Not)
        || piece.Kind == PieceKind.Number
        || piece.IsAnalyte
        || piece.ChangesAnalyte;
}
