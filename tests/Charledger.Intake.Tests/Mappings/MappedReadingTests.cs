using Charledger.Core.Joining;
using Charledger.Core.Mappings;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;
using Charledger.Intake.Tests.Records;

namespace Charledger.Intake.Tests.Mappings;

/// <summary>A mapping can hide things. These are the ways in which it must not.</summary>
public sealed class MappedReadingTests
{
    private const string Header = "Docket,Date,Lot,Net kg,Customer,Product,Status,Notes";

    private const string Loads = $"""
        {Header}
        T1,2026-07-01,L1,1000,Acre Farm,Biochar bulk,OK,
        T2,2026-07-02,L1,2000,Acre Farm,Wood vinegar,OK,
        T3,2026-07-03,L1,3000,Acre Farm,Biochar bag,VOID,
        """;

    private static readonly FileReading Weighbridge = Mapped.Proposal(Loads);

    [Fact]
    public void A_receipt_counts_each_filters_rows_and_names_the_ignored_columns()
    {
        var table = Assert.Single(Weighbridge.Read(Loads).Tables!);

        Assert.Equal(
            ["1 row where \"Product\" is \"Wood vinegar\"", "1 row where \"Status\" is \"VOID\""],
            table.Dropped.Select(rows => rows.InWords())
        );
        Assert.Equal(["Notes"], table.IgnoredColumns);
    }

    [Theory]
    [InlineData("T4,2026-08-01,L1,500,New Customer,Biochar bulk,OK,", "Held unmet-value 2")]
    [InlineData("T4,2026-08-01,L1,500,Acre Farm,Soil booster,OK,", "Held unmet-value 2")]
    [InlineData("T4,2026-08-01,L1,500,Acre Farm,Biochar bulk,On its way,", "Held unmet-value 2")]
    [InlineData("T4,2026-08-01,L1,500,Acre Farm,Biochar with compost,OK,", "Held other-product 2")]
    [InlineData("T4,2026-08-01,L1,500,Acre Farm,Biochar bulk,OK,cancelled", "Held void-row 2")]
    [InlineData("T4,2026-08-01,L1/L2,500,Acre Farm,Biochar bulk,OK,", "Held shares-missing 2")]
    public void What_the_mapping_has_not_met_holds_its_row(string row, string fault)
    {
        var reading = Weighbridge.Read($"{Header}\n{row}");

        Assert.Equal(fault, reading.Faults());
        Assert.All(reading.Records!.Deliveries, load => Assert.NotNull(load.Fault));
    }

    [Theory]
    [InlineData("Net kg", "Net lb")]
    [InlineData("Status,", "")]
    [InlineData("Notes", "Net kg")]
    public void A_header_that_has_changed_where_it_matters_blocks(string before, string after) =>
        Assert.Equal(
            "Blocking mapping-differs 1",
            Weighbridge.Read(Loads.Replace(before, after, StringComparison.Ordinal)).Faults()
        );

    [Fact]
    public void A_new_status_column_still_voids_its_row()
    {
        var reading = Weighbridge.Read($"{Header},Cancelled\nT4,2026-08-01,L1,500,Acre Farm,Biochar bulk,OK,,yes");

        Assert.Equal("Held void-row 2", reading.Faults());
    }

