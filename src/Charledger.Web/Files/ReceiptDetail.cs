using Charledger.Core.Decisions;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Mappings;
using Charledger.Web.Components;
using Charledger.Web.Views;

namespace Charledger.Web.Files;

/// <summary>What became of one version of one file. While it is pending, nothing else is known.</summary>
internal sealed record ReceiptDetail(string Path, string Version, FileStatus Status)
{
    /// <summary>Its status, but held too where it was read well and something in it does not count.</summary>
    public FileStatus Standing { get; init; } = Status;

    /// <summary>The project is being worked out again, so what is known of the file may be about to change.</summary>
    public bool Updating { get; init; }

    /// <summary>Whether it has been checked against the project's other files.</summary>
    public bool Joined { get; init; }

    /// <summary>About how many stored tonnes of CO2e mending all its faults would release.</summary>
    public double? ReleasesTco2e { get; init; }

    /// <summary>Whether the caller may withdraw it, or bring it back if it is withdrawn.</summary>
    public bool MayWithdraw { get; init; }

    public Withdrawn? Withdrawn { get; init; }

    /// <summary>Earlier files that still count, and that this one may be meant to replace.</summary>
    public IReadOnlyList<Predecessor> MayReplace { get; init; } = [];

    /// <summary>The earlier reports in whose place this one counts.</summary>
    public IReadOnlyList<string> Replaces { get; init; } = [];

    /// <summary>For a decision's own file: what was decided.</summary>
    public Decision? Decision { get; init; }

    public string? Sha256 { get; init; }

    public long? Size { get; init; }

    public DateTimeOffset? At { get; init; }

    /// <summary>For a report: its samples with their values.</summary>
    public Paged<LabSample>? Samples { get; init; }

    /// <summary>For a report: the figures that gave no value, and are not known to be anything else.</summary>
    public IReadOnlyList<UnknownFigure> NotUnderstood { get; init; } = [];

    /// <summary>For a current report with scanned pages.</summary>
    public ScanProgress? Scan { get; init; }

    /// <summary>For a table: how many rows of each kind were read.</summary>
    public IReadOnlyDictionary<string, int>? Rows { get; init; }

    /// <summary>For a file of records: each table's mapping, its ignored columns and its dropped rows.</summary>
    public IReadOnlyList<TableSummary>? Tables { get; init; }

    /// <summary>For a mapping: all that it says, in words.</summary>
    public IReadOnlyList<string>? Sentences { get; init; }

    /// <summary>For a report, those on the whole file and on this page's samples.</summary>
    public Paged<Finding>? Findings { get; init; }

    /// <summary>The rows or results of the version before this one that this one leaves out, in words.</summary>
    public string? Dropped { get; init; }

    /// <summary>The latest versions of this path, newest first.</summary>
    public IReadOnlyList<ReceiptVersion> Versions { get; init; } = [];

    /// <summary>For a report, what became of each sample on this page, in the order of <see cref="Samples"/>.</summary>
    public IReadOnlyList<ResultStanding>? SampleStandings { get; init; }

    public bool IsCurrent() => Versions is [] || Versions[0].Version == Version;
}

/// <param name="Reason">Null where it is the registry's and the caller is not shown its decisions.</param>
internal sealed record Withdrawn(string By, DateTimeOffset At, string? Reason)
{
    /// <summary>The corrected report that counts in its place, if one does.</summary>
    public string? ReplacedBy { get; init; }
}

internal sealed record ReceiptVersion(string Version, FileStatus Status, DateTimeOffset At);
