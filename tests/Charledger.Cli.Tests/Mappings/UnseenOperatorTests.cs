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

        // The run whose date is typed as "9/10" is held.
        Assert.Equal(
            [86_563, 95_532, 60_708, 95_491, 87_810 - 8458, 94_808],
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

        await project.MapAsync(FileOf("farm/BigBag register 2026.xlsx"));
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

        // Two of June's bags and one that was thrown away are runs too.
        Assert.Equal(50_414 + 1085 + 599, records.Batches.Sum(batch => batch.Amount));

        // A credit note is dropped, and not set against its bill.
        Assert.Equal(6028 + 184 + 5038 + 6105, Bought(records, "kWh"));
        Assert.Contains(project.Statement().Claims, claim => claim.Code == "dropped-charges");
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
