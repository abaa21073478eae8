using Charledger.Core.Records;
using static Charledger.Intake.Tests.Records.Readings;

namespace Charledger.Intake.Tests.Records;

public class CellTests
{
    [Theory]
    [InlineData("D1,B1,2025-03-04,-5,t,soil", "out-of-range")]
    [InlineData("D1,B1,2025-03-04,five,t,soil", "unreadable-number")]
    [InlineData("D1,B1,2025-03-04,<5,t,soil", "unreadable-number")]
    [InlineData("D1,B1,2025-03-04,5%,t,soil", "unreadable-number")]
    [InlineData("D1,B1,2025-03-04,1e13,t,soil", "out-of-range")]
    [InlineData("D1,B1,2025-03-04,#REF!,t,soil", "error-cell")]
    [InlineData("D1,B1,2025-03-04,,t,soil", "missing-value")]
    [InlineData("D1,B1,2025-03-04,5,,soil", "missing-value")]
    [InlineData("D1,B1,2025-03-04,5,ton,soil", "ambiguous-unit")]
    [InlineData("D1,B1,2025-03-04,5 tons,t,soil", "ambiguous-unit")]
    [InlineData("D1,B1,2025-03-04,5,bags,soil", "unknown-word")]
    [InlineData("D1,B1,2025-03-04,5 kg,t,soil", "unit-conflict")]
    [InlineData("D1,B1,2025-02-30,5,t,soil", "unreadable-date")]
    [InlineData("D1,B1,3025-03-04,5,t,soil", "out-of-range")]
    [InlineData("1.23457E+11,B1,2025-03-04,5,t,soil", "rounded-id")]
    [InlineData("D1,B1,2025-03-04,12,5,t,soil", "ragged-row")]
    public void A_faulty_row_is_rejected_and_costs_no_other(string row, string code)
    {
        var reading = Of("deliveries.csv", $"{DeliveryHeader}\n{row}\nD2,B1,2025-03-05,7,t,soil\n");

        Assert.Equal($"Held {code} 2", reading.Faults());
        Assert.Equal("D2", Assert.Single(reading.Records!.Deliveries).DeliveryId);
        Assert.Equal("B1", Assert.Single(reading.Records.Rejected).BatchId);
    }

    [Theory]
    [InlineData("moisture_pct", "100", "out-of-range")]
    [InlineData("moisture_pct", "101", "out-of-range")]
    [InlineData("Moisture", "0.12", "ambiguous-unit")]
    [InlineData("Moisture (% dry basis)", "12", "unknown-unit")]
    [InlineData("moistrue_pct", "12", "misspelt-column")]
    [InlineData("lsot", "2", "misspelt-column")]
    [InlineData("Lost (m3)", "2", "unit-conflict")]
    [InlineData("Lost (%)", "2", "unknown-unit")]
    [InlineData("bulk_density_t_m3", "250", "out-of-range")]
    [InlineData("soil_temp_c", "59", "out-of-range")]
    [InlineData("soil_temp_c (°F)", "40", "unknown-unit")]
    [InlineData("latitude,longitude", "95,8", "out-of-range")]
    [InlineData("latitude,longitude", "48,", "out-of-range")]
    [InlineData("latitude,longitude", "0,0", "out-of-range")]
    public void A_load_whose_mass_is_legible_is_kept_with_its_fault(string headers, string cells, string code)
    {
        var reading = Delivery(headers, cells);

        var load = Assert.Single(reading.Records!.Deliveries);
        Assert.Equal(($"Held {code} 2", 20), (reading.Faults(), load.Amount));
        Assert.Equal($"records/deliveries.csv, row 2: {load.Fault}", reading.Findings[0].Message);
    }

