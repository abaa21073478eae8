using Charledger.Core;
using Charledger.Core.Joining;
using Charledger.Core.Mappings;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Intake.Records;
using Charledger.Intake.Tables.Sheets;

namespace Charledger.Intake.Mappings;

/// <summary>What the tables of one file share while it is read.</summary>
/// <param name="Mappings">The readings of the project's mappings.</param>
internal sealed record FileContext(string Path, ReadingSettings? Settings, IReadOnlyList<FileReading> Mappings)
{
    public FaultyRowCount Faulty { get; } = new();

    /// <summary>How often each composed id of a charge has come so far.</summary>
    public Dictionary<RecordKind, Dictionary<Id, int>> ChargeIds { get; } = [];

    /// <summary>What a mapping's <see cref="ImpliedColumns.Sheet"/> says.</summary>
    public string NameOf(Sheet sheet) => sheet.Name ?? System.IO.Path.GetFileNameWithoutExtension(Path);
}

/// <summary>What one sheet gave: a table for each rule of its mapping, or a single one if it has none.</summary>
/// <param name="IsRead">False if it was refused or left out as a whole.</param>
internal sealed record SheetReading(IReadOnlyList<TableReading> Tables, TableSummary Summary, bool IsRead);
