using System.Text;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Intake.Records.Headers;
using Charledger.Intake.Refusals;
using Charledger.Intake.Tables;
using static Charledger.Intake.Tests.Records.Readings;

namespace Charledger.Intake.Tests.Records;

public class TableShapeTests
{
    private const string Diesel = "E1,2025-03-04,operations,100,L,2.7";
    private const string Power = "E2,2025-03-05,operations,50,kWh,0.4";

    [Theory]
    [InlineData("Total,,,150,,", "")]
    [InlineData(",,Summe:,150,,", "")]
    [InlineData("Total March 2025,,,150,,", "")]
    [InlineData("Total,2 rows,,150,,", "")]
    [InlineData(",,,150,,", "")]
    [InlineData("-----,-----", "")]
    [InlineData(EmissionHeader, "")]
    [InlineData("Exported on 5 March 2025", "Warning note-row 4")]
    [InlineData("Exported:,2025-04-01", "Warning note-row 4")]
    [InlineData("Checked by,JS", "Warning note-row 4")]
    [InlineData("April", "Warning note-row 4")]
    [InlineData("Diesel:,,,40,,", "Blocking")]
    [InlineData(",,,151,,", "Blocking")]
    [InlineData("Total diesel,,operations,5,L,2.7", "Blocking")]
    [InlineData("Total,2025-03-06,,5,,", "Blocking")]
    [InlineData("E3;2025-03-06;end of life;5;L;1", "Blocking")]
    [InlineData("E3", "Blocking")]
    public void A_row_that_is_no_record_is_left_out_but_a_faulty_record_is_not(string row, string faults)
    {
        var reading = Of("emissions.csv", $"{EmissionHeader}\n{Diesel}\n{Power}\n{row}\n");

        Assert.Equal(2, reading.Records!.Emissions.Count);
        Assert.Equal(faults, faults == "Blocking" ? reading.Findings[0].Severity.ToString() : reading.Faults());
    }

    [Theory]
    [InlineData(11, 0)]
    [InlineData(12, 1)]
    public void Where_a_total_lacks_only_its_date_it_must_add_up(int hours, int rejected) =>
        Assert.Equal(
            rejected,
            Of(
                "flue.csv",
                $"flue_id,date,hours\nF1,2025-03-04,3\nF2,2025-03-05,8\nTotal,,{hours}"
            ).Records!.Rejected.Count
        );

    [Fact]
    public void A_count_under_the_samples_is_no_sample() =>
        Assert.Single(Of("samples.csv", "sample_id,batch_id,date\nS1,B1,2025-03-04\nTotal,1,").Clean().Samples);

    [Fact]
    public void Ids_that_look_the_same_are_the_same() =>
        Assert.Equal(
            "Müller 2",
            Of("samples.csv", "sample_id,batch_id,date\nS1,Mu\u0308ller\u00A0２,2025-03-04")
                .Clean()
                .Samples.Single()
                .BatchId.Text
        );

    [Theory]
    [InlineData(1252, "Größe", "")]
    [InlineData(1251, "Партия", "Warning doubtful-encoding")]
    public void Another_code_page_is_not_garbled_in_silence(int codePage, string id, string faults)
    {
        var bytes = CodePagesEncodingProvider
            .Instance.GetEncoding(codePage)!
            .GetBytes($"sample_id,batch_id,date\nS1,{id},2025-03-04");

        Assert.Equal(faults, SourceReader.Read("records/samples.csv", bytes, null).Faults());
    }

    [Fact]
    public void An_id_may_be_the_word_total() =>
        Assert.Equal(
            2,
            Of(
                    "emissions.csv",
                    $"{EmissionHeader}\nTotal,2025-03-04,operations,1,L,1\nTotal-7,2025-03-04,operations,1,L,1"
                )
                .Clean()
                .Emissions.Count
        );

    [Theory]
    [InlineData("14,T1\nD2,B1,2025-03-04,5,t,soil,14,5,", "Held ragged-row 3")]
    [InlineData("14,T1,\nD2,B1,2025-03-04,5,t,soil,14,5,", "")]
    [InlineData("14,T1\nD2,B1,2025-03-04,5,t,soil,14", "Warning short-row 3")]
    public void A_decimal_comma_without_quotation_marks_cannot_hide_in_an_empty_last_cell(string rows, string faults) =>
        Assert.Equal(faults, Delivery("soil_temp_c,ticket", rows).Faults());

