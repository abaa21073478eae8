using System.Globalization;
using ClosedXML.Excel;

namespace Charledger.Reports.Tests.Workbook;

/// <summary>One change, made once in a project's source files and once in its first period's workbook: a column's values are scaled, in every second row.</summary>
/// <param name="Files">How the paths of the source tables begin. Their first column holds the id that the sheet's first column shows.</param>
/// <param name="Header">How the column's header on the sheet begins.</param>
internal sealed record Edit(string Project, string Files, string Column, string Sheet, string Header, double Scale)
{
    public static IReadOnlyDictionary<string, Edit> All { get; } =
        new Edit[]
        {
            new("isometric-method-b", "labs/", "c_org_pct", "Samples", "Organic carbon", 0.9),
            new("isometric-method-b", "labs/", "h_corg", "Samples", "H/Corg", 1.2),
            new("isometric-method-b", "records/batches", "moisture_pct", "Batches", "Typed moisture", 1.5),
            new("isometric-low-outliers", "labs/", "c_org_pct", "Samples", "Organic carbon", 1.02),
            new("isometric-1000-years", "labs/", "ro_fraction", "Samples", "Readings at 2", 0.9),
            new("isometric-biochar-mixed", "labs/", "moisture_pct", "Samples", "Moisture", 1.3),
            new("isometric-bio-oil", "labs/", "c_as_received_pct", "Samples", "Carbon", 0.8),
            new("isometric-bio-oil", "records/deliveries", "amount", "Deliveries", "Amount", 1.5),
            new("isometric-bio-oil", "records/deliveries", "lost", "Deliveries", "Of it, spilled", 5),
            new("sampled-blends", "labs/", "c_as_received_pct", "Samples", "Carbon", 1.1),
            new("rainbow-kilns", "records/deliveries", "soil_temp_c", "Deliveries", "Typed temp", 2),
            new("rainbow-kilns", "records/batches", "bulk_density_t_m3", "Batches", "Bulk density", 0.8),
            new("rainbow-kilns", "records/batches", "amount", "Batches", "Amount", 0.2),
            new("rainbow-1000-years", "labs/", "residual_fraction", "Samples", "Residual", 0.9),
            new("rainbow-distributed-biochar-mixed", "records/deliveries", "amount", "Deliveries", "Amount", 1.7),
            new("rainbow-bicrs-biochar-mixed", "records/emissions", "quantity", "Charges", "Factor 1", 1.5),
            new("acr-ibi-biochar-mixed", "labs/", "c_org_pct", "Samples", "Organic carbon", 0.9),
            new("acr-stability", "labs/", "moisture_pct", "Samples", "Moisture", 1.4),
            new("acr-baselines", "records/deliveries", "amount", "Deliveries", "Amount", 0.5),
            new("deliveries and charges summed", "labs/", "c_org_pct", "Samples", "Organic carbon", 0.9),
        }.ToDictionary(edit => $"{edit.Project}, {edit.Files} {edit.Column}");

    /// <returns>The changed project, and the workbook with the same cells changed.</returns>
    public (EditedProject Project, byte[] Workbook) Apply(EditedProject source, byte[] original)
    {
        var (ids, seen) = (new HashSet<string>(), new HashSet<string>());
        var project = source.EachRow(Files, row =>
        {
            var id = row.First().Value;
            if (seen.Add(id) && seen.Count % 2 == 1)
                ids.Add(id);
            if (
                ids.Contains(id)
                && double.TryParse(row.GetValueOrDefault(Column), CultureInfo.InvariantCulture, out var value)
            )
            {
                row[Column] = Scaled(value).ToString("0.0#####", CultureInfo.InvariantCulture);
            }
        });

        using var workbook = new XLWorkbook(new MemoryStream(original));
        var sheet = workbook.Worksheet(Sheet);
        var header = sheet
            .Row(sheet.SheetView.SplitRow)
            .CellsUsed()
            .First(cell => cell.GetText().StartsWith(Header, StringComparison.Ordinal));
        foreach (
            var cell in header
                .WorksheetColumn()
                .CellsUsed()
                .Where(cell =>
                    !cell.HasFormula && cell.Value.IsNumber && ids.Contains(cell.WorksheetRow().Cell(1).GetText())
                )
        )
        {
            cell.Value = Scaled(cell.GetDouble());
        }

        using var saved = new MemoryStream();
        workbook.SaveAs(saved);
        return (project, saved.ToArray());
    }

    private double Scaled(double value) => Math.Round(value * Scale, 6);
}
