using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Prose;

/// <summary>Gives each figure of one clause its label.</summary>
internal sealed class Clause
{
    private readonly ReportCell text;

    /// <param name="names">Where it names samples.</param>
    public Clause(ReportCell text, IEnumerable<Range> names)
    {
        (this.text, Pieces) = (text, PieceCutter.Cut(text, names));
        Segments = Prose.Segments.In(Pieces, text.Text);
        while (Labels.Count < Segments.Count)
            Labels.AddRange(NextLabels(Segments[Labels.Count]));
    }

    public Piece[] Pieces { get; }

    public List<Segment> Segments { get; }

    /// <summary>One for each segment.</summary>
    public List<Labelled> Labels { get; } = [];

    private Labelled? Previous => Labels.LastOrDefault();

    public ReportCell? Slice(int first, int last) =>
        first <= last ? text.Slice(Pieces[first].Start, Pieces[last].End) : null;

    public string TextOf(Piece piece) => text.Text[piece.Start..piece.End];

    /// <summary>The number with its unit, and with a basis that follows at once and is not its label.</summary>
    public ReportCell? ValueOf(Segment segment, Labelled? labelled = null)
    {
        var next = segment.AfterUnit + segment.Tail.TakeWhile(piece => piece.IsGlue).Count();
        var hasBasis =
            next < segment.End && Pieces[next].Basis is not null && !(labelled?.Mention?.First > segment.Number);
        int[] ends = [hasBasis ? next : segment.AfterUnit - 1, segment.AfterUnit - 1, segment.Number];
        return ends.Select(last => Slice(segment.Number, last)).FirstOrDefault(value => value is { IsNumber: true });
    }

    private Labelled Of(Mention mention, Tie tie = Tie.OwnWords) =>
        new(Slice(mention.First, mention.Last), mention, tie);

    private IEnumerable<Labelled> NextLabels(Segment segment)
    {
        if ((OfKey(segment) ?? OfShareOfReadings(segment) ?? OfCountOfReadings(segment)) is { } plain)
            return [plain];
        var subject = new Subject(segment);
        if ((subject.Mentions.Count == 0 || subject.IsWeak) && OfWordsAfter(segment) is { } following)
            return [following];
        return subject.Mentions switch
        {
            [] => [OfNoAnalyte(segment)],
            [var only] when subject.IsClear => [OfWordsBefore(segment, only)],
            _ => OfList(subject) ?? [AsPrinted(segment, subject.Mentions[^1])],
        };
    }

    /// <summary>Before a colon, words that are all known are the label as they stand.</summary>
    private Labelled? OfKey(Segment segment)
    {
        if (!segment.IsKeyed || segment.Lead[..^1].Any(piece => piece.Kind is PieceKind.Colon or PieceKind.Name))
            return null;
        var key = Of(new(segment.FirstWord, segment.LastWord));
        return
            key.Label?.Meaning is { IsKnown: true, IsQualifier: false } meaning
            && (meaning.Analyte is not null || meaning.HasAny(LabTerm.Other, LabTerm.Variant))
            ? key
            : null;
    }

    /// <summary>
    /// "94 % of them at 2 % or more", in either order, or the 450 of "450 of 500 readings at 2 % or more".
    /// </summary>
    private Labelled? OfShareOfReadings(Segment segment)
    {
        var isPartOfCount =
            segment.Unit is []
            && segment.Tail is [_, ..]
            && segment.Tail.All(piece => piece.IsGlue)
            && Labels.Count + 1 < Segments.Count;
        var words = isPartOfCount ? Segments[Labels.Count + 1] : segment;
        var isOfSomethingElse = words.Own.Any(piece =>
            piece.Is(LabTerm.Mean, LabTerm.Not) || (piece.IsHead && !piece.Is(LabTerm.Reflectance))
        );
        var isShare = isPartOfCount || (segment.Unit is [_, ..]);
        return isShare && !isOfSomethingElse && words.Find(piece => piece.IsThreshold) is { } at
            ? Of(new(at, at), Tie.Readings)
            : null;
    }

    /// <summary>"500 readings", unless they are only those that passed or were left out.</summary>
    private Labelled? OfCountOfReadings(Segment segment)
    {
        var noun = segment.AfterUnit + Array.FindIndex(segment.Tail, piece => piece.CountsReadings);
        if (noun < segment.AfterUnit || segment.Unit is [_, ..] || ValueOf(segment)?.Figure!.IsWhole != true)
            return null;
        var isOfSome = segment.Own.Any(piece => piece.IsThreshold) && Previous?.Analyte != Analyte.ShareAtLeastTwo;
        var isOfRule =
            Pieces.Any(piece => piece.Is(LabTerm.Rejected))
            || segment.Own.Any(piece => piece.Is(LabTerm.Limit, LabTerm.Standard, LabTerm.QualityControl));
        var first = Pieces[noun - 1].Is(LabTerm.Reflectance) ? noun - 1 : noun;
        return Of(new(first, noun), Tie.Readings) with
        {
            Standing = isOfSome || isOfRule ? Standing.Aside : Standing.Stated,
        };
    }

