using System.Collections;
using System.Runtime.CompilerServices;
using System.Text;
using Charledger.Core.Joining;
using Charledger.Core.Records;
using Charledger.Core.Sources;
using Charledger.Intake;
using Charledger.Reports.Changes;

namespace Charledger.Reports.Tests.Changes;

public class VersionComparisonTests
{
    private const string Emissions = "records/emissions.csv";
    private const string Deliveries = "records/deliveries.csv";
    private const string Batches = "records/batches.csv";
    private const string Samples = "records/samples.csv";
    private const string Results = "labs/northfield/results.csv";
    private const string Diesel = "E1,2025-03-21,operations,100,L,3";
    private const string Grid = "E2,2025-03-21,operations,7,kWh,1";

    private static readonly DateTimeOffset Start = new(2025, 4, 1, 0, 0, 0, TimeSpan.Zero);

    private static readonly Dictionary<string, string> Headers = new()
    {
        ["emissions"] = "emission_id,date,category,quantity,unit,factor_kg",
        ["deliveries"] = "delivery_id,batch_id,date,amount,unit,end_use,soil_temp_c",
        ["batches"] = "batch_id,process_id,start,end,amount,unit",
        ["samples"] = "sample_id,batch_id,date",
        ["results"] = "sample_id,moisture_pct,c_org_pct,h_corg",
        ["feedstocks"] = "batch_id,feedstock,carbon_pct,fate,dry_t",
        ["draws"] = "month,hash,seed",
        ["sampling"] = "request_id,process_id,date",
    };

    [Theory]
    [InlineData(Emissions, Diesel, "E1,2025-03-21,operations,10,L,3", "E1: quantity 100 > quantity 10")]
    [InlineData(Emissions, Diesel, "E1,2026-03-21,operations,100,L,3", "E1: date 2025-03-21 > date 2026-03-21")]
    [InlineData(Emissions, Diesel, "E1,2025-03-21,avoided,100,L,3", "E1: category operations > category avoided")]
    [InlineData(
        Emissions,
        Diesel,
        "E1,2025-03-21,operations,200,L,1",
        "E1: quantity 100, factorKg 3 > quantity 200, factorKg 1"
    )]
    [InlineData(
        Emissions,
        "E1,2025-03-21,avoided,100,L,3",
        "E1,2025-03-21,avoided,200,L,3",
        "E1: quantity 100 > quantity 200"
    )]
    [InlineData(
        Deliveries,
        "D1,B1,2025-04-10,10,t,soil,15",
        "D1,B1,2025-04-10,10,t,soil,7",
        "D1 (B1): soilTempC 15 > soilTempC 7"
    )]
    [InlineData(
        Deliveries,
        "D1,B1,2025-04-10,10,t,loss,15",
        "D1,B1,2025-04-10,10,t,soil,15",
        "D1 (B1): endUse loss > endUse soil"
    )]
    [InlineData(
        Deliveries,
        "D1,B1,2025-04-10,10,t,loss,15",
        "D1,B1,2025-04-10,1,t,loss,15",
        "D1 (B1): amount 10 > amount 1"
    )]
    [InlineData(
        Batches,
        "B1,P1,2025-03-01,2025-03-21,100,t",
        "B1,P1,2025-03-01,2025-03-21,120,t",
        "B1: amount 100 > amount 120"
    )]
    [InlineData(Results, "S1,10,70,0.4", "S1,10,80,0.4", "S1: cOrgPct 70 > cOrgPct 80")]
    [InlineData("sampling.csv", "R1,P1,2025-03-01", "R1,P1,2025-03-09", "R1: date 2025-03-01 > date 2025-03-09")]
    public void A_change_that_could_pay_is_listed(string path, string before, string after, string expected) =>
        Assert.Equal([expected], ChangesIn((path, before), (path, after)).Select(Line));

    [Theory]
    [InlineData(Emissions, Diesel, "E1,2025-03-21,operations,200,L,3")]
    [InlineData(Emissions, Diesel, Grid + "\ne1,2025-03-21,operations,100.0,l,3")]
    [InlineData(Emissions, "E1,2025-03-21,operations,lots,L,3", Diesel)]
    [InlineData(Deliveries, "D1,B1,2025-04-10,10,t,soil,15", "D1,B1,2025-04-10,9,t,soil,16")]
    [InlineData(Deliveries, "D1,B1,2025-04-10,10,t,soil,15", "D2,B2,2025-04-11,10,t,soil,15")]
    [InlineData(Results, "S1,,80,0.4", "S1,10,80,0.4\nS2,10,81,0.4")]
    public void One_that_cannot_is_not(string path, string before, string after) =>
        Assert.Empty(ChangesIn((path, before), (path, after)));

    [Fact]
    public void A_charge_that_vanished_is_named_with_the_version_that_had_it_and_the_time_it_went()
    {
        var change = Assert.Single(
            ChangesIn((Emissions, $"{Grid}\n{Diesel}"), (Emissions, Grid), (Emissions, Grid + "\n"))
        );

        Assert.Equal(
            (ChangeKind.Removed, "emissions", "E1", 3, Start.AddDays(1)),
            (change.Kind, change.Table, change.Key, change.Row, change.At)
        );
        Assert.Equal(Read(Emissions, $"{Grid}\n{Diesel}").Sha256, change.EarlierSha256);
        Assert.Contains("quantity 100", change.Before, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Grid)]
    [InlineData("E1,2025-03-21,operations,lots,L,3")]
    public void A_version_in_between_hides_nothing(string between) =>
        Assert.Contains(
            "E1: quantity 100 > quantity 10",
            ChangesIn((Emissions, Diesel), (Emissions, between), (Emissions, "E1,2025-03-21,operations,10,L,3"))
                .Select(Line)
        );

