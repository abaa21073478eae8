using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Charledger.Core.Statements;
using Charledger.Reports.Json;
using Charledger.Reports.Tests.Packages;
using Charledger.Testing;
using Json.Schema;

namespace Charledger.Reports.Tests.Json;

public class StatementJsonTests
{
    private static readonly string SchemaFile = Repository.PathTo("docs/statement.schema.json");
    private static readonly Lazy<JsonSchema> Schema = new(() => JsonSchema.FromText(File.ReadAllText(SchemaFile)));

    private static Statement OneBatch =>
        TestPackage.Calculate(Cases.Project("rainbow-one-batch")).Statements().Single();

    [Fact]
    public void The_published_schema_is_in_step_with_the_model()
    {
        var derived = new StatementSchema(JsonNode.Parse(File.ReadAllText(SchemaFile))).Derive();
        if (Environment.GetEnvironmentVariable("CHARLEDGER_UPDATE_SCHEMA") == "1")
        {
            File.WriteAllText(
                SchemaFile,
                derived.ToJsonString(PublishedJson.Options).Replace("\\u0027", "'", StringComparison.Ordinal) + "\n"
            );
        }

        Assert.True(
            JsonNode.DeepEquals(derived, JsonNode.Parse(File.ReadAllText(SchemaFile))),
            "The statement's keys have changed. Run this test with CHARLEDGER_UPDATE_SCHEMA=1, and commit docs/statement.schema.json."
        );
    }

    [Theory]
    [MemberData(nameof(Cases.Names), MemberType = typeof(Cases))]
    public void Each_statement_meets_the_schema_and_reads_back_to_the_same_bytes(string name)
    {
        var calculation = TestPackage.Calculate(Cases.Project(name));
        var json = StatementJson.Bytes(calculation.StatementOf(calculation.Project.Periods[^1], detail: true));

        Assert.True(MeetsSchema(JsonNode.Parse(json)!));
        Assert.Equal(json, StatementJson.Bytes(StatementJson.Read(json)));
    }

    [Fact]
    public void The_schema_refuses_a_missing_total_and_an_unknown_status()
    {
        var (noCredits, oddStatus) = (
            JsonNode.Parse(StatementJson.Bytes(OneBatch))!,
            JsonNode.Parse(StatementJson.Bytes(OneBatch))!
        );
        noCredits["totals"]!.AsObject().Remove("credits");
        oddStatus["batches"]![0]!["status"] = "guessed";

        Assert.False(MeetsSchema(noCredits));
        Assert.False(MeetsSchema(oddStatus));
    }

    [Fact]
    public void It_has_line_feeds_and_no_nulls()
    {
        var text = Encoding.UTF8.GetString(StatementJson.Bytes(OneBatch));

        Assert.StartsWith(
            $"{{\n  \"formatVersion\": 1,\n  \"productVersion\": \"{Release.Version}\",\n  \"project\": \"rainbow-one-batch\",\n",
            text,
            StringComparison.Ordinal
        );
        Assert.DoesNotContain("null", text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.868388123)]
    [InlineData(12_345_678.9)]
    [InlineData(0)]
    public void A_last_bit_does_not_change_the_hash(double tonnes)
    {
        var statement = OneBatch;
        string HashWith(double deferred) => StatementJson.Sha256(statement with { DeferredTco2e = deferred });

        Assert.Equal(HashWith(tonnes), HashWith(Math.BitDecrement(tonnes)));
        Assert.NotEqual(HashWith(tonnes), HashWith(tonnes + 0.00001));
    }

    [Fact]
    public void An_overflow_is_written_and_read_back() =>
        Assert.Equal(
            double.PositiveInfinity,
            StatementJson
                .Read(StatementJson.Bytes(OneBatch with { DeferredTco2e = double.PositiveInfinity }))
                .DeferredTco2e
        );

    [Fact]
    public void Detail_is_no_part_of_the_hash() =>
        Assert.Equal(
            StatementJson.Sha256(OneBatch),
            StatementJson.Sha256(OneBatch with { Deliveries = [], Charges = [] })
        );

    [Theory]
    [InlineData("""{ "totals": "of a new shape", "formatVersion": 2 }""", "formatVersion 2")]
    [InlineData("""{ "project": "p" }""", "no formatVersion")]
    [InlineData("""{ "formatVersion": 1 }""", "cannot be read")]
    [InlineData("[1", "cannot be read")]
    public void What_is_no_statement_of_a_known_format_is_refused_by_name(string json, string expected) =>
        Assert.Contains(
            expected,
            Assert.Throws<InvalidDataException>(() => StatementJson.Read(Encoding.UTF8.GetBytes(json))).Message,
            StringComparison.Ordinal
        );

    private static bool MeetsSchema(JsonNode statement) =>
        Schema
            .Value.Evaluate(
                JsonSerializer.SerializeToElement(statement),
                new EvaluationOptions { RequireFormatValidation = true }
            )
            .IsValid;
}
