using System.Text;
using Charledger.Core.Joining;

namespace Charledger.Intake.Tests.Records;

public sealed class BlendSampleRowTests
{
    [Theory]
    [InlineData("samples", "sample_id,delivery_id,date\nT1,INJ-1,2025-05-01")]
    [InlineData("samples", "Sample,Injection,Sampled\nT1,INJ-1,2025-05-01")]
    [InlineData("tank", "Sample ID,Injection ID,Date\nT1,INJ-1,2025-05-01")]
    [InlineData("samples", "Sample ID,Injection batch,Date\nT1,INJ-1,2025-05-01")]
    [InlineData("samples", "sample_id,batch_id,delivery_id,date\nT1,,INJ-1,2025-05-01")]
    [InlineData("samples", "sample_id,batch_id,delivery_id,date\nT1,n/a,INJ-1,2025-05-01")]
    public void A_sample_may_name_an_injection_in_place_of_a_batch(string name, string table)
    {
        var reading = Read(table, name);

        var row = Assert.Single(reading.Records!.Samples);
        Assert.Equal(("", "INJ-1"), (row.BatchId.Text, row.DeliveryId.Text));
        Assert.Empty(reading.Findings);
    }

    [Fact]
    public void A_row_with_both_is_the_batchs_and_one_with_neither_is_faulty()
    {
        var reading = Read("sample_id,batch_id,delivery_id,date\nS1,B1,INJ-1,2025-05-01\nS2,,,2025-05-01");

        var row = Assert.Single(reading.Records!.Samples);
        Assert.Equal(("B1", ""), (row.BatchId.Text, row.DeliveryId.Text));
        Assert.Equal("S2", Assert.Single(reading.Records.Rejected).Key.Text);
        Assert.Contains("delivery_id", Assert.Single(reading.Findings).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("T1,INJ-1,some day,")]
    [InlineData("T1,INJ-1,2025-05-01,void")]
    [InlineData("T1,INJ-1,2025-05-01,superseded\nT1,INJ-2,2025-05-01,")]
    public void A_row_that_cannot_be_used_still_names_its_injection(string rows)
    {
        var rejected = Read($"sample_id,delivery_id,date,status\n{rows}").Records!.Rejected;

        Assert.Equal("INJ-1", Assert.Single(rejected).DeliveryId.Text);
    }

    private static FileReading Read(string table, string name = "samples") =>
        SourceReader.Read($"records/{name}.csv", Encoding.UTF8.GetBytes(table), null);
}
