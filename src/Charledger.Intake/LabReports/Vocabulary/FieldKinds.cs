namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>
/// Works out which kind of field a key names, and says how far each kind can be trusted to name a sample.
/// </summary>
internal static class FieldKinds
{
    /// <summary>
    /// The kinds that may name a sample, from the likeliest to be the client's name to the least likely.
    /// </summary>
    private static readonly FieldKind[] ByTrust =
    [
        FieldKind.ClientSampleId,
        FieldKind.SampleName,
        FieldKind.SampleId,
        FieldKind.ClientReference,
        FieldKind.SampleNumber,
        FieldKind.Mentioned,
        FieldKind.Description,
        FieldKind.BareName,
        FieldKind.Unheaded,
        FieldKind.SomeonesId,
        FieldKind.Batch,
        FieldKind.LabSampleId,
    ];

    /// <summary>Sorts a sample's names so that the likeliest to be the client's comes first.</summary>
    public static int TrustRank(this FieldKind kind) =>
        Array.IndexOf(ByTrust, kind) is >= 0 and var rank ? rank : ByTrust.Length;

    /// <summary>Whether its key says in so many words that it is the sample's id or name.</summary>
    public static bool IsSampleIdOrName(this FieldKind kind) =>
        kind is FieldKind.ClientSampleId or FieldKind.SampleName or FieldKind.SampleId;

    /// <summary>Whether its key shows that it identifies the sample, and is not marked as the laboratory's.</summary>
    public static bool IdentifiesSample(this FieldKind kind) =>
        kind.IsSampleIdOrName() || kind is FieldKind.ClientReference or FieldKind.SampleNumber;

    /// <summary>Whether its key shows that it identifies the sample, for the client or for the laboratory.</summary>
    public static bool IsAnySampleId(this FieldKind kind) => kind.IdentifiesSample() || kind == FieldKind.LabSampleId;

    /// <summary>Whether it can stand as the client's name for the sample, if nothing better is given.</summary>
    public static bool MayBeClientsName(this FieldKind kind) =>
        kind.IdentifiesSample()
        || kind is FieldKind.Mentioned or FieldKind.Description or FieldKind.BareName or FieldKind.Unheaded;

    /// <summary>Whether it tells one sample from another in any way.</summary>
    public static bool NamesSample(this FieldKind kind) =>
        kind.MayBeClientsName() || kind is FieldKind.SomeonesId or FieldKind.Batch or FieldKind.LabSampleId;

    /// <summary>Whether it names a sample or says what kind of sample it is.</summary>
    public static bool DescribesSample(this FieldKind kind) => kind.NamesSample() || kind == FieldKind.Kind;

    public static FieldKind? Named(IReadOnlyList<LabTerm> terms)
    {
        if (terms.Any(term => term.IsSubstance() && term != LabTerm.Other))
            return null;
        if (terms.Any(term => term is LabTerm.OtherField or LabTerm.Method))
            return terms.Contains(LabTerm.OtherField) ? FieldKind.Other : null;
        if (terms.Contains(LabTerm.Date) || terms.Contains(LabTerm.Issued))
            return OfDate(terms);

        var isBareMaterial =
            terms.Contains(LabTerm.Material) && !terms.Any(term => term is LabTerm.Id or LabTerm.Number);
        if (terms.Contains(LabTerm.Type) || isBareMaterial)
        {
            return terms.Any(term => term is LabTerm.Result or LabTerm.Report or LabTerm.Parameter)
                ? FieldKind.Other
                : FieldKind.Kind;
        }

        if (!terms.All(FitsInKey))
            return null;
        if (terms.Contains(LabTerm.Report))
            return FieldKind.ReportNumber;
        if (terms.Contains(LabTerm.Order) && !terms.Contains(LabTerm.Sample))
            return terms.Contains(LabTerm.Client) ? FieldKind.Other : FieldKind.OrderNumber;
        return terms.Contains(LabTerm.Parameter) && !terms.Contains(LabTerm.Sample) ? null : OfSample(terms);
    }

    private static bool FitsInKey(LabTerm term) =>
        term.IsKeyWord()
        || term is LabTerm.Filler or LabTerm.Parameter or LabTerm.And or LabTerm.Biochar or LabTerm.BioOil;

    private static FieldKind OfDate(IReadOnlyList<LabTerm> terms)
    {
        if (terms.Contains(LabTerm.Issued) || terms.Contains(LabTerm.Report))
            return FieldKind.ReportDate;
        return terms.All(term => term is LabTerm.Date or LabTerm.Filler) ? FieldKind.Date : FieldKind.Other;
    }

    private static FieldKind? OfSample(IReadOnlyList<LabTerm> terms)
    {
        var (sample, batch) = (terms.Contains(LabTerm.Sample), terms.Contains(LabTerm.Batch));
        var (id, number, name) = (
            terms.Contains(LabTerm.Id),
            terms.Contains(LabTerm.Number),
            terms.Contains(LabTerm.Name)
        );
        if (terms.Contains(LabTerm.Lab))
        {
            var identifies = sample || id || number;
            return identifies && !batch ? FieldKind.LabSampleId : FieldKind.Other;
        }

        var client = terms.Contains(LabTerm.Client);
        return (client, sample) switch
        {
            _ when terms.Contains(LabTerm.Description) && !id && !name => FieldKind.Description,
            (client: true, sample: true) => FieldKind.ClientSampleId,
            (client: true, sample: false) => id || batch ? FieldKind.ClientReference : FieldKind.Other,
            (_, sample: true) when name => FieldKind.SampleName,
            (_, sample: true) => number && !id ? FieldKind.SampleNumber : FieldKind.SampleId,
            _ when batch => FieldKind.Batch,
            _ when id || name => FieldKind.BareName,
            _ => number ? FieldKind.Other : null,
        };
    }
}