    /// <summary>
    /// Where all the words up to the figure are known, they stay in the label, with its method and conditions.
    /// </summary>
    private Labelled OfWordsBefore(Segment segment, Mention mention)
    {
        var (named, whole) = (Of(mention), Slice(mention.First, segment.LastWord));
        var saysTheSame =
            whole?.Meaning is { IsKnown: true, HasTwoBases: false } meaning && meaning.Analyte == named.Analyte;
        return saysTheSame ? named with { Label = whole } : named;
    }

    /// <summary>With its unknown words, a label is held as one that only may be the analyte's.</summary>
    private Labelled AsPrinted(Segment segment, Mention mention)
    {
        var label = Slice(segment.FirstWord, segment.LastWord)!;
        return new(label, mention) { Standing = label.Meaning.IsKnown ? Standing.Doubted : Standing.Stated };
    }

    /// <summary>"Carbon, hydrogen and ash were 78 %, 2 % and 9 %." Null unless each analyte has a figure.</summary>
    private IEnumerable<Labelled>? OfList(Subject subject)
    {
        var (mentions, further) = (
            subject.Mentions,
            Segments.Skip(Labels.Count + 1).TakeWhile(segment => segment.IsBare).Count()
        );
        if (!subject.IsClear || mentions.Count != further + 1)
            return null;
        var first = Of(mentions[0]) with { Mention = new(mentions[0].First, mentions[^1].Last) };
        return mentions.Skip(1).Select(mention => Of(mention, Tie.PlaceInList) with { Mention = null }).Prepend(first);
    }

    /// <summary>"78 % organic carbon", "73 % de carbono". Null where no analyte follows the unit at once.</summary>
    private Labelled? OfWordsAfter(Segment segment)
    {
        var head = Array.FindIndex(segment.Tail, piece => piece.IsAnalyte);
        if (head < 0)
            return null;
        var mention = Mention.Around(Pieces, segment.AfterUnit + head, segment.AfterUnit, segment.End);
        var (between, rest) = (Pieces[segment.AfterUnit..mention.First], Pieces[(mention.Last + 1)..segment.End]);
        if (!between.All(piece => piece.IsSlight || piece.IsLink || piece.Basis is not null))
            return null;
        var named = Of(mention);
        if (named.Analyte is null && Pieces[mention.First].Is(LabTerm.Residual, LabTerm.Reactive))
        {
            return FollowsCarbon || segment.Unit.Any(piece => piece.Is(LabTerm.OfOrganicCarbon))
                ? named with
                {
                    Label = named.Label!.Then("C"),
                }
                : named;
        }

        // "12 % of the carbon was lost" is a share of it.
        var isShare = between.Any(piece => piece.Is(LabTerm.Article)) || rest.Any(piece => piece.IsLink);
        return named with { Standing = !isShare && IsIntroduced(segment) ? Standing.Stated : Standing.Doubted };
    }

    private bool FollowsCarbon => Previous?.Analyte is Analyte.TotalCarbon or Analyte.OrganicCarbon;

    /// <summary>
    /// Only a verb such as "contains", or a list that has begun, shows that the figure is the sample's.
    /// </summary>
    private static bool IsIntroduced(Segment segment) =>
        segment.Before is not { } word
        || word is { IsLink: true } or { IsSeparator: true } or { Kind: PieceKind.Name } or { Basis: not null }
        || word.Is(
            LabTerm.Under,
            LabTerm.Lab,
            LabTerm.Basis,
            LabTerm.Result,
            LabTerm.Sample,
            LabTerm.Biochar,
            LabTerm.BioOil,
            LabTerm.Parameter
        );

    private Labelled OfNoAnalyte(Segment segment)
    {
        var isKnown = !segment.Lead.Any(piece => piece.IsUnknownWord);
        if (
            isKnown
            && Previous?.Analyte == Analyte.TotalCarbon
            && segment.Find(piece => piece.Is(LabTerm.Organic, LabTerm.Inorganic)) is { } kind
        )
        {
            return new(Slice(kind, kind)!.Then("C"), new(kind, kind), Tie.PartOfLast);
        }
        if (Previous is { Analyte: not null, Tie: not Tie.Readings } previous && segment.IsBare)
            return previous with { Mention = null, Tie = Tie.Repeated };
        if (isKnown && segment is { Tail: [{ IsDryMatter: true }, ..], Before.IsLink: true })
            return Of(new(segment.AfterUnit, segment.AfterUnit));

        var first =
            Array.FindLastIndex(Pieces[..(segment.LastWord + 1)], piece =>
                piece.IsSeparator || piece.Kind == PieceKind.Colon
            ) + 1;
        var words = Slice(Math.Max(first, segment.Start), segment.LastWord)
            ?? Slice(segment.AfterUnit, segment.End - 1);
        return new(words?.Text.Any(char.IsLetter) == true ? words : null, Mention: null);
    }
}
