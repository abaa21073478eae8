using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Prose;

/// <summary>How a figure came by its label.</summary>
internal enum Tie
{
    OwnWords,

    /// <summary>It counts readings, whose "benchmark" is no limit.</summary>
    Readings,

    /// <summary>It is a further figure for the label before: of another sample, basis or replicate.</summary>
    Repeated,

    /// <summary>It is a part of the carbon before it, and so on that one's basis.</summary>
    PartOfLast,

    /// <summary>It is a later one of the figures that follow a list of analytes.</summary>
    PlaceInList,
}

/// <param name="Mention">Where its own words name an analyte, or a list of them. Null where they name none.</param>
internal sealed record Labelled(ReportCell? Label, Mention? Mention, Tie Tie = Tie.OwnWords)
{
    public Standing Standing { get; init; }

    public Analyte? Analyte => Label?.Meaning.Analyte;

    public bool IsOfWater =>
        Analyte is Vocabulary.Analyte.Moisture or Vocabulary.Analyte.DryMatter or Vocabulary.Analyte.AirDriedMoisture;
}
