using System.Globalization;
using System.Text;
using Charledger.Core.Joining;
using Charledger.Core.Quantities;
using Charledger.Intake.Drafts;
using Charledger.Intake.Tests.Records;
using CsCheck;

namespace Charledger.Intake.Tests.Mappings;

public sealed class MappingPropertyTests
{
    private const string Seed = "000000000001";

    private static readonly string[] Header = ["Docket", "Date", "Lot", "Net kg", "Customer", "Product"];

    private static readonly string[] Goods = ["Biochar", "Ash", "Mystery"];

    private static readonly FileReading Weighbridge = Mapped.Proposal(
        Csv([
            Header,
            ["T1", "2026-07-01", "L1", "1000", "Acre Farm", "Biochar"],
            ["T2", "2026-07-01", "L1", "10", "Acre Farm", "Ash"],
        ])
    );

    private static readonly Gen<string[][]> Rows = Gen.Select(
            Gen.Int[0, 300],
            Gen.Int[1, 4],
            Gen.Int[1, 999],
            Gen.Int[0, 2]
        )
        .Array[1, 25]
        .Select(rows =>
            rows.Select(
                    (row, index) =>
                        new[]
                        {
                            $"T{index + 1}",
                            new DateOnly(2026, 1, 1).AddDays(row.Item1).Iso(),
                            $"L{row.Item2}",
                            $"{row.Item3}.25",
                            "Acre Farm",
                            Goods[row.Item4],
                        }
                )
                .ToArray()
        );

    [Fact]
    public void Moving_and_adding_columns_changes_no_record() =>
        Gen.Select(Rows, Gen.Shuffle(Enumerable.Range(0, Header.Length + 1).ToArray()))
            .Sample(
                (rows, order) =>
                {
                    string[][] wider =
                    [
                        [.. Header, "Driver"],
                        .. rows.Select(row => row.Append("Sam").ToArray()),
                    ];
                    var moved = Weighbridge.Read(Csv(wider.Select(row => order.Select(place => row[place]))));

                    Assert.Equal(
                        Weighbridge.Read(Csv([Header, .. rows])).Records!.Deliveries,
                        moved.Records!.Deliveries
                    );
                },
                seed: Seed,
                threads: 1
            );

    [Fact]
    public void Every_row_is_a_record_or_is_counted_as_dropped_and_only_what_was_met_counts() =>
        Rows.Sample(
            rows =>
            {
                var reading = Weighbridge.Read(Csv([Header, .. rows]));
                var loads = reading.Records!.Deliveries;

                Assert.Equal(
                    rows.Count(row => row[^1] == "Ash"),
                    reading.Tables![0].Dropped.Sum(dropped => dropped.Rows)
                );
                Assert.Equal(rows.Count(row => row[^1] != "Ash"), loads.Count);
                Assert.Equal(
                    rows.Where(row => row[^1] == "Biochar").Select(row => row[0]),
                    loads.Where(load => load.Fault is null).Select(load => load.DeliveryId.Text)
                );
            },
            seed: Seed,
            threads: 1
        );

    [Fact]
    public void The_parts_of_a_blend_add_up_to_its_load() =>
        Gen.Select(Gen.Int[1, 99], Gen.Int[1, 50_000])
            .Sample(
                (share, kg) =>
                {
                    var table =
                        $"Docket,Date,Lot,Split,Net kg,Use\nT1,2026-07-01,L1+L2,{share}/{100 - share},{kg},soil";
                    var parts = Mapped.Proposal(table, "kind=deliveries").Read(table).Clean().Deliveries;

                    Assert.Equal(kg, parts.Sum(part => part.Amount), 6);
                    Assert.Equal(kg * share / 100.0, parts[0].Amount, 6);
                },
                seed: Seed,
                iter: 30,
                threads: 1
            );

    /// <summary>Whatever a person picks, the draft stays one that can be saved and applied.</summary>
    [Theory]
    [InlineData(
        "Docket,Date,Lot,Net kg,Customer,km,Notes\nT1,2026-07-01,L1/L2,1000,Acre Farm,12,\nT2,2026-07-02,L1,900,Bay Nursery,8,void"
    )]
    [InlineData("Item,Unit,Jul-26,Aug-26\nDiesel,L,10,20\nRent,EUR,5,5")]
    [InlineData("today,kiln_id,gps,feedstock,moisture_1,volume_litres\n2026-07-01,K1,0.42 34.21 1200 5,cobs,12,900")]
    public void No_run_of_answers_breaks_a_draft(string table)
    {
        using var file = new MappedFile(Mapped.Path, Encoding.UTF8.GetBytes(table), Mapped.Settings, []);
        string[] typed = ["-", "12", "60/40", "kg", "2026-07-01", "<b>", "*", "(each month)"];
        Gen.Select(Gen.Int[0, 9999], Gen.Int[0, 9999])
            .Array[8]
            .Sample(
                picks =>
                {
                    var draft = new MappingDraft(file, file.Tables[0]);
                    foreach (var (which, answer) in picks)
                    {
                        var questions = draft.Questions.ToList();
                        var question = questions[which % questions.Count];
                        var choices = question.Choices?.Select(choice => choice.Value).ToArray() ?? typed;
                        draft = draft.With(key => key == question.Key ? choices[answer % choices.Length] : null, []);

                        Assert.Empty(draft.AsFile.Findings);
                        Assert.NotNull(Assert.Single(draft.Reading!.Tables!).Mapping);
                        Assert.All(RecordPreview.Of(draft.Reading), preview => Assert.NotEmpty(preview.Rows));
                    }
                },
                seed: Seed,
                iter: 25,
                threads: 1
            );
    }

    private static string Csv(IEnumerable<IEnumerable<string>> rows) =>
        string.Join('\n', rows.Select(row => string.Join(',', row)));
}
