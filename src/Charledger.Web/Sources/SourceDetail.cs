using System.ComponentModel;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Sources;
using Charledger.Web.Files;
using Charledger.Web.Views;
using Microsoft.AspNetCore.Mvc;

namespace Charledger.Web.Sources;

/// <summary>What to show of a file, and to mark in it.</summary>
internal sealed record SourceFocus(
    [FromQuery(Name = "sample")]
    [property: Description("A report's sample. By default the first that is held, or else the first.")]
        string? Sample = null,
    [FromQuery(Name = "value")]
    [property: Description("The key of one of its values, such as cOrgPct.")]
        string? Value = null,
    [FromQuery(Name = "sheet")] string? Sheet = null,
    [FromQuery(Name = "row")] int? Row = null,
    [FromQuery(Name = "figure")]
    [property: Description("One of a report's figures that are not understood, by its place in their list, from 1.")]
        int? Figure = null
);

/// <summary>A current file as it looks, beside what was read from it.</summary>
internal sealed record SourceDetail(string Path, string Sha256, FileStatus Status, bool IsReport)
{
    public FileStatus Standing { get; init; }

    /// <summary>A report's samples, in its own order. Of a long one, the held ones and the first of the others.</summary>
    public IReadOnlyList<SampleName> Samples { get; init; } = [];

    public LabSample? Sample { get; init; }

    public ResultStanding? SampleStanding { get; init; }

    /// <summary>Stands for the sample's values as they are shown. A correction can give it as <c>seen</c>.</summary>
    public string? SampleDigest => Sample?.Digest();

    public LabKey? MarkedValue { get; init; }

    public int? MarkedRow { get; init; }

    public IReadOnlyList<UnknownFigure> NotUnderstood { get; init; } = [];

    public UnknownFigure? MarkedFigure { get; init; }

    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>Whether some of its pages are pictures, whose values have to be confirmed.</summary>
    public bool IsScan { get; init; }

    public SourcePdf? Pdf { get; init; }

    public SourceTable? Table { get; init; }

    /// <summary>Where the sample's values stand in the file.</summary>
    public IEnumerable<(LabKey Key, Place Place)> PlacesOfValues() =>
        Sample?.Values.Where(entry => entry.Value.Place is not null).Select(entry => (entry.Key, entry.Value.Place!))
        ?? [];
}

internal sealed record SampleName(string? Id, ReadStatus Status, ResultStanding Standing);

/// <param name="Image">The address of the page as SVG or, if it is a scan, as JPEG.</param>
/// <param name="IsPartial">A picture on it could not be drawn.</param>
internal sealed record SourcePdf(int Page, int Pages, double Width, double Height, string Image, bool IsPartial);

/// <param name="First">The sheet's first row, which is most often its header.</param>
internal sealed record SourceTable(
    string? Sheet,
    IReadOnlyList<string> Sheets,
    SourceRow? First,
    Paged<SourceRow> Rows
);
