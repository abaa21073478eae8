namespace Charledger.Intake.LabReports.Prose;

/// <summary>The pieces of a clause that name one analyte, from the first to the last.</summary>
internal readonly record struct Mention(int First, int Last)
{
    /// <summary>A head with the words that narrow it on both sides, as far as they lie between two pieces.</summary>
    public static Mention Around(Piece[] pieces, int head, int start, int end)
    {
        var (first, last) = (head, head);
        for (var at = head - 1; at >= start && (pieces[at].Narrows || pieces[at].IsGlue); at--)
            first = pieces[at].Narrows ? at : first;
        for (var at = head + 1; at < end; at++)
        {
            var (piece, isNext) = (pieces[at], at == last + 1);
            if (piece.Narrows || piece.IsAnalyte || (isNext && piece.Kind == PieceKind.Bracket))
                last = at;
            else if (!piece.IsGlue && !(isNext && IsInverted(pieces[at..end])))
                break;
        }

        return new(first, last);
    }

    /// <summary>The comma of "carbon, organic", but not that of "ash, organic carbon".</summary>
    private static bool IsInverted(Piece[] rest) =>
        rest is [{ Kind: PieceKind.Comma }, { Narrows: true, IsHead: false }, ..] and not [_, _, { IsHead: true }, ..];
}
