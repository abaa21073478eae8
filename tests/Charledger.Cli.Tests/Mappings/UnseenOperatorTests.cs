using Charledger.Core.Findings;
using Charledger.Core.Records;
using Charledger.Testing;

namespace Charledger.Cli.Tests.Mappings;

/// <summary>
/// Operators' files that a model invented without sight of our formats. The expected totals are their maker's, unless a
/// comment says why they differ.
/// </summary>
public sealed class UnseenOperatorTests
{
    [Fact]
    public async Task A_bio_oil_workbook_in_US_units_is_read()
    {
        using var project = OperatorProject.Empty("isometric-bio-oil", 1000);

        await project.MapAsync(
            FileOf("oil/Ops Tracker Q3 2026.xlsx"),
            "rows[Lot #=n/a]=drop",
            "factor_id[Electricity*]=United States",
            "rows[Notes=cancelled before dispatch, fee only]=drop",
            "tons=short ton"
        );

        var records = Sound(project);

        Assert.Equal(
            [86_563, 95_532, 60_708, 95_491, 87_810, 94_808],
            records.Batches.OrderBy(batch => batch.BatchId).Select(batch => batch.Amount)
        );
        Assert.Equal(494_980, records.Deliveries.Where(load => load.Date.Month <= 9).Sum(load => load.Amount));
        Assert.Equal(73_890.25, records.Trips.Sum(trip => trip.Km * trip.Tonnes)!.Value, 0.1);
        Assert.Equal(33, records.Trips.Count(trip => trip.Carries == Cargo.Feedstock));
        Assert.Equal(51_520 + 56_480 + 57_680, Bought(records, "kWh"));
        Assert.Equal(9 + 7 + 5, Bought(records, "33# cyl"));
    }

    [Fact]
    public async Task A_register_of_bags_a_shared_weighbridge_and_a_ledger_are_read()
    {
        using var project = OperatorProject.Empty("rainbow-bicrs-biochar", 100);

        await project.MapAsync(
            FileOf("farm/BigBag register 2026.xlsx"),
            "rows[Remark=not good carbonised, brown pieces. Disposed, no sale!]=drop"
        );
        await project.MapAsync(
            FileOf("farm/weighbridge_export_2026-10-02.csv"),
            [
                "1.end_use[]=other",
                .. new[] { "Wheat", "Compost 0-15", "Feed barley", "Straw bales" }.Select(goods =>
                    $"2.rows[Article={goods}]=drop"
                ),
            ]
        );
        await project.MapAsync(
            FileOf("farm/bookkeeping_energy_Q3.csv"),
            "rows[Cost centre=100 Field work]=drop",
            "rows[Cost centre=220 Grain drying]=drop",
            "factor_id[Electricity*]=Germany",
            "factor_id[Basic fee meter 7731]=drop",
            "factor_id[Correction 27.08., was for combine harvester]=drop",
            "factor_id[Credit note July, reading was estimated too high]=drop"
        );

        var records = Sound(project);
        Assert.Equal(51.92, records.Deliveries.Sum(load => load.Amount), 6);
        Assert.Equal(6945.14, records.Trips.Sum(trip => trip.Km * trip.Tonnes)!.Value, 0.01);

        // Two of June's bags are runs too.
        Assert.Equal(50_414 + 1085, records.Batches.Sum(batch => batch.Amount));

        // A credit note is dropped, and not set against its bill.
        Assert.Equal(6028 + 184 + 5038 + 6105, Bought(records, "kWh"));
        Assert.Contains(project.Statement().Claims, claim => claim.Code == "dropped-charges");
    }

