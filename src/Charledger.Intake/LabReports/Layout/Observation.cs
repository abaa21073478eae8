using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Statuses;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Layout;

/// <summary>
/// A printed figure with all that the layout says about it. Nothing has been converted or judged yet.
/// </summary>
/// <param name="Cell">Where the figure stands. It holds none where a result could not be read.</param>
/// <param name="Label">The cell that names the analyte. A reading in a block has none but its own.</param>
internal sealed record Observation(
    Analyte Analyte,
    ReportCell Cell,
    ReportCell Label,
    SampleIdentity Sample,
    Section Section
)
{
    /// <summary>What its own cell, its row and its label say about it, the nearest first.</summary>
    public required Meaning[] Own { get; init; }

    /// <summary>What the headings of its column say about it, the nearest first.</summary>
    public Meaning[] Column { get; init; } = [];

    /// <summary>Whether its column is one of several that differ in basis, and so outranks the row's unit.</summary>
    public bool ColumnSetsBasis { get; init; }

    /// <summary>Whether it is the mean of replicates.</summary>
    public bool IsMean { get; init; }

    /// <summary>
    /// Whether only the wording of a sentence ties it to its label, which counts for less than a table.
    /// </summary>
    public bool IsInSentence { get; init; }

    /// <summary>The detection limit in its row, for which "not detected" stands.</summary>
    public ReportCell? DetectionLimit { get; init; }

    /// <summary>The test method of a content of carbon, where its table or its line gives one.</summary>
    public string? Method { get; init; }

    /// <summary>Whether its label, such as "Mean", is of reflectance only by where it stands.</summary>
    public bool IsByContext => Label.Meaning.Analyte is null && Label != Cell;

    /// <summary>Whether its label has words that the vocabulary lacks, so that it may be of something else.</summary>
    public bool HasUnclearLabel => Label != Cell && !Label.Meaning.IsKnown;

    /// <summary>Whether its row has other figures that could as well be the result.</summary>
    public bool HasRivals { get; init; }

    /// <summary>What its row, label or heading says of its standing. Null where they say nothing against it.</summary>
    public Status? Status { get; set; }

    /// <summary>The number of its row's revision, where its table gives one.</summary>
    public string? Revision { get; set; }

    public IEnumerable<string> Marks =>
        Own.Concat(Column)
            .SelectMany(meaning => meaning.Marks)
            .Concat(new[] { Cell.Footnote, Label.Footnote }.OfType<string>().Select(Footnotes.Reduced));

    public bool IsOfSum => Analyte.IsPollutantSum();

    public bool Says(LabTerm term) => Own.AnyHas(term) || Column.AnyHas(term);
}

/// <summary>A stretch of a report under one heading or header.</summary>
/// <param name="Heading">What the last heading says, such as a unit or a basis.</param>
/// <param name="Number">Counts the headings and headers so far.</param>
/// <param name="SamplesNamed">Counts the times that a sample has been named so far.</param>
internal sealed record Section(Meaning Heading, int Number, int SamplesNamed);

/// <summary>A class of a reflectance histogram.</summary>
/// <param name="Lower">
/// The least reflectance in the class. Null where the report does not say which edge its classes are named by.
/// </param>
/// <param name="Cell">How many readings, or what share of them, fall in it.</param>
internal sealed record Bin(double? Lower, ReportCell Cell, bool IsShare, SampleIdentity Sample);
