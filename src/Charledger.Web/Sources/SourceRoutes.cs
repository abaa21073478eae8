using System.ComponentModel;
using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Sources;
using Charledger.Web.Files;
using Charledger.Web.Projects;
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
    [FromQuery(Name = "row")] int? Row = null
);

/// <summary>A current file as it looks, beside what was read from it.</summary>
internal sealed record SourceDetail(string Path, string Sha256, FileStatus Status, bool IsReport)
{
    /// <summary>The first of a report's samples, with the held ones ahead.</summary>
    public IReadOnlyList<SampleName> Samples { get; init; } = [];

    public LabSample? Sample { get; init; }

    /// <summary>Stands for the sample's values as they are shown. A correction can give it as <c>seen</c>.</summary>
    public string? SampleDigest => Sample?.Digest();

    public LabKey? MarkedValue { get; init; }

    public int? MarkedRow { get; init; }

    public IReadOnlyList<Finding> Findings { get; init; } = [];

    public SourcePdf? Pdf { get; init; }

    public SourceTable? Table { get; init; }
}

internal sealed record SampleName(string? Id, ReadStatus Status);

/// <param name="Image">The address of the page as SVG.</param>
/// <param name="IsPartial">A picture on it could not be drawn.</param>
internal sealed record SourcePdf(int Page, int Pages, double Width, double Height, string Image, bool IsPartial);

/// <param name="First">The sheet's first row, which is most often its header.</param>
internal sealed record SourceTable(
    string? Sheet,
    IReadOnlyList<string> Sheets,
    SourceRow? First,
    Paged<SourceRow> Rows
);

/// <summary>The last step from a figure to its source. Of a report, a developer gets only the pages or cells from which values were read.</summary>
internal static class SourceRoutes
{
    private const int MostSamples = 40;
    private const int MostFindings = 20;
    private const string Svg = "image/svg+xml";

    public static void Map(Twins routes)
    {
        routes.Page<SourceDetail>(
            "/projects/{project}/sources/{**path}",
            Need.Lab,
            "Show a source",
            ReadAsync,
            SourcePage.Show
        );
        routes.File("/projects/{project}/drawings/{**path}", Need.Lab, "Draw a page of a report", Svg, DrawAsync);
    }

    private static async Task<SourceDetail> ReadAsync(
        OpenProject opened,
        string path,
        [AsParameters] SourceFocus focus,
        [AsParameters] Paging paging,
        ReadFiles files,
        SourceFiles sources
    )
    {
        var file = await files.FindAsync(opened, path, null) ?? throw ReadFiles.Unknown();
        List<LabSample> samples =
        [
            .. file.Report?.Samples.OrderBy(sample => sample.Status != ReadStatus.Held)
                .ThenBy(sample => sample.SampleId is not null)
                ?? Enumerable.Empty<LabSample>(),
        ];
        var sample = samples.FirstOrDefault(each => new Id(each.SampleId ?? "") == (focus.Sample ?? ""))
            ?? samples.FirstOrDefault();
        var marked = LabQuantity.All.FirstOrDefault(quantity => quantity.Name == focus.Value)?.Key
            ?? InDoubt(sample, file);
        var place = (marked is { } key ? sample?.Values.GetValueOrDefault(key)?.Place : null)
            ?? PlacesOf(sample).FirstOrDefault();

        var shown = await OpenAsync(file, paging.Page ?? place?.Page ?? 1, sources);
        var isReport = ProjectLayout.KindOf(path) == SourceKind.LabReport;
        var table = TableOf(shown, file, focus.Sheet ?? place?.Sheet, focus.Row ?? place?.Row, paging);
        return new(path, file.Receipt.Version.Sha256, file.Status, isReport)
        {
            Samples = [.. samples.Take(MostSamples).Select(each => new SampleName(each.SampleId, each.Status))],
            Sample = sample,
            MarkedValue = marked,
            MarkedRow = focus.Row,
            Findings =
            [
                .. (
                    isReport
                        ? file.FindingsOn(sample is null ? [] : [sample])
                        : file.Findings.Where(finding => finding.Row == focus.Row && finding.Sheet == table?.Sheet)
                ).Take(MostFindings),
            ],
            Pdf = shown.Drawing is { } page
                ? new(
                    page.Number,
                    file.IsPartlyShown ? 1 : page.Pages,
                    page.Width,
                    page.Height,
                    new Links(opened.Id).OfFile(
                        "drawings",
                        path,
                        ("page", page.Number),
                        ("version", file.Receipt.Version.Tag)
                    ),
                    page.IsPartial
                )
                : null,
            Table = table,
        };
    }

