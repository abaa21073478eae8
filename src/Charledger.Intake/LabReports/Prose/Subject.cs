using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Prose;

/// <summary>
/// What the words before a figure say that it is of. Unknown words may stand before the analyte's article, and in an
/// aside on its method. Anywhere else they could be the "leftover" of "leftover carbon", or the "dust" of "carbon in
/// the dust".
/// </summary>
internal sealed class Subject
{
    private readonly Segment segment;

    // What has been passed since the last mention.
    private bool isParted;
    private bool isLinked;
    private bool citesMethod;

    public Subject(Segment segment)
    {
        this.segment = segment;
        var namesAnalyte = segment.Lead.Any(piece => piece.IsAnalyte);
        for (var at = segment.Start; at < segment.Number; at++)
        {
            var isHead = namesAnalyte ? Pieces[at].IsAnalyte : Pieces[at].IsHead;
            if (isHead && !(citesMethod && IsInAside(at)))
                at = Add(Mention.Around(Pieces, at, segment.Start, segment.Number));
            else if (Mentions.Count > 0)
                Pass(at);
        }
    }

    /// <summary>Several for a list: "carbon, hydrogen and ash were".</summary>
    public List<Mention> Mentions { get; } = [];

    /// <summary>False where a word that is not known could make it something else.</summary>
    public bool IsClear { get; private set; } = true;

    /// <summary>
    /// Whether its one mention may as well be a basis, or a part of a method: "by loss on drying we found".
    /// </summary>
    public bool IsWeak =>
        Mentions is [var only]
        && (
            Pieces[only.First].IsDryMatter || Pieces[segment.Start..only.First].Any(piece => piece.Is(LabTerm.Citation))
        );

    private Piece[] Pieces => segment.Pieces;

    private bool IsInAside(int at) =>
        isParted && !isLinked && Pieces[at..segment.Number].Any(piece => piece.Kind == PieceKind.Comma);

    /// <returns>Its last piece.</returns>
    private int Add(Mention mention)
    {
        // In "The pH is high and carbon is 78 %" the first has had its say.
        if (isLinked)
        {
            IsClear =
                isParted
                || Pieces[Mentions[^1].Last..mention.First].Any(piece => piece.Kind == PieceKind.Colon)
                || Pieces[Mentions[^1].First].Is(LabTerm.Other);
            Mentions.Clear();
        }

        IsClear &= (Mentions.Count == 0 || isParted) && OpensClearly(mention);
        Mentions.Add(mention);
        (isParted, isLinked, citesMethod) = (false, false, false);
        return mention.Last;
    }

    private void Pass(int at)
    {
        var piece = Pieces[at];
        IsClear &= !piece.ChangesAnalyte && !(piece.IsUnknownWord && !citesMethod && !IsInAside(at));
        var endsMethod = piece.IsLink || piece.Kind == PieceKind.Comma || (isLinked && piece.IsSeparator);
        citesMethod = piece.Is(LabTerm.Citation, LabTerm.Method) || (citesMethod && !endsMethod);
        (isParted, isLinked) = (isParted || piece.IsSeparator, isLinked || piece.IsLink);
    }

    /// <summary>"… xyz the carbon" leaves it as it is. "Xyz carbon" and "the xyz of the carbon" may not.</summary>
    private bool OpensClearly(Mention mention)
    {
        var glue = Pieces[segment.Start..mention.First].Reverse().TakeWhile(piece => piece.IsGlue).ToList();
        var before = mention.First - glue.Count - 1;
        return before < segment.Start
            || !Pieces[before].IsUnknownWord
            || (glue is [.., var first] && !first.Is(LabTerm.Of));
    }
}
