using System.Text.Json.Serialization;
using Charledger.Core.Decisions;
using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Mappings;
using Charledger.Core.Sources;
using Charledger.Core.Standings;
using Charledger.Storage.Files;
using Charledger.Web.Views;

namespace Charledger.Web.Files;

[JsonConverter(typeof(KebabCase<ResultStanding>))]
internal enum ResultStanding
{
    Accepted,
    Held,
    SetAside,
    Withdrawn,
}

/// <summary>What was read from one version of a file, and what decisions and the last join made of it, without its rows.</summary>
/// <param name="Rows">How many rows of each kind it has.</param>
internal sealed record ReadFile(
    Receipt Receipt,
    FileStatus Status,
    LabReport? Report,
    IReadOnlyList<Finding> Findings,
    IReadOnlyDictionary<string, int> Rows
)
{
    /// <summary>The caller may see the values of this report and where they stand, but nothing else of it.</summary>
    public bool IsPartlyShown { get; init; }

    /// <summary>What became of each table, for a file of records.</summary>
    public IReadOnlyList<TableSummary>? Tables { get; init; }

    /// <summary>What it says, for a mapping that can be used.</summary>
    public Mapping? Mapping { get; init; }

    public Decision? Decision { get; init; }

    /// <summary>How the last join lists it. Null until one has taken this version in.</summary>
    public FileEntry? Listed { get; init; }

    public FileStatus Standing => Listed?.Standing ?? Status;

    /// <summary>Nobody knows whose these figures are, so a developer is shown none.</summary>
    public IReadOnlyList<UnknownFigure> NotUnderstood =>
        IsPartlyShown || Status == FileStatus.Withdrawn ? [] : Report?.NotUnderstood ?? [];

    public ResultStanding StandingOf(LabSample sample)
    {
        var own = Findings.Where(finding => finding.SampleId is { } id && sample.IsNamed(id)).ToList();
        if (Status == FileStatus.Withdrawn)
            return ResultStanding.Withdrawn;
        if (own.Exists(finding => finding.Code == ResultNotes.SetAsideCode))
            return ResultStanding.SetAside;

        return sample.Status == ReadStatus.Held || own.Exists(FileStanding.KeepsSomethingBack)
            ? ResultStanding.Held
            : ResultStanding.Accepted;
    }

    /// <summary>The findings on the whole file, and on these of its samples.</summary>
    public IEnumerable<Finding> FindingsOn(IEnumerable<LabSample> samples)
    {
        var ids = samples.Select(sample => new Id(sample.SampleId ?? "")).ToHashSet();
        return Findings.Where(finding => finding.SampleId is null || ids.Contains(finding.SampleId));
    }
}
