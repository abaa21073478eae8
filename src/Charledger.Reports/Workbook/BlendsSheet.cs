using Charledger.Core.Loads;
using Charledger.Reports.Workbook.Grid;

namespace Charledger.Reports.Workbook;

/// <summary>
/// Which carbon counts for each injection that was sampled as a blend. A line for each of its credited rows comes
/// first, and then one for the whole.
/// </summary>
internal sealed class BlendsSheet
{
    private readonly Dictionary<BlendPart, (Line Own, Line Whole)> lines = [];
    private readonly WorksheetColumn id;
    private readonly WorksheetColumn batchId;
    private readonly WorksheetColumn credited;
    private readonly WorksheetColumn ofBatches;
    private readonly WorksheetColumn ofBlend;
    private readonly WorksheetColumn blendCounts;
    private readonly WorksheetColumn stored;
    private readonly WorksheetColumn error;

    public BlendsSheet(WorkbookScope scope, SamplesSheet samples)
    {
        Sheet.Sentences.Add(
            "An injection's own samples give the carbon of all its rows. Where their batches are all measured too, and give no more, each row keeps its batch's."
        );
        id = Sheet.Text("Injection", 18);
        batchId = Sheet.Text("Batch", 18);
        credited = Sheet.Number($"Credited ({scope.MassUnit})", Formats.Tonnes);
        ofBatches = Sheet.Number("Batches' own carbon (%)", Formats.Percent, 14);
        ofBlend = Sheet.Number("Blend's carbon (%)", Formats.Percent);
        blendCounts = Sheet.Number("The blend's counts (1 or 0)", Formats.Whole, 14);
        stored = Sheet.Number("Stored by the blend's carbon (t CO2e)", Formats.Tonnes, 16);
        error = Sheet.Number("Its relative error, σ/√n/μ", Formats.Ratio, 14);
        Sigma = Sheet.Number("σ from carbon (t CO2e)", Formats.Tonnes, 14);
        foreach (var blend in scope.Blends)
            Add(blend, samples.MeasurementsOf(blend.Injection)![samples.Carbon]);
    }

    public Worksheet Sheet { get; } = new("Blends", "Injections that were sampled as blends");

    public WorksheetColumn Sigma { get; }

    /// <summary>Enters a row's mass and its batch's carbon, and gives the carbon that counts for it.</summary>
    /// <param name="own">Null where its batch is not measured.</param>
    public FormulaPart CarbonOf(BlendPart part, Area mass, Area? own)
    {
        var (line, whole) = lines[part];
        line.Set(credited, mass);
        return own is null
            ? whole[ofBlend]
            : Formula.Of($"IF({whole[blendCounts]}=1,{whole[ofBlend]},{line.Set(ofBatches, own)})");
    }

    /// <summary>Enters what a row stores, and gives the part of that which rests on the blend's samples.</summary>
    public Area StoredOnBlend(BlendPart part, Area tco2e) =>
        lines[part].Own.Set(stored, $"{tco2e}*{lines[part].Whole[blendCounts]}");

    private void Add(InjectedBlend blend, Area measurements)
    {
        var before = Sheet.Lines.Count;
        var parts = blend.Parts.Where(part => part.Source is not null).ToList();
        var own = parts.ConvertAll(part => AddLine(blend, part.Stock.Batch.Id.Text));
        var (rows, whole) = (Sheet.Since(before)!, AddLine(blend, "all"));
        foreach (var (part, line) in parts.Zip(own))
            lines[part] = (line, whole);

        whole.IsBold = true;
        whole.Set(credited, $"SUM({rows[credited]})");
        var mean = whole.Set(ofBlend, $"AVERAGE({measurements})");
        var tco2e = whole.Set(stored, $"SUM({rows[stored]})");
        if (blend.OfBatches is null)
            whole.Given(blendCounts, 1);
        else
            Compare(whole, rows);
        if (blend.Injection.Measurements.Count > 1)
            whole.Set(Sigma, $"{tco2e}*{whole.Set(error, SamplesSheet.RelativeError(measurements, mean))}");
    }

    private void Compare(Line whole, Block rows)
    {
        var mass = whole[credited];
        var own = whole.Set(ofBatches, $"IF({mass}>0,SUMPRODUCT({rows[credited]},{rows[ofBatches]})/{mass},0)");
        whole.Set(blendCounts, $"IF(ROUND({own}-{whole[ofBlend]},{InjectedBlend.DecimalsCompared})>0,1,0)");
    }

    private Line AddLine(InjectedBlend blend, string batch)
    {
        var line = Sheet.AddLine();
        line.Text(id, blend.Injection.Id.Text);
        line.Text(batchId, batch);
        return line;
    }
}