    [Fact]
    public void A_heading_voids_the_rows_under_it_although_it_has_no_lot_and_no_weight()
    {
        var reading = Weighbridge.Read($"{Loads}\nCancelled tickets\nT4,2026-08-01,L1,500,Acre Farm,Biochar bulk,OK,");

        Assert.Contains("Held void-row 6", reading.Faults(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_later_export_that_voids_a_load_takes_it_back_from_an_earlier_one()
    {
        var later = Weighbridge.Read(
            Loads.Replace("bulk,OK", "bulk,VOID", StringComparison.Ordinal),
            "records/later.csv"
        );

        Assert.Null(Assert.Single(Mapped.Joined(Weighbridge.Read(Loads)).Deliveries).Fault);
        Assert.All(Mapped.Joined(Weighbridge.Read(Loads), later).Deliveries, load => Assert.NotNull(load.Fault));
    }

    [Theory]
    [InlineData("kiln,burn_date", "K1,2026-07-01")]
    [InlineData("batch,crop", "R1,maize")]
    public void So_does_one_that_rejects_an_application_whose_batch_is_found_through_its_run(
        string columns,
        string cells
    )
    {
        var runs = Readings.Of(
            "runs.csv",
            "run_id,batch_id,date,amount,unit,kiln_id,process_id\nR1,B1,2026-07-01,900,L,K1,P1"
        );
        var export =
            $"_uuid,{columns},application_date,volume_litres,_validation_status\nu1,{cells},2026-07-09,800,validation_status_approved";
        var mapping = Mapped.Proposal(export, "kind=deliveries", "end_use=soil");
        var later = mapping.Read(
            export.Replace("status_approved", "status_not_approved", StringComparison.Ordinal),
            "records/later.csv"
        );

        Assert.True(
            Assert.Single(Mapped.Joined(runs, mapping.Read(export)).Deliveries) is { Fault: null, BatchId.Text: "B1" }
        );
        Assert.All(Mapped.Joined(runs, mapping.Read(export), later).Deliveries, load => Assert.NotNull(load.Fault));
    }

    [Fact]
    public void A_value_that_begins_like_no_entry_takes_none_of_their_meanings()
    {
        var meanings = new ValueTable<string>([("Acre*", "11")]);

        Assert.Equal((false, null), (meanings.TryFind("Bramble", out var meaning), meaning));
    }

    [Theory]
    [InlineData("Spilled", true)]
    [InlineData("Sold elsewhere", false)]
    public void Dropped_losses_are_a_claim_to_check(string status, bool isClaim)
    {
        var table = Loads.Replace("VOID", status, StringComparison.Ordinal);

        var dropped = Mapped.Proposal(table, $"rows[Status={status}]=drop").Read(table).Tables![0].Dropped;

        Assert.Equal(isClaim, dropped.Any(rows => rows.MayBeCharges));
    }

    [Theory]
    [InlineData("about 40 kg spilled", "Held spill-unstated 2")]
    [InlineData("no spills", "")]
    public void A_load_with_a_spill_in_its_remark_is_held_until_the_loss_is_given(string remark, string fault)
    {
        Assert.Equal(fault, Readings.Delivery("notes", remark).Faults());
        Readings.Delivery("notes,lost", $"{remark},0.04").Clean();
    }

    [Fact]
    public void What_the_first_file_showed_of_its_numbers_and_dates_settles_a_short_later_one()
    {
        const string Columns = "Docket;Date;Lot;Net kg;Use;Price EUR";
        var mapping = Mapped.Proposal($"{Columns}\nT1;21/07/2026;L1;1.200;soil;99,50");

        var load = Assert.Single(mapping.Read($"{Columns}\nT2;03/08/2026;L1;1.300;soil;100").Clean().Deliveries);

        Assert.Equal((1300, "2026-08-03"), (load.Amount, load.Date.Iso()));
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(11, false)]
    public void The_same_loads_in_two_tables_get_a_warning(int firstDay, bool isWarned)
    {
        var ours = Readings.Of(
            "deliveries.csv",
            string.Join(
                '\n',
                [
                    Readings.DeliveryHeader,
                    .. Enumerable.Range(1, 3).Select(day => $"D{day},L1,2026-07-0{day},{day},t,soil"),
                ]
            )
        );
        var theirs = string.Join(
            '\n',
            [
                Header,
                .. Enumerable
                    .Range(firstDay, 3)
                    .Select(day => $"T{day},2026-07-{day:00},L1,{day}10,Acre Farm,Biochar,OK,"),
            ]
        );

        var statement = ProjectCalculation.Of(Mapped.Settings, [ours, Weighbridge.Read(theirs)]).Statements().Single();

        Assert.Equal(isWarned, statement.Findings.Any(finding => finding.Code == "loads-in-two-tables"));
    }

    [Fact]
    public void A_credit_note_cannot_be_dropped()
    {
        const string Note = "T9,2026-07-05,L1,-1000,Acre Farm,Biochar bulk,Credit note,reverses T1";
        var mapping = Mapped.Proposal($"{Loads}\n{Note}", "rows[Status=Credit note]=drop");

        Assert.NotNull(
            Mapped.Joined(mapping.Read($"{Loads}\n{Note}")).Deliveries.Single(load => load.DeliveryId == "T1").Fault
        );
    }

    [Theory]
    [InlineData("Item,Unit,Oct-26,Nov-26", "2026-10-31 2026-11-30")]
    [InlineData("Energy in 2027\nItem,Unit,Jan,February", "2027-01-31 2027-02-28")]
    [InlineData("Energy in 2026-27\nItem,Unit,Jan,Feb", "Blocking unreadable-date 2")]
    [InlineData("Energy in 2027\nItem,Unit,Dec,Jan", "Blocking unreadable-date 2")]
    [InlineData("Item,Unit,Jan,Feb", "Blocking unreadable-date 1")]
    public void A_mapping_for_months_across_the_top_reads_any_months_whose_year_is_clear(string header, string outcome)
    {
        var mapping = Mapped.Proposal("Item,Unit,Jul-26,Aug-26,Sep-26\nDiesel,L,10,20,30\nPropane,L,1,2,3");

        var reading = mapping.Read($"{header}\nDiesel,L,40,50");

        Assert.Equal(
            outcome,
            reading.Faults() + string.Join(' ', reading.Records?.Emissions.Select(row => row.Date.Iso()) ?? [])
        );
    }

    [Fact]
    public void A_new_fuel_beside_the_others_is_not_passed_over_in_silence()
    {
        var mapping = Mapped.Proposal("Month,Diesel (L),Propane (L)\nJul-26,10,20");

        Assert.Equal(
            "Warning column-new 1",
            mapping.Read("Month,Diesel (L),Propane (L),Petrol (L)\nAug-26,10,20,30").Faults()
        );
    }

    [Theory]
    [InlineData("20/8", "2026-08-20")]
    [InlineData("8/20", "2026-08-20")]
    [InlineData("20.8.", "2026-08-20")]
    [InlineData("1/9", "2026-09-01")]
    [InlineData("12/8", null)]
    [InlineData("20/10", null)]
    public void A_date_without_a_year_is_read_only_shortly_after_the_one_above(string typed, string? day)
    {
        var reading = Readings.Of(
            "deliveries.csv",
            $"{Readings.DeliveryHeader}\nD1,B1,2026-08-19,1,t,soil\nD2,B1,{typed},2,t,soil"
        );

        Assert.Equal(day is null ? "Held unreadable-date 3" : "Warning date-without-year 3", reading.Faults());
        Assert.Equal(day, reading.Records!.Deliveries.ElementAtOrDefault(1)?.Date.Iso());
    }

    [Theory]
    [InlineData("6.3", "1.250", 1.25)]
    [InlineData("6", "1.250", 1.25)]
    [InlineData("6,3", "1.250", null)]
    public void A_remembered_decimal_mark_settles_nothing_in_a_file_that_shows_the_other(
        string ignored,
        string amount,
        double? tonnes
    )
    {
        const string Header = "Ticket;Date;Lot;Net t;End use;Wind speed";
        var mapping = Mapped.Proposal($"{Header}\nT1;2026-07-03;B1;2.5;soil;4.5");

        var reading = mapping.Read($"{Header}\nT2;2026-08-03;B1;{amount};soil;{ignored}");

        Assert.Equal(tonnes, reading.Records!.Deliveries.SingleOrDefault()?.Amount);
        Assert.Equal(tonnes is null, reading.Findings.Any(finding => finding.Code == "ambiguous-number"));
    }

    [Theory]
    [InlineData("_gps_latitude")]
    [InlineData("Plot lat1")]
    [InlineData("Breitengrad")]
    [InlineData("Längengrad")]
    [InlineData("Latitud")]
    public void A_coordinates_point_does_not_settle_how_amounts_are_written(string coordinate)
    {
        var table = $"Ticket;Date;Lot;Net kg;End use;{coordinate}\nT1;2026-07-03;B1;1.250;soil;52.1234";

        var reading = Mapped.Proposal(table).Read(table);

        Assert.Empty(reading.Records!.Deliveries);
        Assert.Contains(reading.Findings, finding => finding.Code == "ambiguous-number");
    }
}
