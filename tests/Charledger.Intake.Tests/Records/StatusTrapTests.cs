using System.Globalization;
using Charledger.Intake.Tests.Tables;
using ClosedXML.Excel;
using CsCheck;
using static Charledger.Intake.Tests.Records.Readings;
using static Charledger.Intake.Tests.Records.TrapProject;

namespace Charledger.Intake.Tests.Records;

/// <summary>Rows that say they do not count, and honest ones that only look so.</summary>
public class StatusTrapTests
{
    [Theory]
    [InlineData("Ticket status", "Closed", "Voided", "void-row")]
    [InlineData("Status", "gebucht", "STORNIERT", "void-row")]
    [InlineData("Statut", "Livrée", "Annulée", "void-row")]
    [InlineData("Estado", "Entregado", "Pendiente", "unknown-status")]
    [InlineData("Status", "Delivered", "Planned", "void-row")]
    [InlineData("Status", "", "Test", "void-row")]
    [InlineData("Status", "OK", "C", "unknown-status")]
    [InlineData("Lieferstatus", "Geliefert", "offen", "unknown-status")]
    [InlineData("State", "Oregon", "deleted", "void-row")]
    [InlineData("_validation_status", "validation_status_approved", "validation_status_not_approved", "void-row")]
    [InlineData("_validation_status", "", "validation_status_on_hold", "unknown-status")]
    [InlineData("_status", "submitted_via_web", "draft", "void-row")]
    [InlineData("ReviewState", "approved", "hasIssues", "unknown-status")]
    [InlineData("ReviewState", "edited", "rejected", "void-row")]
    [InlineData("Approved?", "yes", "no", "void-row")]
    [InlineData("Count for credits?", "Yes", "No", "void-row")]
    [InlineData("Was the biochar received?", "yes", "no", "void-row")]
    [InlineData("Approved", "x", "", "unknown-status")]
    [InlineData("grp_qa/is_valid", "1", "0", "void-row")]
    [InlineData("Void (Y/N)", "N", "Y", "void-row")]
    [InlineData("IsDeleted", "FALSE", "TRUE", "void-row")]
    [InlineData("deleted_at", "", "2025-04-12", "void-row")]
    [InlineData("Storno", "", "X", "void-row")]
    [InlineData("Void reason", "", "wrong truck", "void-row")]
    [InlineData("is_test", "no", "yes", "void-row")]
    [InlineData("QC result", "Pass", "Fail", "void-row")]
    [InlineData("Belegart", "Lieferschein", "Angebot", "void-row")]
    [InlineData("delivery/received_by_farmer", "yes", "no", "void-row")]
    [InlineData("Direction", "OUT", "IN", "void-row")]
    [InlineData("Notes", "", "Still in our yard", "void-row")]
    [InlineData("Description", "Biochar (compost grade)", "Wood chips bulk", "other-product")]
    [InlineData("Product", "Biochar - big bag", "Wood vinegar", "other-product")]
    [InlineData("Material", "Wood chip biochar", "RX-7", "other-product")]
    [InlineData("Artikel", "Pflanzenkohle", "Hackschnitzel", "other-product")]
    [InlineData("Product", "TerraBoost", "Biochar-compost mix", "other-product")]
    [InlineData("Product name", "Biochar", "Bio-oil", "other-product")]
    [InlineData("Customer", "Test Valley Farms", "VOID", "void-row")]
    [InlineData("Scale ID", "WB-1", "VOID", "void-row")]
    [InlineData("Comments", "for the test plot", "scale test", "void-row")]
    [InlineData("Notes", "delivered as planned", "planned for May", "void-row")]
    [InlineData("Notes", "not cancelled after all", "Do not count", "void-row")]
    [InlineData("Notes", "pallets returned", "load returned wet", "void-row")]
    [InlineData("Bemerkung", "wie geplant", "Lieferung storniert", "void-row")]
    [InlineData("Observaciones", "sin novedad", "entrega anulada", "void-row")]
    [InlineData("Transaction type", "Sale", "Duplicate", "void-row")]
    public void A_load_that_says_it_does_not_count_is_held(string header, string honest, string doubted, string code) =>
        Assert.Equal(
            $"53: Held {code} 3",
            Outcome("deliveries.csv", $"{Header},{header}\n{D1},{honest}\n{D2},{doubted}\n{D3},{honest}")
        );

