using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Prose;

/// <summary>One figure of a clause with the words that are its own. Each number is the index of a piece.</summary>
/// <param name="AfterUnit">The first piece after its number and unit.</param>
internal sealed record Segment(Piece[] Pieces, int Start, int Number, int AfterUnit, int End)
{
    public Piece[] Lead => Pieces[Start..Number];

    public Piece[] Unit => Pieces[(Number + 1)..AfterUnit];

    public Piece[] Tail => Pieces[AfterUnit..End];

    public Piece[] Own => Pieces[Start..End];

    /// <summary>The last piece before its number that says anything. Null where there is none.</summary>
    public Piece? Before => Array.FindLastIndex(Lead, piece => !piece.IsSlight) is >= 0 and var at ? Lead[at] : null;

    public bool IsKeyed => Lead is [_, .., { Kind: PieceKind.Colon }];

    /// <summary>Its lead's first piece after the comma or the "and" that parts it from the figure before.</summary>
    public int FirstWord => Start + Lead.TakeWhile(piece => piece.IsSeparator).Count();

    /// <summary>Its lead's last piece, but for a colon.</summary>
    public int LastWord => Number - (IsKeyed ? 2 : 1);

    /// <summary>Whether its words say no more than whose it is, or on what basis.</summary>
    public bool IsBare => !Lead.Concat(Tail).Any(SaysOfWhat) && !Lead.Any(piece => piece.IsDryMatter);

    /// <summary>The first of its pieces that is apt. Null where none is.</summary>
    public int? Find(Predicate<Piece> isApt) =>
        Array.FindIndex(Pieces, Start, End - Start, isApt) is >= 0 and var at ? at : null;

    private static bool SaysOfWhat(Piece piece) =>
        piece.IsAnalyte
        || piece.IsUnknownWord
        || piece.IsThreshold
        || piece.ChangesAnalyte
        || piece.Is(LabTerm.Count, LabTerm.LetterN, LabTerm.Statistic);
}
