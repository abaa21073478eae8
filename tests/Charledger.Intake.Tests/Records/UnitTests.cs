using Charledger.Core.Quantities;
using static Charledger.Intake.Tests.Records.Readings;

namespace Charledger.Intake.Tests.Records;

/// <summary>US units, rates, and the units of trips and equipment.</summary>
public sealed class UnitTests
{
    private const string Trips = "trip_id,date,carries,km,fuel,unit,factor_id,factor_kg\nT1,2025-03-04,product,";

    [Theory]
    [InlineData("factor", "lb CO2e/MWh", "1000", "MWh", 453.59237)]
    [InlineData("factor_kg", "kg per short ton", "12", "short ton", 12)]
    [InlineData("factor (lb/gal)", "gallons", "10", "gallons", 4.5359237)]
    [InlineData("factor", "kg CO2e/L", "2.7 kg/L", "L", 2.7)]
    [InlineData("factor_kg", "t km", "0.1", "t km", 0.1)]
    public void A_factor_may_be_a_rate(string header, string unit, string cell, string per, double kg)
    {
        var factor = Of("factors.csv", $"factor_id,unit,{header},source\nF,{unit},{cell},EPA").Clean().Factors[0];

        Assert.Equal((per, kg), (factor.Unit.Text, Math.Round(factor.FactorKg, 9)));
    }

    [Theory]
    [InlineData("factor (kg)", "lb/MWh")]
    [InlineData("factor (kg/kWh)", "MWh")]
    public void A_factor_with_two_units_blocks(string header, string unit) =>
        Assert.Equal(
            "Blocking unit-conflict 2",
            Of("factors.csv", $"factor_id,unit,{header},source\nF,{unit},800,EPA").Faults()
        );

    [Fact]
    public void An_emission_keeps_the_other_unit_of_its_own_factor()
    {
        const string Header = "emission_id,date,category,quantity,unit,factor (lb/MWh)\nE1,2025-03-04,operations,5,";

        Assert.Equal("MWh", Of("emissions.csv", Header + "kWh,800").Clean().Emissions[0].FactorUnit.Text);
        Assert.Equal("Blocking unit-conflict 2", Of("emissions.csv", Header + "L,800").Faults());
    }

    [Fact]
    public void Bio_oil_may_be_in_barrels_with_a_density_in_pounds_a_gallon()
    {
        var load = Of(
                "deliveries.csv",
                "delivery_id,batch_id,date,amount (bbl),end_use,density (lb/gal)\nD1,B1,2025-03-04,100,injection,10"
            )
            .Clean()
            .Deliveries[0];

        Assert.Equal(42_000 * AmountUnit.Pound.Size(), load.Amount * load.Unit.Size() * load.BulkDensityTM3!.Value, 6);
    }

    [Fact]
    public void A_gas_may_be_in_ppm_by_mass()
    {
        var flue = Of("flue.csv", "flue_id,date,hours,flow_kg_h,n2o_pct,CH4 (ppmw)\nF1,2025-03-04,3,400,0.001,300");

        Assert.Equal(0.03, flue.Clean().Flue[0].Ch4Pct!.Value.Value, 9);
    }

    [Theory]
    [InlineData(",,,x,")]
    [InlineData("40,,,,")]
    [InlineData(",12,,x,")]
    [InlineData("40,12,L,,3")]
    [InlineData("40,,miles,x,")]
    public void A_trip_whose_numbers_need_a_guess_blocks(string cells) =>
        Assert.Equal("Blocking trip-incomplete 2", Of("trips.csv", Trips + cells).Faults());

    [Fact]
    public void A_unit_in_one_trips_cell_says_nothing_of_the_next()
    {
        var trips = Of("trips.csv", Trips + "10 miles,,,,0.9 kg/km\nT2,2025-03-05,product,10,,,,0.1").Clean().Trips;

        Assert.Equal([(16.09344, "km"), (10, "")], trips.Select(trip => (trip.Km!.Value, trip.FactorUnit.Text)));
    }

    [Fact]
    public void Equipment_takes_its_unit_from_the_header()
    {
        var text = "item_id,date,material,weight (lb),lifetime_years,factor_id\nK1,2025-03-04,steel,180,5,x";

        Assert.Equal("lb", Of("equipment.csv", text).Clean().Equipment[0].Unit.Text);
    }
}
