using Charledger.Core.Labs;

namespace Charledger.Web.Sources;

/// <summary>Marks where a sample's values stand, on a drawn page or in a table's cells. The one that was asked for has the id "marked".</summary>
internal static class SourceMarks
{
    private const double Margin = 2;

    public static Html OnPage(SourcePdf pdf, SourceDetail source, Visit visit)
    {
        var boxes = Places(source)
            .Where(value => value.Place.Page == pdf.Page && value.Place.Box is not null)
            .OrderBy(value => value.Key == source.MarkedValue);
        var caption = pdf.IsPartial
            ? "A picture on this page cannot be drawn. Download the file to see it."
            : "Drawn from the PDF, in this browser's fonts.";
        return Parts.FlushCard(
            $"""
            {Pager.Links(
                visit,
                "the report",
                $"Page {pdf.Page}{(pdf.Pages > 1 ? $" of {pdf.Pages}" : "")}. {caption} {Parts.Link(pdf.Image, "Enlarge")}",
                pdf.Pages > 1 ? pdf.Page : 1,
                pdf.Pages
            )}
            <svg class="sheet" viewBox="0 0 {pdf.Width:0.##} {pdf.Height:0.##}" role="img" aria-label="Page {pdf.Page} of the report, with the place of each value marked">
            <image href="{pdf.Image}" width="{pdf.Width:0.##}" height="{pdf.Height:0.##}"/>{Html.Each(boxes, value =>
                Box(value.Key, value.Place.Box!, pdf, value.Key == source.MarkedValue)
            )}</svg>
            """
        );
    }

    public static Html InTable(SourceTable table, SourceDetail source, Visit visit)
    {
        var cells = Places(source)
            .Where(value => value.Place.Sheet == table.Sheet || table.Sheets.Count < 2)
            .ToLookup(value => (value.Place.Row, value.Place.Column), value => value.Key);
        List<SourceRow> rows =
        [
            .. table.First is { } first && table.Rows.Items.All(row => row.Number != first.Number)
                ? [first]
                : Array.Empty<SourceRow>(),
            .. table.Rows.Items,
        ];
        var columns = Enumerable.Range(1, rows.Select(row => row.Cells.Count).DefaultIfEmpty().Max()).ToList();

        Html Cell(SourceRow row, int column) =>
            cells[(row.Number, column)].ToList() is [_, ..] keys
                ? $"""<td class="read"{Html.If(keys.Any(key => key == source.MarkedValue), $" id=\"marked\"")}><mark>{row.Cells.ElementAtOrDefault(column - 1)}</mark></td>"""
                : Html.Of($"<td>{row.Cells.ElementAtOrDefault(column - 1)}</td>");

        Html grid = $"""
            <div class="scrolls" role="group" aria-label="Cells of the file" tabindex="0"><table class="cells">
            <thead><tr><th scope="col">Row</th>{Html.Each(columns, column =>
                $"<th scope=\"col\">{Letters(column)}</th>"
            )}</tr></thead>
            <tbody>{Html.Each(rows, row =>
                $"<tr{Html.If(row.Number == source.MarkedRow && source.MarkedValue is null, $" id=\"marked\"")}><th scope=\"row\">{row.Number}</th>{Html.Each(columns, column => Cell(row, column))}</tr>\n"
            )}</tbody>
            </table></div>
            """;
        return $"{Sheets(table, source, visit.Links)}{Pager.Around(visit, table.Rows, "rows", grid, Parts.Empty("Nothing to show", $"This sheet has no rows."))}";
    }

    private static IEnumerable<(LabKey Key, Place Place)> Places(SourceDetail source) =>
        source
            .Sample?.Values.Where(entry => entry.Value.Place is not null)
            .Select(entry => (entry.Key, entry.Value.Place!))
        ?? [];

    private static Html Box(LabKey key, PageBox box, SourcePdf pdf, bool isMarked) =>
        $"""
            <rect class="read"{Html.If(isMarked, $" id=\"marked\"")} rx="2" x="{(box.Left * pdf.Width)
                - Margin:0.#}" y="{(box.Top * pdf.Height) - (Margin / 2):0.#}"
            width="{(box.Width * pdf.Width) + (2 * Margin):0.#}" height="{(box.Height * pdf.Height)
                + Margin:0.#}"><title>{LabValues.Name(key)}</title></rect>
            """;

    private static Html Sheets(SourceTable table, SourceDetail source, Links links) =>
        Html.If(
            table.Sheets.Count > 1,
            $"""
        <nav class="tags" aria-label="Sheets">{Html.Each(table.Sheets, sheet => $"""
            <a class="tag" href="{links.OfFile("sources", source.Path, ("sample", source.Sample?.SampleId), ("sheet", sheet))}"{Html.If(sheet == table.Sheet, $" aria-current=\"true\"")}>{sheet}</a>
            """)}</nav>
        """
        );

    /// <summary>A column's name in a spreadsheet: A to Z, then AA.</summary>
    private static string Letters(int column) =>
        (column > 26 ? Letters((column - 1) / 26) : "") + (char)('A' + ((column - 1) % 26));
}