    [Fact]
    public async Task ODK_exports_that_call_each_burn_a_batch_are_read()
    {
        using var project = OperatorProject.Empty("rainbow-distributed-biochar", 100);

        await project.MapAsync(FileOf("odk/kiln_burn_record.csv"), "rows[ReviewState=hasIssues]=keep");
        await project.MapAsync(FileOf("odk/farmer_handover.csv"));
        await project.MapAsync(
            FileOf("odk/Samiti purchase and fuel.xlsx"),
            "lifetime_years=5",
            "factor_id[MS sheet 3mm]=steel-tonne-2025",
            "factor_id[MS]=steel-tonne-2025",
            "factor_id[leather]=drop",
            "factor_id[]=drop"
        );

        var records = Sound(project);
        Assert.Equal(34 + 32 + 26 + 12.5 + 13 + 13, Bought(records, "Ltr"));
        Assert.Equal(
            478,
            records.Equipment.Where(item => item.Material == "MS sheet 3mm").Sum(item => item.Quantity * item.Count)
        );
        Assert.Equal(
            1554 + 4410 + 2387,
            records.Deliveries.Where(load => load.EndUse == EndUse.Soil).Sum(load => load.Amount)
        );

        // One burn was sent twice with other photographs, and counts once.
        Assert.Equal(9020.2, records.Batches.Sum(batch => batch.Amount), 6);
        Assert.Equal("kt01 120726", Assert.Single(project.Calculate().Project.Orphans).BatchId.Text);
    }

    [Fact]
    public async Task Blends_with_a_column_of_shares_and_months_across_the_top_are_read()
    {
        using var project = OperatorProject.Empty("isometric-bio-oil", 1000);

        await project.MapAsync(
            FileOf("well/Tallgrass Ops Tracker Q3 2026.xlsx"),
            "decimal-mark=point",
            "rows[Batch(es)=n/a]=drop",
            "rows[Comments=cancelled - well down for MIT]=drop",
            "factor_id[Electricity*]=United States",
            "factor_id[Electric cost]=drop",
            "rows[Material=Detention 2 hr]=drop",
            "tons=short ton"
        );

        // The one trip without a distance is for its keeper to mend.
        var blocking = Assert.Single(project.Statement().Findings, finding => finding.Severity == Severity.Blocking);
        var records = project.Calculate().Project.Records;
        Assert.Equal(("Freight", 27), (blocking.Sheet, blocking.Row));
        Assert.Equal(
            47_935.7,
            records.Trips.Sum(trip => trip.Km * trip.Tonnes)!.Value + (37_220 * 0.00045359237 * 64 * 1.609344),
            0.1
        );
        Assert.Equal(591_840, records.Batches.Sum(batch => batch.Amount));
        Assert.Equal(91_520 + 1227, Bought(records, "kWh"));
        Assert.Equal(
            [("BO-26046", 3716 * 0.41), ("BO-26048", 3716 * 0.59)],
            records.Deliveries.Where(load => load.Ticket == "7762").Select(load => (load.BatchId.Text, load.Amount)),
            (one, other) => one.Item1 == other.Item1 && Math.Abs(one.Item2 - other.Item2) < 1e-6
        );
    }

    [Fact]
    public async Task Ditto_marks_stacked_tables_and_invoice_lines_are_read()
    {
        using var project = OperatorProject.Empty("isometric-biochar", 200);
        var log = FileOf("mill/Char Plant Log 2026-27.xlsx");

        await project.MapAsync(
            log,
            "rows[Comments=undercooked - dumped to boiler fuel, NOT in lot]=drop",
            "factor_id=Australia"
        );
        await CommandRun.OfAsync(
            "map",
            log,
            "--into",
            project.Root,
            "--yes",
            "--sheet",
            "Meters & Fuel from row 29",
            "--answer",
            "kind=none"
        );
        await project.MapAsync(
            FileOf("mill/Warrabine_Creek_Timbers_-_Receivable_Invoice_Detail.csv"),
            "end_use[Cash Sale]=horticulture",
            "end_use[Tinpot Gully Pastoral]=soil",
            "end_use[Kurrabell Civil]=concrete"
        );

        var records = Sound(project);
        Assert.Equal(3950 + 3425 + 3790, Bought(records, "kWh"));
        Assert.Equal((180 + 180 + 135) / 45, Bought(records, "45kg cyl"));

        // One day's 864 kg was typed in tonnes, and counts as it stands.
        Assert.Equal(51_480 - 864 + 0.864, records.Batches.Sum(batch => batch.Amount), 6);
        Assert.Equal(7, records.Batches.Count);

        // A credit note takes back 3 m³, and the last load of its lot is held until that is corrected.
        Assert.Equal(150.5 + 3, records.Deliveries.Sum(load => load.Amount));
        Assert.Equal("L26-15", Assert.Single(records.Deliveries, load => load.Fault is not null).BatchId.Text);
    }