    private static async Task<IResult> DrawAsync(
        OpenProject opened,
        string path,
        int? page,
        string? version,
        HttpResponse response,
        ReadFiles files,
        SourceFiles sources
    )
    {
        var file = await files.FindAsync(opened, path, version) ?? throw ReadFiles.Unknown();
        var drawing = (await OpenAsync(file, page ?? 1, sources)).Drawing
            ?? throw RefusalException.NotFound("This file is no PDF that can be drawn.");
        response.Headers.ContentSecurityPolicy = Gate.InertPolicy;
        return Results.Bytes(drawing.Svg, Svg);
    }

    /// <summary>The value at whose place a hold is reported.</summary>
    private static LabKey? InDoubt(LabSample? sample, ReadFile file) =>
        sample is not { Status: ReadStatus.Held }
            ? null
            : sample
                .Values.Where(entry =>
                    file.FindingsOn([sample])
                        .Any(finding =>
                            finding.Severity == Severity.Held
                            && finding.Message.Contains($"{entry.Value.Source},", StringComparison.Ordinal)
                        )
                )
                .Select(entry => (LabKey?)entry.Key)
                .FirstOrDefault();

    private static IEnumerable<Place> PlacesOf(params IEnumerable<LabSample?> samples) =>
        samples.SelectMany(sample => sample?.Values.Values ?? []).Select(value => value.Place).OfType<Place>();

    private static Task<ShownFile> OpenAsync(ReadFile file, int page, SourceFiles sources)
    {
        if (!file.IsPartlyShown)
            return sources.OpenAsync(file.Receipt.Version, page, ownValues: null);
        var places = PlacesOf(file.Report!.Samples).Where(place => (place.Page ?? page) == page).ToList();
        return places.Count == 0
            ? throw ReadFiles.NotYours()
            : sources.OpenAsync(file.Receipt.Version, page, [.. places.Select(place => place.Box).OfType<PageBox>()]);
    }

    private static SourceTable? TableOf(ShownFile shown, ReadFile file, string? name, int? row, Paging paging)
    {
        if (
            (shown.Sheets.FirstOrDefault(each => each.Name == name) ?? (shown.Sheets is [var first, ..] ? first : null))
            is not { } sheet
        )
        {
            return null;
        }

        if (file.IsPartlyShown)
        {
            var places = PlacesOf(file.Report!.Samples)
                .Where(place => place.Sheet == sheet.Name || shown.Sheets.Count == 1);
            var own = new OwnCells(sheet, places, file.Report.Samples).Rows();
            var page = paging
                .Showing(row is null ? null : own.FindIndex(each => each.Number == row))
                .Of(own, each => string.Join(' ', each.Cells));
            return new(sheet.Name, [], own.FirstOrDefault(), page);
        }

        var index =
            row is { } number && sheet.Rows.Items.IndexesOf(SourceFiles.KeyOf(number)) is [var found, ..]
                ? found
                : (int?)null;
        return new(
            sheet.Name,
            [.. shown.Sheets.Select(each => each.Name).OfType<string>()],
            sheet.Rows.Range(0, 1).SingleOrDefault(),
            sheet.Rows.Page(paging.Showing(index))
        );
    }
}