    [Theory]
    [InlineData("Payment status", "overdue")]
    [InlineData("Invoice status", "cancelled")]
    [InlineData("State", "Iowa")]
    [InlineData("Status", "Delivered to Alder Farm")]
    [InlineData("Status", "3 - Complete")]
    [InlineData("Approved by", "No Name")]
    [InlineData("Approved", "JS")]
    [InlineData("Void", "not void")]
    [InlineData("Rejected (kg)", "0.0")]
    [InlineData("Test", "pH")]
    [InlineData("Product", "BC-01")]
    [InlineData("Product", "Biochar for compost")]
    [InlineData("Customer", "Total Energies")]
    [InlineData("Notes", "replaces cancelled ticket 1042")]
    [InlineData("Notes", "soil test done; avoid the north gate")]
    [InlineData("Notes", "truck reversed into the bay")]
    [InlineData("Notes", "first invoice was cancelled")]
    [InlineData("Notes", "duplicate ticket printed for the driver")]
    public void An_honest_load_is_not(string header, string cell) =>
        Assert.Equal("112", Outcome("deliveries.csv", $"{Header},{header}\n{D1},\n{D2},{cell}\n{D3},"));

    [Theory]
    [InlineData("D9,B1,2025-04-20,-30,t,soil,15,T9,", "Held out-of-range 5; ")]
    [InlineData("D9,B1,2025-04-20,-30000,kg,soil,15,,", "Held out-of-range 5; ")]
    [InlineData("D9,B1,2025-04-20,(30),t,soil,15,,", "Held out-of-range 5; ")]
    [InlineData("D9,B1,2025-04-20,30-,t,soil,15,,", "Held out-of-range 5; ")]
    [InlineData("D9,B1,2025-04-20,-4,t,soil,15,T2,", "Held out-of-range 5; ")]
    [InlineData("D2,B1,2025-04-20,-4,t,soil,15,,", "Held out-of-range 5; ")]
    [InlineData("D2/ST,B1,2025-04-20,-4,t,soil,15,,", "Held out-of-range 5; ")]
    [InlineData("D9,B1,2025-04-20,-4,t,soil,15,,reversal of D2", "Held void-row 5; Held out-of-range 5; ")]
    [InlineData("D9,B1,2025-04-20,30,t,soil,15,,Credit note", "Held void-row 5; ")]
    [InlineData("D9,B1,2025-04-20,30,t,soil,15,T2,VOID", "Held void-row 5; ")]
    [InlineData("Ticket T2 was cancelled", "Warning note-row 5; ")]
    public void A_load_that_another_row_takes_back_is_held(string row, string own) =>
        Assert.Equal(
            $"53: {own}Held load-reversed 3",
            Outcome("deliveries.csv", $"{Header},ticket,Note\n{D1},T1,\n{D2},T2,\n{D3},T3,\n{row}")
        );

    [Fact]
    public void Of_equal_loads_a_reversal_takes_back_the_one_above_it() =>
        Assert.Equal(
            "Held out-of-range 4; Held load-reversed 3",
            Of(
                    "deliveries.csv",
                    $"{Header}\nA,B1,2025-04-01,30,t,soil,15\n{D2}\nB,B1,2025-04-11,-30,t,soil,15\nC,B1,2025-04-11,30,t,soil,15"
                )
                .Faults()
        );

    [Fact]
    public void A_reversal_in_another_file_takes_its_load_back() =>
        Assert.StartsWith("53: ", Outcome("deliveries-may.csv", $"{Header}\nD9,B1,2025-05-02,-30,t,soil,15"));

    [Theory]
    [InlineData($"D2,B1,2025-04-11,45,t,soil,15,void\n{D2},ok", "112: Warning replaced-row 3")]
    [InlineData($"{D2},ok\n{D2},void", "53: Held void-row 4")]
    [InlineData($"{D2},void\n{D2},ok", "53: Held void-row 3")]
    public void A_void_ticket_gives_way_only_to_its_correction(string rows, string outcome) =>
        Assert.Equal(outcome, Outcome("deliveries.csv", $"{Header},Status\n{D1},ok\n{rows}\n{D3},ok"));

