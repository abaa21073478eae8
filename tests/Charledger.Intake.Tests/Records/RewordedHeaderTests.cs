using Charledger.Core.Records;
using Charledger.Intake.Records.Headers;
using static Charledger.Intake.Tests.Records.Readings;

namespace Charledger.Intake.Tests.Records;

public class RewordedHeaderTests
{
    [Theory]
    [InlineData("batches", "N° de lot", "batch_id")]
    [InlineData("batches", "Start of production", "start")]
    [InlineData("batches", "Date finished", "end")]
    [InlineData("batches", "Mass produced (kg)", "amount")]
    [InlineData("batches", "Moisture (wet basis)", "moisture_pct")]
    [InlineData("batches", "Batch moisture", "moisture_pct")]
    [InlineData("samples", "Date of sampling", "date")]
    [InlineData("deliveries", "Weight (net)", "amount")]
    [InlineData("deliveries", "Weight (gross)", "gross")]
    [InlineData("deliveries", "Delivered (t)", "amount")]
    [InlineData("deliveries", "Quantity lost", "lost")]
    [InlineData("deliveries", "% moisture", "moisture_pct")]
    [InlineData("deliveries", "Mean annual soil temp (°C)", "soil_temp_c")]
    [InlineData("deliveries", "Truck ticket #", "ticket")]
    [InlineData("deliveries", "± %", "uncertainty_pct")]
    [InlineData("emissions", "Type of gas", "gas")]
    [InlineData("emissions", "Spread over (years or tonnes)", "spread_over")]
    [InlineData("flue", "N2O concentration (%)", "n2o_pct")]
    [InlineData("feedstocks", "Feedstock (dry t)", "dry_t")]
    [InlineData("feedstocks", "Leakage factor (kg CO2e/t)", "replacement_kg_per_t")]
    [InlineData("flue", "Reactor", "reactor_id")]
    [InlineData("deliveries", "Customer", "recipient")]
    [InlineData("deliveries", "Scale", "scale_id")]
    [InlineData("wells", "Recovers oil or gas", "recovers_hydrocarbons")]
    [InlineData("batches", "Feedstock moisture (%)", null)]
    [InlineData("batches", "Dry bulk density", null)]
    [InlineData("deliveries", "Batch moisture", null)]
    [InlineData("deliveries", "Batch weight", null)]
    [InlineData("deliveries", "Total weight", null)]
    [InlineData("deliveries", "Dry weight (kg)", null)]
    [InlineData("deliveries", "Load temperature", null)]
    [InlineData("deliveries", "Soil (t)", null)]
    [InlineData("flue", "CH4 concentration (vol %)", null)]
    [InlineData("feedstocks", "Dry matter", null)]
    [InlineData("feedstocks", "Amount (t)", null)]
    public void A_header_means_a_column_only_if_each_of_its_words_is_accounted_for(
        string table,
        string header,
        string? column
    ) =>
        Assert.Equal(
            column,
            HeaderCell.Match(RecordKinds.TableNamed(table)!, 0, header) is { IsUsable: true } cell
                ? cell.Column.Name
                : null
        );

    [Theory]
    [InlineData("Quantity lost (kg)", "", 0.5)]
    [InlineData("Quantity lost (bags)", "Held unknown-unit 2", 0)]
    [InlineData("Kilos lost on the road", "Warning column-ignored 1", 0)]
    public void A_spill_is_not_overlooked_in_silence(string header, string faults, double lost)
    {
        var reading = Delivery(header, "500");

        Assert.Equal((faults, lost), (reading.Faults(), reading.Records!.Deliveries.Single().Lost));
    }

    [Theory]
    [InlineData("Reactor", "R1", "R1", "")]
    [InlineData("Process,Reactor", "P1,R1", "P1", "R1")]
    public void Reactor_stands_for_the_process_only_where_nothing_better_does(
        string headers,
        string cells,
        string process,
        string reactor
    )
    {
        var table = $"Batch,Start,End,Amount,Unit,{headers}\nB1,2025-01-01,2025-01-02,5,t,{cells}\n";

        var batch = Readings.Of("batches.csv", table).Records!.Batches.Single();

        Assert.Equal((process, reactor), (batch.ProcessId.Text, batch.ReactorId.Text));
    }

    [Fact]
    public void A_ticket_is_not_overlooked_in_silence() =>
        Assert.Equal("Warning column-ignored 1", Delivery("Haulier's ticket", "T1").Faults());

    [Theory]
    [InlineData("N2O", "Warning column-assumed 1", "N2O")]
    [InlineData("diesel", "", "")]
    public void The_gas_is_known_by_its_values(string cell, string faults, string gas)
    {
        var reading = Of(
            "emissions.csv",
            $"{EmissionHeader},Substance\nE1,2025-03-04,operations,1,kg,1,CH4\nE2,2025-03-04,operations,1,kg,1,{cell}"
        );

        Assert.Equal((faults, gas), (reading.Faults(), $"{reading.Records!.Emissions[1].Gas}"));
    }

    [Fact]
    public void A_needed_word_is_known_by_its_values_unless_two_columns_have_them()
    {
        const string Header = "delivery_id,batch_id,date,amount,unit,Purpose,Planned";

        Assert.Equal(
            EndUse.Concrete,
            Of("deliveries.csv", $"{Header}\nD1,B1,2025-03-04,5,t,concrete,yes").Records!.Deliveries.Single().EndUse
        );
        Assert.Equal(
            "Held duplicate-column 1",
            Of("deliveries.csv", $"{Header}\nD1,B1,2025-03-04,5,t,concrete,soil").Faults()
        );
    }
}
