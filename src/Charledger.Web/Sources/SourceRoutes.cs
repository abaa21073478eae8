using Charledger.Core.Findings;
using Charledger.Core.Labs;
using Charledger.Core.Sources;
using Charledger.Pipeline.Scans;
using Charledger.Web.Files;
using Charledger.Web.Recognised;
using Charledger.Web.Views;

namespace Charledger.Web.Sources;

/// <summary>
/// The last step from a figure to its source. Of a report, a developer gets only the pages or cells from which values
/// were read.
/// </summary>
internal static class SourceRoutes
{
    private const int MostSamples = 40;
    private const int MostFindings = 20;
    private const string Svg = "image/svg+xml";

    public static void Map(PortalRoutes routes)
    {
        routes.Page<SourcePage>("/projects/{project}/sources/{**path}", Need.Member, "Show a source", ReadAsync);
        routes.File("/projects/{project}/drawings/{**path}", Need.Member, "Draw a page of a report", Svg, DrawAsync);
    }

    private static async Task<SourceDetail> ReadAsync(
        OpenProject opened,
        string path,
        [AsParameters] SourceFocus focus,
        [AsParameters] Paging paging,
        ReadFiles files,
        SourceFiles sources,
        Recognising recognising
    )
    {
        var file = await files.FindAsync(opened, path, null) ?? throw ReadFiles.Unknown();
        var samples = HeldFirst(file.Report?.Samples ?? []);
        var figure = file.NotUnderstood.ElementAtOrDefault((focus.Figure ?? 0) - 1);
        var sample = samples.FirstOrDefault(each =>
            new Id(each.SampleId ?? "") == (focus.Sample ?? figure?.SampleId ?? "")
        ) ?? samples.FirstOrDefault();
        var marked = LabQuantity.All.FirstOrDefault(quantity => quantity.Name == focus.Value)?.Key
            ?? InDoubt(sample, file);
        var place = figure?.Place ?? PlaceToShow(sample, marked);

        var number = paging.Page ?? place?.Page ?? 1;
        var shown = await OpenAsync(file, number, sources);
        var isReport = ProjectLayout.KindOf(path) == SourceKind.LabReport;
        var table = TableOf(shown, file, focus.Sheet ?? place?.Sheet, focus.Row ?? place?.Row, paging);
        LabSample[] shownSamples = sample is null ? [] : [sample];
        var findings = isReport
            ? file.FindingsOn(shownSamples)
            : file.Findings.Where(finding => finding.Row == focus.Row && finding.Sheet == table?.Sheet);
        var listed = samples.Take(MostSamples).ToHashSet();
        return new(path, file.Receipt.Version.Sha256, file.Status, isReport)
        {
            Standing = file.Standing,
            Samples =
            [
                .. from each in file.Report?.Samples ?? []
                where listed.Contains(each)
                select new SampleName(each.SampleId, each.Status, file.StandingOf(each)),
            ],
            SampleStanding = sample is null ? null : file.StandingOf(sample),
            Sample = sample,
            NotUnderstood = file.NotUnderstood,
            MarkedFigure = figure,
            MarkedValue = figure is null ? marked : null,
            MarkedRow = focus.Row,
            Findings = [.. findings.Take(MostFindings)],
            IsScan = file.Report?.ScannedPages is not null,
            Pdf = await UprightScanAsync(opened, file, number, shown.Drawing, recognising)
                ?? (shown.Drawing is { } page ? PdfOf(page, file, path, new Links(opened.Id)) : null),
            Table = table,
        };
    }

    private static List<LabSample> HeldFirst(IEnumerable<LabSample> samples) =>
        [.. samples.OrderBy(sample => sample.Status != ReadStatus.Held).ThenBy(sample => sample.SampleId is not null)];

    private static Place? PlaceToShow(LabSample? sample, LabKey? marked) =>
        (marked is { } key ? sample?.Values.GetValueOrDefault(key)?.Place : null) ?? PlacesOf(sample).FirstOrDefault();

    private static SourcePdf PdfOf(PageDrawing page, ReadFile file, string path, Links links)
    {
        var image = links.OfFile("drawings", path, ("page", page.Number), ("version", file.Receipt.Version.Tag));
        return new(page.Number, file.IsPartlyShown ? 1 : page.Pages, page.Width, page.Height, image, page.IsPartial);
    }

    /// <summary>
    /// Confirmed values have their places on the page as it was turned upright, and those of a scanner's own text on the
    /// page as it is.
    /// </summary>
    private static async Task<SourcePdf?> UprightScanAsync(
        OpenProject opened,
        ReadFile file,
        int number,
        PageDrawing? drawing,
        Recognising recognising
    )
    {
        var version = file.Receipt.Version;
        var isConfirmed = opened.LoadedView.ConfirmationOf(version.Path, version.Sha256) is not null;
        if (file.Report?.ScannedPages is not { } scanned || (drawing is not null && !isConfirmed))
            return null;
        var pages = await recognising.SoFarAsync(version, scanned, opened.Cancel);
        return pages.FirstOrDefault(page => page.Number == number) is { Fault: null } upright
            ? new(
                number,
                drawing?.Pages ?? scanned.Count,
                upright.Width,
                upright.Height,
                ScanReviews.PictureOf(upright, version).Image,
                IsPartial: false
            )
            : null;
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
        response.Headers.ContentSecurityPolicy = SecurityHeaders.InertPolicy;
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
        if (shown.Sheets.Count == 0)
            return null;

        var sheet = shown.Sheets.FirstOrDefault(each => each.Name == name) ?? shown.Sheets[0];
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