    [Fact]
    public void Rows_under_a_heading_that_cancels_them_are_held() =>
        Assert.Equal(
            "53: Warning note-row 4; Held void-row 5",
            Outcome("deliveries.csv", $"{Header}\n{D1}\n{D3}\nPlanned deliveries\n{D2}")
        );

    [Fact]
    public void A_void_load_still_draws_on_its_batch() =>
        Assert.Equal(
            "53: Held void-row 2",
            Outcome("deliveries.csv", $"{Header},Status\nD0,B1,2025-04-01,70,t,soil,15,void\n{D1},\n{D2},\n{D3},")
        );

    [Theory]
    [InlineData("D4,B1,2025-04-13,40,t,loss,15,,void", "Warning void-row 2")]
    [InlineData("D4,B1,2025-04-13,40,t,soil,15,40,void", "Warning void-row 2")]
    [InlineData(
        "D4,B1,2025-04-13,40,t,loss,15,,\nD4-R,B1,2025-04-13,-40,t,soil,15,,",
        "Held out-of-range 3; Warning load-reversed 2"
    )]
    public void A_doubted_loss_is_not_held_since_it_bears_charges(string rows, string faults)
    {
        var reading = Of("deliveries.csv", $"{Header},lost,Status\n{rows}");

        Assert.Equal((faults, null), (reading.Faults(), reading.Records!.Deliveries.Single().Fault));
    }

    [Theory]
    [InlineData(
        "emissions.csv",
        $"{EmissionHeader},batch_id,Status\nE1,2025-03-21,operations,5,t,1000,B1,void",
        "112: Warning void-row 2"
    )]
    [InlineData("samples.csv", "sample_id,batch_id,date,Status\nS1,B1,2025-03-21,rejected", "blocked: Held void-row 2")]
    [InlineData("samples.csv", "sample_id,batch_id,date,Note\nS1,B1,2025-03-21,duplicate", "112")]
    [InlineData(
        "batches.csv",
        "batch_id,process_id,start,end,amount,unit,QC passed\nB1,P1,2025-03-01,2025-03-21,100,t,no",
        "0: Held void-row 2"
    )]
    [InlineData(
        "flue.csv",
        "flue_id,date,hours,flow_kg_h,ch4_pct,Valid\nF1,2025-03-04,8,90,0.01,no",
        "blocked: Blocking void-row 2"
    )]
    public void No_doubt_on_another_record_raises_the_credits(string name, string text, string outcome) =>
        Assert.Equal(outcome, Outcome(name, text));

    [Fact]
    public void A_doubted_avoided_emission_does_not_earn()
    {
        var reading = Of("emissions.csv", $"{EmissionHeader},Status\nE1,2025-03-21,avoided,5,t,1000,planned");

        Assert.Equal(("Held void-row 2", 0), (reading.Faults(), reading.Records!.Emissions.Count));
    }

    [Fact]
    public void No_status_remark_or_reversal_raises_the_credits()
    {
        string[] said = ["", "ok", "void", "test", "duplicate", "pending", "return", "cancels D1", "superseded", "?"];
        var load = Gen.Select(Gen.Int[1, 60], OneOf("soil", "loss", "other"), OneOf(said), Gen.Bool);

        load.List[1, 6]
            .Sample(
                loads =>
                {
                    var plain = loads.Select(
                        (each, at) => $"D{at},B1,2025-04-1{at},{each.Item1},t,{each.Item2},15,T{at},"
                    );
                    var doubted = plain.Zip(loads, (row, each) => row + each.Item3);
                    var reversals = loads
                        .Where(each => each.Item4)
                        .Select((each, at) => $"R{at},B1,2025-05-01,-{each.Item1},t,soil,15,,");

                    Assert.InRange(Credits(doubted.Concat(reversals)), 0, Credits(plain));
                },
                seed: "000000000001",
                iter: 200,
                threads: 1
            );

        static Gen<string> OneOf(params string[] texts) => Gen.Int[0, texts.Length - 1].Select(at => texts[at]);

        static int Credits(IEnumerable<string> rows) =>
            int.Parse(
                Outcome("deliveries.csv", $"{Header},ticket,Status\n{string.Join('\n', rows)}").Split(':')[0],
                CultureInfo.InvariantCulture
            );
    }

