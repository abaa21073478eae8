namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>What a key such as "Sample ID" introduces, or what a column with that heading holds.</summary>
internal enum FieldKind
{
    // What may name a sample comes first: see FieldKinds.NamesSample.
    ClientSampleId,
    SampleName,
    SampleId,
    ClientReference,
    SampleNumber,
    Description,

    /// <summary>"Name" or "ID" alone, which means the sample only as a column's heading.</summary>
    BareName,

    /// <summary>A name that heads a column or opens a row, with no key at all.</summary>
    Unheaded,

    /// <summary>"Xyz sample ID", where xyz may be the client or the laboratory.</summary>
    SomeonesId,
    Batch,
    LabSampleId,

    /// <summary>The kind of row or of material.</summary>
    Kind,
    ReportNumber,
    OrderNumber,
    ReportDate,
    Date,
    Other,
}

internal static class FieldKinds
{
    public static bool NamesSample(this FieldKind kind) => kind <= FieldKind.LabSampleId;

    public static FieldKind? Named(IReadOnlyList<Term> terms)
    {
        if (terms.Any(term => term.IsSubstance() && term != Term.Other))
            return null;
        if (terms.Any(term => term is Term.OtherField or Term.Method))
            return terms.Contains(Term.OtherField) ? FieldKind.Other : null;
        if (terms.Contains(Term.Date) || terms.Contains(Term.Issued))
            return OfDate(terms);
        if (
            terms.Contains(Term.Type)
            || (terms.Contains(Term.Material) && !terms.Any(term => term is Term.Id or Term.Number))
        )
        {
            return terms.Any(term => term is Term.Result or Term.Report or Term.Parameter)
                ? FieldKind.Other
                : FieldKind.Kind;
        }

        if (
            terms.Any(term =>
                term
                    is not (
                        (>= Term.Sample and <= Term.Order)
                        or Term.Filler
                        or Term.Parameter
                        or Term.And
                        or Term.Biochar
                        or Term.BioOil
                    )
            )
        )
        {
            return null;
        }

        if (terms.Contains(Term.Report))
            return FieldKind.ReportNumber;
        if (terms.Contains(Term.Order) && !terms.Contains(Term.Sample))
            return terms.Contains(Term.Client) ? FieldKind.Other : FieldKind.OrderNumber;
        return terms.Contains(Term.Parameter) && !terms.Contains(Term.Sample) ? null : OfSample(terms);
    }

    private static FieldKind OfDate(IReadOnlyList<Term> terms)
    {
        if (terms.Contains(Term.Issued) || terms.Contains(Term.Report))
            return FieldKind.ReportDate;
        return terms.All(term => term is Term.Date or Term.Filler) ? FieldKind.Date : FieldKind.Other;
    }

    private static FieldKind? OfSample(IReadOnlyList<Term> terms)
    {
        var (sample, id, number, name) = (
            terms.Contains(Term.Sample),
            terms.Contains(Term.Id),
            terms.Contains(Term.Number),
            terms.Contains(Term.Name)
        );
        if (terms.Contains(Term.Lab))
            return (sample || id || number) && !terms.Contains(Term.Batch) ? FieldKind.LabSampleId : FieldKind.Other;
        if (terms.Contains(Term.Description) && !id && !name)
            return FieldKind.Description;
        if (terms.Contains(Term.Client))
        {
            return sample ? FieldKind.ClientSampleId
                : id || terms.Contains(Term.Batch) ? FieldKind.ClientReference
                : FieldKind.Other;
        }

        if (sample)
        {
            return name ? FieldKind.SampleName
                : number && !id ? FieldKind.SampleNumber
                : FieldKind.SampleId;
        }

        if (terms.Contains(Term.Batch))
            return FieldKind.Batch;
        return id || name ? FieldKind.BareName
            : number ? FieldKind.Other
            : null;
    }
}