    [Fact]
    public void A_row_that_moves_to_another_file_is_followed()
    {
        const string Other = "records/emissions-march.csv";

        Assert.Empty(ChangesIn((Emissions, Diesel), (Other, Diesel), (Emissions, Grid)));
        Assert.Equal(
            ["E1: quantity 100 > quantity 10"],
            ChangesIn((Emissions, Diesel), (Other, "E1,2025-03-21,operations,10,L,3"), (Emissions, Grid)).Select(Line)
        );
    }

    [Fact]
    public void An_unreadable_charge_that_is_deleted_is_listed() =>
        Assert.Equal(
            ["E1: a row that could not be read > "],
            ChangesIn((Emissions, "E1,2025-03-21,operations,lots,L,3"), (Emissions, Grid)).Select(Line)
        );

    [Fact]
    public void An_unreadable_row_with_a_key_of_two_parts_is_listed_if_it_is_deleted_and_not_if_it_is_mended()
    {
        const string Feedstocks = "records/feedstocks.csv";
        var faulty = (Feedstocks, "B1,straw,half,soil,30");

        Assert.Equal(
            ["B1 (straw): a row that could not be read > "],
            ChangesIn(faulty, (Feedstocks, "B2,straw,50,soil,30")).Select(Line)
        );
        Assert.Empty(ChangesIn(faulty, (Feedstocks, "B1,straw,50,soil,30")));
    }

    [Theory]
    [InlineData("S1,B2,2025-03-21", "Changed")]
    [InlineData("S2,B1,2025-03-21", "Removed")]
    public void A_sample_that_is_moved_or_removed_is_listed_only_once_its_result_is_in(string after, string kind)
    {
        var (first, result, second) = ((Samples, "S1,B1,2025-03-21"), (Results, "S1,10,60,0.4"), (Samples, after));

        Assert.Equal(kind, Assert.Single(ChangesIn(first, result, second)).Kind.ToString());
        Assert.Empty(ChangesIn(first, second, result));
    }

    [Fact]
    public void A_seed_may_be_revealed_but_a_commitment_may_not_change()
    {
        var (hash, other) = (new string('a', 64), new string('b', 64));

        Assert.Empty(ChangesIn(("draws.csv", $"2025-03,{hash},"), ("draws.csv", $"2025-03,{hash},1-{other}")));
        Assert.Single(ChangesIn(("draws.csv", $"2025-03,{hash},"), ("draws.csv", $"2025-03,{other},")));
    }

    [Fact]
    public void A_lower_discount_is_listed_and_a_new_period_is_not()
    {
        static (string, string) Settings(int discount, string more = "") =>
            (
                "project.json",
                $$"""
                { "id": "p", "methodology": "rainbow-bicrs-biochar", "start": "2025-01-01", "bufferPct": 2, "discountPct": {{discount}},
                  "periods": [{ "id": "2025", "end": "2025-12-31", "durabilityYears": 100 }{{more}}] }
                """
            );

        Assert.Equal(
            ["discountPct: 9 > 3"],
            ChangesIn(
                    Settings(9),
                    Settings(3),
                    Settings(3, """, { "id": "2026", "end": "2026-12-31", "durabilityYears": 100 }""")
                )
                .Select(Line)
        );
    }

    [Fact]
    public void Every_kind_of_record_is_compared() =>
        Assert.All(typeof(RecordSet).GetProperties().Where(kind => kind.Name != nameof(RecordSet.Rejected)), kind =>
        {
            var rows = Array.CreateInstance(kind.PropertyType.GenericTypeArguments[0], 1);
            ((IList)rows)[0] =
                kind.Name == nameof(RecordSet.Draws)
                    ? new DrawRow("2025-03", "", null)
                    : RuntimeHelpers.GetUninitializedObject(kind.PropertyType.GenericTypeArguments[0]);
            var records = new RecordSet();
            kind.SetValue(records, rows);

            Assert.Single(
                Fact.In(new FileReading("records/any.csv", "", ReadStatus.Accepted, []) { Records = records })
            );
        });

    private static string Line(Change change) => $"{change.Key}: {change.Before} > {change.After}";

    private static FileReading Read(string path, string rows) =>
        SourceReader.Read(
            path,
            Encoding.UTF8.GetBytes(
                Headers.TryGetValue(Path.GetFileNameWithoutExtension(path).Split('-')[0], out var header)
                    ? $"{header}\n{rows}\n"
                    : rows
            ),
            null
        );

    /// <summary>The uploads arrive a day apart.</summary>
    private static IReadOnlyList<Change> ChangesIn(params (string Path, string Rows)[] uploads)
    {
        var readings = uploads.Select(upload => Read(upload.Path, upload.Rows)).ToList();
        return VersionComparison
            .Of(
                [
                    .. readings.Select(
                        (file, day) => new SourceVersion(file.Path, file.Sha256, Start.AddDays(day), () => file)
                    ),
                ],
                [.. readings.GroupBy(file => file.Path).Select(versions => versions.Last())]
            )
            .Changes;
    }
}
