using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Prose;

internal enum PieceKind
{
    Phrase,
    UnknownWord,

    /// <summary>Letters with digits that name no sample, such as an instrument's model.</summary>
    Code,
    Number,
    Comma,

    /// <summary>A colon or an equals sign.</summary>
    Colon,

    /// <summary>Brackets with all that stands in them.</summary>
    Bracket,

    /// <summary>A sample's name.</summary>
    Name,
}

/// <summary>A stretch of a clause that is read as one.</summary>
internal readonly record struct Piece(PieceKind Kind, int Start, int End, LabTerm[] Terms)
{
    /// <summary>Whether a label can be built around it.</summary>
    public bool IsHead =>
        Kind == PieceKind.Phrase && (Terms.Any(LabTerms.IsSubstance) || Is(LabTerm.Residual, LabTerm.Reactive));

    /// <summary>It is an analyte where a clause names no other, and else a basis.</summary>
    public bool IsDryMatter => Is(LabTerm.DryMatter);

    /// <summary>Whether it is a head that can be nothing else.</summary>
    public bool IsAnalyte => IsHead && !IsDryMatter;

    public bool IsUnknownWord => Kind == PieceKind.UnknownWord;

    public bool IsThreshold => Is(LabTerm.AtLeastTwo, LabTerm.BelowTwo);

    /// <summary>Whether it says which part or statistic of a substance is meant.</summary>
    public bool Narrows =>
        (Kind == PieceKind.Phrase && Terms.Any(LabTerms.IsAdjective))
        || Is(LabTerm.MassRatio, LabTerm.Mean, LabTerm.Statistic, LabTerm.Count, LabTerm.Eight, LabTerm.Teq);

    /// <summary>Whether it would make another analyte of a label that it stands apart from.</summary>
    public bool ChangesAnalyte =>
        Is(LabTerm.Organic, LabTerm.Inorganic, LabTerm.Residual, LabTerm.Reactive, LabTerm.Extract, LabTerm.Variant);

    public bool CountsReadings => Is(LabTerm.Count) && Is(LabTerm.Reading);

    /// <summary>Whether a search for the neighbouring word steps over it.</summary>
    public bool IsSlight => IsGlue || Kind == PieceKind.Bracket;

    public bool IsGlue =>
        Kind == PieceKind.Phrase
        && Array.TrueForAll(Terms, term => term is LabTerm.Filler or LabTerm.Article or LabTerm.Of);

    public bool IsSeparator => Kind == PieceKind.Comma || Is(LabTerm.And);

    /// <summary>Whether it ties a figure to what stands before it.</summary>
    public bool IsLink => Kind == PieceKind.Colon || Is(LabTerm.Is);

    public bool IsUnit => Kind == PieceKind.Phrase && Terms[0].IsUnit();

    public LabTerm? Basis =>
        this switch
        {
            _ when Array.FindIndex(Terms, LabTerms.IsBasis) is >= 0 and var at => Terms[at],
            _ when Terms.ContainsAny(LabTerm.SampleAsReceived) => LabTerm.AsReceived,
            _ => Terms.ContainsAny(LabTerm.DryMatter, LabTerm.OvenDried) ? LabTerm.Dry : null,
        };

    /// <summary>Whether it is a phrase with one of these terms. What stands in brackets does not count.</summary>
    public bool Is(params ReadOnlySpan<LabTerm> anyOf) => Kind == PieceKind.Phrase && Terms.ContainsAny(anyOf);
}
