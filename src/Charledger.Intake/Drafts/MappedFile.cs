using Charledger.Core.Joining;
using Charledger.Core.Mappings;
using Charledger.Core.Projects;
using Charledger.Core.Records.Columns;
using Charledger.Core.Sources;
using Charledger.Intake.Mappings;
using Charledger.Intake.Proposals;
using Charledger.Intake.Tables;

namespace Charledger.Intake.Drafts;

/// <summary>An operator's file, opened so that mappings can be drafted for its tables.</summary>
internal sealed class MappedFile : IDisposable
{
    private const int LongestName = 40;

    private readonly TableFile opened;
    private readonly string path;
    private readonly ReadingRules rules;
    private readonly HashSet<string> takenPaths;

    /// <param name="path">Its path within the project.</param>
    /// <param name="files">The project's files.</param>
    /// <exception cref="UnreadableTableException">It is no table, or is damaged.</exception>
    public MappedFile(string path, byte[] bytes, ProjectSettings settings, IReadOnlyList<FileReading> files)
    {
        (this.path, opened) = (path, TableFile.Open(bytes));
        (rules, Facts) = (ReadingRules.Of(settings.Reading, files), ProjectFacts.Of(settings, files));

        // A mapping that is too damaged to show its header is mended by saving another in its place.
        var kept = files.Where(file => file.Mapping is not null || file.Status != ReadStatus.Refused);
        takenPaths = new(kept.Select(file => file.Path), StringComparer.OrdinalIgnoreCase);
        Tables = OperatorTable.AllIn(opened, new(path, rules.Settings, rules.Mappings));
    }

    public ProjectFacts Facts { get; }

    public IReadOnlyList<OperatorTable> Tables { get; }

    /// <summary>What one of its tables gives under a mapping.</summary>
    public FileReading Read(OperatorTable table, FileReading mapping) =>
        RecordFileReader.Read(new FileContext(path, rules.Settings, [mapping]), "", [table.Sheet]);

    /// <summary>What becomes of each of its tables under the project's mappings, with one added or replaced.</summary>
    public IReadOnlyList<TableSummary> Summaries(FileReading? changed = null)
    {
        IReadOnlyList<FileReading> mappings = changed is null
            ? rules.Mappings
            : [.. rules.Mappings.Where(other => other.Path != changed.Path), changed];
        var file = new FileContext(path, rules.Settings, mappings);
        return RecordFileReader.Read(file, "", RecordFileReader.TablesOf(file, opened)).Tables ?? [];
    }

    /// <summary>A path for a new mapping, named after its table without that one's dates.</summary>
    public string FreePathFor(string label)
    {
        var words = Spelling.Words(label.Split("_-_")[0]).Where(word => word.All(char.IsAsciiLetter));
        var name = string.Join('-', words) is { Length: > 0 } joined
            ? joined[..Math.Min(joined.Length, LongestName)]
            : "table";
        return Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(number =>
                FormattableString.Invariant(
                    $"{ProjectLayout.MappingsFolder}/{name}{(number > 1 ? $"-{number}" : "")}.json"
                )
            )
            .First(candidate => !takenPaths.Contains(candidate));
    }

    public void Dispose() => opened.Dispose();
}
