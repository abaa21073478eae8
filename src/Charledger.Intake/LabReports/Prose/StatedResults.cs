using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;
using Charledger.Intake.Values;

namespace Charledger.Intake.LabReports.Prose;

/// <summary>
/// Finds the figures of a paragraph: "Moisture: 12.4 %", "water by titration is 24 %", "it contains 9 % ash". What the
/// opening of a sentence says is carried on to its later figures.
/// </summary>
internal sealed class StatedResults(SpokenOf samples)
{
    /// <summary>In pieces. So few words before a figure are its label, even with no verb or colon.</summary>
    private const int LongestBareLabel = 4;

    private Meaning fronted = Meaning.None;
    private Standing ofOpening;
    private StatedResult? last;

    /// <summary>Whether a colon has opened a list, which runs on over semicolons.</summary>
    private bool isInList;

    /// <summary>Each clause with its figures, of which it may have none.</summary>
    public IEnumerable<(ReportCell Clause, List<StatedResult> Figures)> In(ReportCell paragraph)
    {
        // An e-mail quotes the question that it answers.
        var ofParagraph = paragraph.Text is ['>', ' ', not (>= '0' and <= '9'), ..]
            ? Standing.Doubted
            : Standing.Stated;
        var end = 0;
        foreach (var text in RunningText.Clauses(paragraph))
        {
            var start = Math.Max(end, paragraph.Text.IndexOf(text.Text, end, StringComparison.Ordinal));
            if (!isInList || paragraph.Text.AsSpan(end, start - end).StartsWith("."))
                (fronted, ofOpening, isInList) = (CarriedInto(text), ofParagraph, false);
            end = Math.Min(start + text.Text.Length, paragraph.Text.Length);
            var clause = new Clause(text, samples.RangesIn(text.Text));
            yield return (text, [.. FiguresOf(clause), .. InBrackets(text, clause.Pieces)]);
        }
    }

    /// <summary>"On a dry basis, …" goes on through its paragraph, until a sentence speaks of any other.</summary>
    private Meaning CarriedInto(ReportCell sentence) =>
        fronted.Basis == LabTerm.Dry && !sentence.Meaning.HasTwoBases && sentence.Meaning.AsBasis is null or LabTerm.Dry
            ? Bases.MeaningOf(LabTerm.Dry)
            : Meaning.None;

    private IEnumerable<StatedResult> FiguresOf(Clause clause)
    {
        var owners = samples.OwnersIn(clause);
        var figures = new List<(StatedResult Figure, Tie Tie)>();
        foreach (var (nth, segment) in clause.Segments.Index())
        {
            if (clause.ValueOf(segment, clause.Labels[nth]) is not { } value)
                continue;
            last = FigureOf(value, clause, nth) with { Owners = owners[nth] };
            figures.Add((last, clause.Labels[nth].Tie));
        }

        var basis = Bases.OfWholeClause(clause, figures.Select(each => each.Figure));
        return Series
            .Completed(figures, areReplicates: clause.Pieces.Any(piece => piece.Is(LabTerm.Replicate)))
            .Select(figure =>
                figure with
                {
                    Shared = Bases.MeaningOf(figure.Shared.Unit, figure.Shared.Basis ?? basis),
                }
            );
    }

    private StatedResult FigureOf(ReportCell value, Clause clause, int nth)
    {
        var (segment, labelled) = (clause.Segments[nth], clause.Labels[nth]);
        var first = Math.Min(labelled.Mention?.First ?? segment.Start, segment.Number);
        ReadOpening(segment, labelled, first);
        var said = Bases.Own(segment, first, labelled.IsOfWater);

        // A basis that a later figure departs from was not meant for the whole sentence.
        if (!labelled.IsOfWater && said.Basis is not null && fronted.Basis is { } carried && said.Basis != carried)
            fronted = Meaning.None;
        var isLikeLast = labelled.Tie == Tie.PartOfLast || segment.Own.Any(piece => piece.Is(LabTerm.Likewise));
        var standing = AddsToAside(segment, labelled)
            ? Standing.Aside
            : Standings.Graver(labelled.Standing, ofOpening, Standings.OfOwnWords(clause, nth));
        return new(labelled.Label, Standings.IsUpperLimit(segment, labelled) ? value.Signed("<") : value, standing)
        {
            IsKeyed = segment.IsKeyed,
            IsTied =
                labelled.Mention is not null
                || labelled.Tie != Tie.OwnWords
                || said.Basis is not null
                || IsSetAsResult(segment),
            Said = said,
            Shared =
                isLikeLast && last is not null
                    ? Bases.MeaningOf(fronted.Unit, last.Said.Basis ?? last.Shared.Basis)
                    : fronted,
        };
    }

    /// <param name="first">The first piece of the figure's label, or its number where the label follows.</param>
    private void ReadOpening(Segment segment, Labelled labelled, int first)
    {
        isInList |= segment.Pieces[segment.Start..first].Any(piece => piece.Kind == PieceKind.Colon);
        fronted = Bases.Fronted(segment, first, labelled.IsOfWater) ?? fronted;

        if (labelled.Tie != Tie.Readings)
            ofOpening = Standings.Graver(ofOpening, Standings.OfOpening(segment, first));
    }

    /// <summary>"Standards of 1.72 % and 3.15 %".</summary>
    private bool AddsToAside(Segment segment, Labelled labelled) =>
        labelled.Mention is null
        && last?.Standing == Standing.Aside
        && segment.Start > 0
        && segment.Lead.All(piece => piece.IsSeparator || piece.IsGlue);

    private static bool IsSetAsResult(Segment segment) =>
        segment.Before?.IsLink == true
        || (segment.Lead.Length is > 0 and <= LongestBareLabel && !segment.Tail.Any(piece => piece.IsUnknownWord));

    /// <summary>"3.1 % (n = 500)" and "carbon is 78 % (H/Corg 0.31)" have a figure with a label of its own.</summary>
    private IEnumerable<StatedResult> InBrackets(ReportCell text, Piece[] pieces) =>
        from bracket in pieces
        where bracket is { Kind: PieceKind.Bracket, Terms: [] }
        let inner = text.Slice(bracket.Start + 1, bracket.End - 1)
        where inner is not null && PieceCutter.HasMeasure(inner.Text)
        from clause in new StatedResults(SpokenOf.Nobody).In(inner)
        from figure in clause.Figures
        where figure is { Label: not null, Value.Figure.Number.Bound: Bound.Exact } && NamesItsOwn(figure.Label.Meaning)
        select figure with
        {
            Standing = Standings.Graver(figure.Standing, ofOpening),
            IsKeyed = false,
            Owners = last?.Owners ?? samples.Current,
        };

    private static bool NamesItsOwn(Meaning label) =>
        label
            is { IsLabel: true, Analyte: not Analyte.DryMatter }
                or { IsPlain: true, Main: [LabTerm.LetterN or LabTerm.Count, ..] };
}