    [Theory]
    [InlineData("sundry", "")]
    [InlineData("compost", "That most likely means soil: write that, or have a mapping translate it. ")]
    [InlineData("potting compost", "That most likely means horticulture: write that, or have a mapping translate it. ")]
    [InlineData("barbecue", "That most likely means other: write that, or have a mapping translate it. ")]
    public void An_unknown_end_use_stores_nothing_and_is_offered_the_likely_one(string word, string offer)
    {
        var reading = Of("deliveries.csv", $"{DeliveryHeader}\nD1,B1,2025-03-04,5,t,{word}");

        Assert.Equal(EndUse.Other, reading.Records!.Deliveries.Single().EndUse);
        Assert.EndsWith(
            $"end_use is \"{word}\". {offer}Use one of: soil, horticulture, concrete, burial, injection, loss, other.",
            Assert.Single(reading.Findings).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("Lost (kg)", "500", 0.5, null, null, null)]
    [InlineData("lost", "500 kg", 0.5, null, null, null)]
    [InlineData("Moisture (fraction)", "0.12", 0, 12.0, null, null)]
    [InlineData("Dry matter (%)", "87.9", 0, 12.1, null, null)]
    [InlineData("Dry matter (t),uncertainty", "17,±1.5%", 0, null, null, null)]
    [InlineData("Moisture", "12.5 %", 0, 12.5, null, null)]
    [InlineData("Moisture", "0.5%", 0, 0.5, null, null)]
    [InlineData("moisture_pct,lost", "n/a,-", 0, null, null, null)]
    [InlineData("Soil temperature (°F)", "59", 0, null, 15.0, null)]
    [InlineData("soil_temp_f", "59", 0, null, 15.0, null)]
    [InlineData("Soil Temp C", "-2 °C", 0, null, -2.0, null)]
    [InlineData("Bulk density [kg/m³]", "250", 0, null, null, 0.25)]
    [InlineData("cost,lot size,driver", "80,4,A", 0, null, null, null)]
    public void A_stated_unit_is_converted(
        string headers,
        string cells,
        double lost,
        double? moisture,
        double? temperature,
        double? density
    )
    {
        var load = Delivery(headers, cells).Clean().Deliveries.Single();

        Assert.Equal(
            (lost, moisture, temperature, density),
            (load.Lost, load.MoisturePct?.Value, load.SoilTempC, load.BulkDensityTM3)
        );
    }

    [Theory]
    [InlineData("moisture_pct", "0.12", "Warning perhaps-a-fraction 2")]
    [InlineData("Uncertainty", "0.02", "Warning perhaps-a-fraction 1")]
    [InlineData("lost", "400", "Warning lost-over-amount 2")]
    [InlineData("moisture at the gate", "30", "Warning column-ignored 1")]
    [InlineData("Temperature", "12", "Warning column-assumed 1")]
    [InlineData("Net weight", "30", "Warning column-ignored 1")]
    public void What_is_read_but_doubtful_gets_a_warning(string headers, string cells, string warning)
    {
        var reading = Delivery(headers, cells);

        Assert.Equal((warning, 20), (reading.Faults(), reading.Records!.Deliveries.Single().Amount));
    }

    [Theory]
    [InlineData("Net weight (kg)", "2000", "", 2000, "Kilogram")]
    [InlineData("Weight in lbs", "2000", "", 2000, "Pound")]
    [InlineData("amount_dry_t", "2", "", 2, "DryTonne")]
    [InlineData("Dry weight (t)", "2", "", 2, "DryTonne")]
    [InlineData("Gross (t),Tare (t),m3", "34,12,80", "", 22, "Tonne")]
    [InlineData("gross,tare,unit", "34.1,12.2,t", "", 21.9, "Tonne")]
    [InlineData("Gross (kg),Tare (t)", "34000,12", "", 22000, "Kilogram")]
    [InlineData("Gross (kg),Tare (kg),Net (t)", "34000,12000,22", "", 22, "Tonne")]
    [InlineData("gross,tare,amount,unit", "34,12,34,t", "Held contradictory-row 2", 0, null)]
    [InlineData("gross,tare,unit", "12,34,t", "Held out-of-range 2", 0, null)]
    [InlineData("gross,tare,unit", "34,,t", "Held missing-value 2", 0, null)]
    [InlineData("Net weight (kg),unit", "2000,t", "Held unit-conflict 2", 0, null)]
    [InlineData("Net weight (tons)", "2", "Held ambiguous-unit 2", 0, null)]
    [InlineData("Amount ($),unit", "2,t", "Held unknown-unit 2", 0, null)]
    public void An_amount_takes_its_unit_from_wherever_it_is_stated(
        string headers,
        string cells,
        string faults,
        double amount,
        string? unit
    )
    {
        var reading = Of(
            "deliveries.csv",
            $"delivery_id,batch_id,date,end_use,{headers}\nD1,B1,2025-03-04,soil,{cells}"
        );

        var load = reading.Records!.Deliveries.SingleOrDefault();
        Assert.Equal((faults, amount, unit), (reading.Faults(), load?.Amount ?? 0, load?.Unit.ToString()));
    }

    [Theory]
    [InlineData("quantity,unit,Emission factor (t CO2e/unit)", "5,L,0.0027", "", 2.7)]
    [InlineData("Quantity (kWh),Factor (g CO2e per kWh)", "5,380", "", 0.38)]
    [InlineData("quantity,unit,Factor (kg/kWh)", "5,L,0.38", "Blocking unit-conflict 2", null)]
    [InlineData("Quantity (MWh),unit,factor_kg", "5,kWh,0.38", "Blocking unit-conflict 2", null)]
    [InlineData("quantity,unit,factor_kg (t)", "5,L,1", "Blocking unknown-unit 2", null)]
    [InlineData("quantity,factor_id", "5,diesel", "", null)]
    [InlineData("quantity,unit,factor_kg,factor_id", "5,L,,", "Blocking missing-value 2", null)]
    [InlineData("quantity,unit,factor_kg,gass", "5,kg,1,CH4", "Blocking misspelt-column 2", null)]
    [InlineData("quantity,unit,factor_kg,gas", "5,kg,1,SF6", "Blocking unknown-word 2", null)]
    public void A_factor_is_in_kilograms_for_the_rows_own_unit(
        string headers,
        string cells,
        string faults,
        double? factorKg
    )
    {
        var reading = Of("emissions.csv", $"emission_id,date,category,{headers}\nE1,2025-03-04,End of life,{cells}");

        Assert.Equal((faults, factorKg), (reading.Faults(), reading.Records!.Emissions.SingleOrDefault()?.FactorKg));
        Assert.Equal(faults.Length == 0 ? 1 : 0, reading.Records.Emissions.Count);
    }

    [Fact]
    public void A_batch_that_ends_before_it_starts_still_names_its_process()
    {
        var reading = Of("batches.csv", "batch_id,process_id,start,end,amount,unit\nB1,P1,2025-03-04,2025-03-01,5,t");

        var rejected = reading.Records!.Rejected.Single();
        Assert.Equal(
            ("Held out-of-range 2", "B1", "P1", new DateOnly(2025, 3, 4)),
            (reading.Faults(), rejected.Key.Text, rejected.ProcessId.Text, rejected.Date)
        );
    }

    [Fact]
    public void Columns_that_merely_begin_alike_are_no_rivals()
    {
        const string Headers =
            "Batch no.,Batch name,Process,Feedstock (t),Feedstock,Start time,Start date,End date,Output (t)";

        var batch = Of("batches.csv", $"{Headers}\nB1,Spring,P1,20,straw,08:00,2025-03-01,2025-03-04,5")
            .Clean()
            .Batches.Single();

        Assert.Equal(
            ("B1", "straw", new DateOnly(2025, 3, 1), 5),
            (batch.BatchId.Text, batch.Feedstock.Text, batch.Start, batch.Amount)
        );
    }

    [Fact]
    public void A_detection_limit_counts_in_full_where_more_earns_less() =>
        Assert.Equal(
            0.01,
            Of("flue.csv", "flue_id,date,hours,CH₄ (%)\nF1,2025-03-04,3,<0.01").Clean().Flue.Single().Ch4Pct?.Value
        );

    [Fact]
    public void A_gas_in_ppm_blocks_since_that_may_be_by_volume() =>
        Assert.Equal(
            "Blocking unknown-unit 2",
            Of("flue.csv", "flue_id,date,hours,flow_kg_h,n2o_pct,CH4 ppm\nF1,2025-03-04,3,400,0.001,300").Faults()
        );

    [Fact]
    public void A_fault_in_every_row_is_named_for_the_first_hundred_and_counted_for_the_rest()
    {
        var reading = Of(
            "emissions.csv",
            $"{EmissionHeader}\n{string.Concat(Enumerable.Range(1, 250).Select(n => $"E{n},2025-03-04,operations,x,L,1\n"))}"
        );

        Assert.Equal((100, 250), (reading.Findings.Count, reading.Records!.Rejected.Count));
        Assert.EndsWith("The same goes for 150 more rows, down to row 251.", reading.Findings[^1].Message);
    }
}
