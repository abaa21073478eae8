using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Fields;

/// <summary>One thing that a report says a sample is called, or is.</summary>
/// <param name="IsOfTable">
/// Whether it stands in the sample's own row or column, and not in a block above the table.
/// </param>
internal readonly record struct PrintedName(FieldKind Kind, string Text, bool IsOfTable);

/// <summary>All the names under which a result is printed. Which of them is the client's is decided later.</summary>
/// <param name="Part">The page or sheet.</param>
internal sealed record SampleIdentity(ReportPart Part, IReadOnlyList<PrintedName> Names)
{
    /// <summary>The fields above the result that name samples. One with several values heads columns.</summary>
    public IReadOnlyList<Field> Fields { get; init; } = [];

    public bool IsNamed => Names.Any(name => name.Kind.NamesSample());

    /// <summary>A table's own names go before those of the block above it.</summary>
    public SampleIdentity With(IReadOnlyList<PrintedName> own)
    {
        if (own.Count == 0)
            return this;
        return new(Part, Names.Count == 0 ? own : [.. own, .. Names]);
    }
}