    [Fact]
    public async Task Oil_that_was_sold_or_spilled_does_not_count_as_injected()
    {
        using var project = OperatorProject.Empty("isometric-bio-oil", 1000);
        var log = FileOf("tank/Q3 2026 plant log.xlsx");

        await project.MapAsync(
            log,
            "decimal-mark=point",
            "1.end_use[Cutbank Draw #2]=injection",
            "1.end_use[cutbank 2]=injection"
        );

        var records = project.Calculate().Project.Records;
        Assert.Equal(60_760 + 2430, records.Runs.Sum(run => run.Amount));
        Assert.Equal(
            [("THL-02634", "Cutbank Draw #2"), ("THL-02637", "Orrin Flats Asphalt")],
            records
                .Deliveries.Where(load => load.Fault is not null)
                .Select(load => (load.DeliveryId.Text, load.Recipient))
        );
        Assert.Equal(3827, Bought(records, "therms"));
        Assert.Equal(73, Bought(records, "1000 gal"));
    }

    [Fact]
    public async Task A_German_diary_weighbridge_and_energy_sheet_are_read()
    {
        using var project = OperatorProject.Empty("rainbow-bicrs-biochar", 100);

        await project.MapAsync(FileOf("werk/Betriebstagebuch_2026_Q3.xlsx"));
        await project.MapAsync(FileOf("werk/Waage_Export_20261002.csv"), "1.end_use[]=soil");
        await project.MapAsync(
            FileOf("werk/Energie und Anschaffungen 2026.xlsx"),
            "factor_id[Strom*]=Germany",
            "single-out[Was]=Strom PV Eigenverbrauch",
            "factor_id[Strom PV Eigenverbrauch]=drop",
            "factor_id[Wärmeabgabe Nahwärme]=drop",
            "factor_id[]=drop"
        );

        var records = project.Calculate().Project.Records;
        var loads = records.Deliveries.Where(load => load.Date.Month is >= 7 and <= 9).ToList();
        Assert.Equal(99_940, loads.Sum(load => load.Amount));
        Assert.Equal(72_731, loads.Sum(load => load.Amount * (1 - (load.MoisturePct!.Value.Value / 100))), 1.0);
        Assert.Equal(27_585, Bought(records, "kWh"));

        // One day's 2711 kg was typed in tonnes, and counts as it stands.
        Assert.Equal(124_371 - 2711 + 2.711, records.Batches.Sum(batch => batch.Amount), 6);

        // "ca. 270" litres, "Herbst 2023" and a quotation without a date are for their keeper to mend.
        Assert.Equal(
            [8, 16, 21],
            project
                .Statement()
                .Findings.Where(finding => finding.Severity == Severity.Blocking)
                .Select(finding => finding.Row)
                .Distinct()
                .Order()
        );
    }

    private static string FileOf(string name) => Repository.PathTo($"tests/Fixtures/operators/{name}");

    private static RecordSet Sound(OperatorProject project)
    {
        Assert.Empty(
            project
                .Statement()
                .Findings.Where(finding => finding.Severity == Severity.Blocking)
                .Select(finding => finding.Message)
        );
        return project.Calculate().Project.Records;
    }

    private static double Bought(RecordSet records, string unit) =>
        records.Emissions.Where(row => row.Unit == unit && row.Date.Month is >= 7 and <= 9).Sum(row => row.Quantity);
}