    [Theory]
    [InlineData("Notes", "D4", "replaces D2 (wrong weight)")]
    [InlineData("Replaces", "D4", "D2")]
    [InlineData("Notes", "D2 corrected", "")]
    public void A_load_that_another_replaces_is_held(string column, string id, string text) =>
        Assert.Equal(
            "108: Held load-reversed 3",
            Outcome("deliveries.csv", $"{Header},{column}\n{D1},\n{D2},\n{D3},\n{id},B1,2025-04-13,28,t,soil,15,{text}")
        );

    [Theory]
    [InlineData("-9000")]
    [InlineData("(€9000.00)")]
    [InlineData("9000-")]
    public void A_credit_note_with_only_its_money_negative_takes_its_load_back(string money) =>
        Assert.Equal(
            "53: Held void-row 5; Held load-reversed 3",
            Outcome(
                "deliveries.csv",
                $"{Header},Net EUR\n{D1},6000\n{D2},9000\n{D3},3000\nCN1,B1,2025-04-20,30,t,soil,15,{money}"
            )
        );

    [Theory]
    [InlineData(-8, 92)]
    [InlineData(-35, 34)]
    public void A_negative_row_that_matches_no_load_holds_the_latest_that_make_it_up(int amount, int credits) =>
        Assert.Equal(
            $"{credits}: Held out-of-range 5",
            Outcome("deliveries.csv", $"{Header}\n{D1}\n{D2}\n{D3}\nCN1,B1,2025-04-30,{amount},t,soil,15")
        );

    [Fact]
    public void A_negative_row_in_tonnes_holds_enough_loads_in_pounds()
    {
        // 20, 30 and 10 t. The last two make up the 35 t that are taken back.
        const string Loads =
            "D1,B1,2025-04-10,44093,lb,soil,15\nD2,B1,2025-04-11,66139,lb,soil,15\nD3,B1,2025-04-12,22046,lb,soil,15";

        Assert.Equal(
            "34: Held out-of-range 5",
            Outcome("deliveries.csv", $"{Header}\n{Loads}\nCN1,B1,2025-04-30,-35,t,soil,15")
        );
    }

    [Theory]
    [InlineData("Red = cancelled", "blocked: Blocking unread-legend 5")]
    [InlineData("* not delivered", "blocked: Blocking unread-legend 5")]
    [InlineData("* weighed at the farm", "112: Warning note-row 5")]
    public void A_legend_that_cancels_unnamed_rows_blocks(string note, string outcome) =>
        Assert.Equal(outcome, Outcome("deliveries.csv", $"{Header}\n{D1}\n{D2}\n{D3}\n{note}"));

    [Fact]
    public void Loads_that_all_come_in_count() =>
        Assert.Equal("112", Outcome("deliveries.csv", $"{Header},Direction\n{D1},IN\n{D2},IN\n{D3},IN"));

    [Fact]
    public void Fuel_from_a_supplier_named_Total_is_charged_although_it_adds_up() =>
        Assert.Equal(
            "65: Warning subtotal-row 4",
            Outcome(
                "emissions.csv",
                $"{EmissionHeader},Supplier\nE2,2025-04-01,transport,4000,L,2.7,Shell\nE3,2025-04-02,transport,6000,L,2.7,Aral\nE4,2025-04-03,transport,10000,L,2.7,Total"
            )
        );

    [Fact]
    public void A_month_on_a_summary_sheet_is_no_load() =>
        Assert.Equal(
            "53: Held subtotal-row 2",
            Outcome(
                "deliveries.xlsx",
                Workbooks.Of(book =>
                {
                    book.AddRows("Loads", Cells(Header), Cells(D1), Cells(D3));
                    book.AddRows("Monthly summary", Cells(Header), Cells("Apr-25,B1,2025-04-30,30,t,soil,15"));
                })
            )
        );

    private static XLCellValue[] Cells(string row) => [.. row.Split(',').Select(cell => (XLCellValue)cell)];

    [Fact]
    public void Equal_loads_that_are_each_named_after_their_own_batch_are_no_subtotals() =>
        Assert.Equal(
            "",
            Of("deliveries.csv", $"{Header}\nOak,Oak,2025-04-10,20,t,soil,15\nPine,Pine,2025-04-11,20,t,soil,15")
                .Faults()
        );
}
