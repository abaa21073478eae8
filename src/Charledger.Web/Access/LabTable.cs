using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Intake;
using Charledger.Storage.Accounts;

namespace Charledger.Web.Access;

/// <summary>A project's <c>labs.csv</c> as the inbox has it, which may be ahead of the last join.</summary>
/// <param name="Version">Null if there is no such file.</param>
/// <param name="IsSound">False if some row could not be read, which writing the table again would lose.</param>
internal sealed record LabTable(IReadOnlyList<LabRow> Rows, string? Version, bool IsSound)
{
    public static string Path { get; } = ProjectLayout.PathOf(RecordKind.Labs);

    public static LabTable In(Tagged<byte[]>? file, ReadingSettings? settings)
    {
        if (file is null)
            return new([], null, IsSound: true);
        var reading = SourceReader.Read(Path, file.Value, settings);
        return new(
            reading.Records?.Labs ?? [],
            file.Tag,
            reading.Status == ReadStatus.Accepted && reading.Records?.Rejected.Count is null or 0
        );
    }

    /// <summary>
    /// Whether a laboratory is known to have no row. A table that is missing or faulty shuts nobody out.
    /// </summary>
    public bool Lacks(string lab) => Version is not null && IsSound && Rows.All(row => row.LabId != lab);
}