    [Theory]
    [InlineData(
        "emissions.csv",
        $"emission_id,category,quantity,unit,factor_kg,factor_id,source\n{Diesel},x",
        "Blocking missing-column 1"
    )]
    [InlineData(
        "batch costs.csv",
        $"emission_id,category,quantity,unit,factor_kg\n{Diesel}",
        "Blocking missing-column 1"
    )]
    [InlineData(
        "deliveries.csv",
        "delivery_id,batch_id,date,amount,end_use\nD1,B1,2025-03-04,5,soil",
        "Held missing-column 1"
    )]
    [InlineData("emissions.csv", Diesel, "Blocking no-header")]
    [InlineData("emissions.csv", "", "Blocking empty-file")]
    [InlineData("deliveries.csv", "%PDF-1.4", "Held not-a-table")]
    [InlineData("march.xlsx", "%PDF-1.4", "Blocking not-a-table")]
    [InlineData("log.csv", "id,batch_id,date\n1,B1,2025-03-04", "Blocking unknown-table")]
    [InlineData("emissions.csv", $"{EmissionHeader},quantity\n{Diesel},5", "Blocking duplicate-column 1")]
    [InlineData("emissions.csv", $"{Diesel}\n{EmissionHeader}\n{Power}", "Blocking row-above-header 1")]
    [InlineData(
        "emissions.csv",
        $"{EmissionHeader}\n{Diesel}\nemission_id,date,category,factor_kg,unit,quantity\n{Power}",
        "Blocking second-header 3"
    )]
    [InlineData(
        "samples.csv",
        $"sample_id,batch_id,date\nS1,B1,2025-03-04\n\n{EmissionHeader}\n{Diesel}",
        "Blocking second-header 4"
    )]
    [InlineData("labs.csv", "lab_id,name,accreditation,valid_from\nmine,Mine,none,2020-01-01", "Held registry-table")]
    [InlineData("reviews.csv", "process_id,trigger,closed\nP1,low-outliers,2025-03-04", "Warning registry-table")]
    public void A_table_that_cannot_be_trusted_is_refused_whole(string name, string text, string faults)
    {
        var reading = Of(name, text);

        Assert.Equal((faults, ReadStatus.Refused, null), (reading.Faults(), reading.Status, reading.Records));
    }

    [Theory]
    [InlineData("march.csv")]
    [InlineData("batch-emissions.csv")]
    [InlineData("2025/03 Emissions.tsv")]
    public void The_header_tells_the_kind_where_the_name_does_not(string name) =>
        Assert.Equal(
            5,
            Of(name, $"Riverbend, March\nDate:,2025-04-01\n\n{EmissionHeader}\n{Diesel}")
                .Clean()
                .Emissions.Single()
                .Source.Row
        );

    [Theory]
    [InlineData("emissions-trucks.csv", $"{DeliveryHeader}\nD1,B1,2025-03-04,5,t,soil", "Blocking kind-conflict 1")]
    [InlineData(
        "emissions-of-deliveries.csv",
        $"{DeliveryHeader}\nD1,B1,2025-03-04,5,t,soil",
        "Blocking kind-conflict 1"
    )]
    [InlineData("deliveries-fuel.csv", $"{EmissionHeader}\n{Diesel}", "Blocking kind-conflict 1")]
    [InlineData(
        "deliveries-kobo.csv",
        "lab_id,name,accreditation,valid_from,batch,date\nL,Lab,none,2020-01-01,B1,2025-03-04",
        "Held missing-column 1"
    )]
    public void A_header_does_not_overrule_the_name(string name, string text, string faults)
    {
        var reading = Of(name, text);

        Assert.Equal((faults, null), (reading.Faults(), reading.Records));
    }

    [Fact]
    public void A_file_of_too_many_faulty_rows_is_refused_whole()
    {
        var rows = Enumerable.Repeat("S1,B1,", TableLimits.FaultyRows + 1);

        var finding = Assert.Single(Of("samples.csv", $"sample_id,batch_id,date\n{string.Join('\n', rows)}").Findings);

        Assert.Equal("too-many-faulty-rows", finding.Code);
        Assert.Contains("row 2: date is empty", finding.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_endless_line_is_refused_without_being_parsed()
    {
        var bytes = new byte[30_000_000];
        Array.Fill(bytes, (byte)',');
        var before = GC.GetAllocatedBytesForCurrentThread();

        var reading = SourceReader.Read("records/emissions.csv", bytes, null);

        Assert.Equal("Blocking too-many-columns 1", reading.Faults());
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, bytes.Length);
    }

    [Fact]
    public void A_title_with_dates_in_it_is_no_record() =>
        Assert.Single(
            Of("samples.csv", "Period:,2025-01-01,2025-06-30\nsample_id,batch_id,date\nS1,B1,2025-03-04")
                .Clean()
                .Samples
        );

    [Fact]
    public void Units_may_stand_in_a_row_under_the_header()
    {
        var load = Of(
                "deliveries.csv",
                "Delivery no.,Lot,Date,Net,Use,Soil temp\n,,,[kg],,°F\nD1,B1,2025-03-04,900,Soil,59"
            )
            .Clean()
            .Deliveries.Single();

        Assert.Equal(("Kilogram", 15), (load.Unit.ToString(), load.SoilTempC));
    }

    [Fact]
    public void Every_spelling_of_every_column_means_that_column_and_no_other()
    {
        var spellings =
            from table in RecordKinds.Tables
            from column in table.Columns
            from text in column.Synonyms.Append(column.Name)
            select (table, column, text);

        Assert.All(spellings, each =>
            Assert.Equal(
                (each.text, each.column.Name, true),
                HeaderCell.Match(each.table, 0, each.text) is { } cell
                    ? (each.text, cell.Column.Name, cell.IsUsable)
                    : default
            )
        );
    }

    [Fact]
    public void Every_template_is_known_by_its_header_alone() => Assert.All(RecordKinds.Tables, table =>
        {
            using var file = TableFile.Open(table.Template());
            Assert.Equal(
                table.Kind,
                HeaderSearch.Find([.. file.Sheets[0].Rows()], null, RecordKinds.Tables)?.Table.Kind
            );
        });
}
