using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Prose;

/// <summary>
/// How far a basis reaches in a sentence. One that is wrongly taken to be "as received" raises the carbon, so that
/// basis reaches less far than "dry".
/// </summary>
internal static class Bases
{
    /// <summary>"Wet" and "fresh" may only describe the sample. Longer phrases are terms of the trade.</summary>
    private const int LongestPlainWord = 7;

    private static readonly LabTerm[] Kept =
    [
        LabTerm.KarlFischer,
        LabTerm.ByMass,
        LabTerm.MassRatio,
        LabTerm.Molar,
        LabTerm.Mean,
        LabTerm.OfOrganicCarbon,
        LabTerm.WithWaterHydrogen,
        LabTerm.Teq,
        LabTerm.NanogramsPerKg,
    ];

    public static Meaning MeaningOf(params IEnumerable<LabTerm?> terms) =>
        terms.OfType<LabTerm>().Distinct().ToArray() is [_, ..] all ? new(all, all, 0, 0) : Meaning.None;

    /// <summary>What a figure's own words say of it, from its label on.</summary>
    /// <param name="first">The first piece of its label, or its number where the label follows.</param>
    /// <param name="isOfWater">
    /// Whether it is moisture or dry matter, of which "dry" mostly tells how it was found.
    /// </param>
    public static Meaning Own(Segment segment, int first, bool isOfWater)
    {
        var isQualified = first > segment.Start && segment.Pieces[first - 1] is { Basis: not null } or { IsUnit: true };
        var before = segment.Pieces[(isQualified ? first - 1 : first)..segment.Number];
        var after = segment.Pieces[(segment.Number + 1)..segment.End];
        var ofBasis = isOfWater
            ? before
                .Where(piece => piece.Basis != LabTerm.Dry)
                .Concat(after.Where(piece => !piece.IsDryMatter && !piece.Terms.ContainsAny(LabTerm.Dried)))
            : before.Concat(after);
        var ofUnit = segment.Unit is [_, ..] unit ? unit : before.Where(piece => !piece.Is(LabTerm.OtherUnit));
        var others = segment.Own.SelectMany(piece => piece.Terms).Where(term => Kept.Contains(term));
        return MeaningOf([
            .. ofUnit.SelectMany(piece => piece.Terms).Where(LabTerms.IsUnit),
            .. ofBasis.Select(piece => piece.Basis),
            .. others,
        ]);
    }

    /// <summary>
    /// "On a dry basis, …" or "Metals in mg/kg: …". Null where the words before the label say neither.
    /// </summary>
    public static Meaning? Fronted(Segment segment, int first, bool isOfWater)
    {
        var opening = segment.Pieces[segment.Start..first];
        var bases = opening
            .Where(
                (piece, at) =>
                    piece.Basis == LabTerm.Dry || (piece.Basis is not null && IsMeantForAll(opening, at, isOfWater))
            )
            .Select(piece => piece.Basis!.Value);
        var units = opening.SelectMany(piece => piece.Terms).Where(term => term.IsUnit() && term != LabTerm.OtherUnit);
        return MeaningOf([.. units, .. bases]) is { All: [_, ..] } fronted ? fronted : null;
    }

    /// <summary>The basis of "…, all as received", or "dry" where the clause names no other for its contents.</summary>
    public static LabTerm? OfWholeClause(Clause clause, IEnumerable<StatedResult> figures)
    {
        if (clause.Segments is not [.., var last])
            return null;
        var closing = clause.Pieces[last.AfterUnit..];
        if (
            closing.Any(piece =>
                piece.Terms.ContainsAny(LabTerm.All) || piece.Terms is [.., LabTerm.AsReceived, LabTerm.Expressed]
            ) && MeaningOf(closing.Select(piece => piece.Basis)).Basis is { } ofAll
        )
        {
            return ofAll;
        }
        var ofContents = figures
            .Where(figure => figure.Label?.Meaning.Analyte?.HasBasis() == true)
            .SelectMany(figure => figure.Said.All)
            .Where(LabTerms.IsBasis);
        return
            MeaningOf([.. ofContents, .. clause.Pieces[last.End..].Select(piece => piece.Basis)])
                is { All: [LabTerm.Dry] }
            ? LabTerm.Dry
            : null;
    }

    private static bool IsMeantForAll(Piece[] opening, int at, bool isOfWater)
    {
        var after = opening[(at + 1)..];
        var isTermOfTrade =
            opening[at].End - opening[at].Start > LongestPlainWord
            || opening[at].Kind == PieceKind.Bracket
            || after
                .Take(1)
                .Any(piece =>
                    piece.Is(LabTerm.Basis, LabTerm.Mass, LabTerm.Sample, LabTerm.Material)
                    || piece.Kind is PieceKind.Comma or PieceKind.Colon
                );
        var describesWater = isOfWater && !after.Any(piece => piece.Kind == PieceKind.Comma || piece.IsLink);
        return isTermOfTrade && !describesWater && !after.Any(piece => piece.Is(LabTerm.And));
    }
}
