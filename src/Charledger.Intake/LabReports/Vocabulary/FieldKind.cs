namespace Charledger.Intake.LabReports.Vocabulary;

/// <summary>What a key such as "Sample ID" introduces, or what a column with that heading holds.</summary>
internal enum FieldKind
{
    ClientSampleId,
    SampleName,
    SampleId,
    ClientReference,
    SampleNumber,

    /// <summary>A name that a title or a sentence gives with no key: "your biochar B-14".</summary>
    Mentioned,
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
