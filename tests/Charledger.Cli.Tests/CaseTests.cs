using System.Text.Json;
using Charledger.Testing;

namespace Charledger.Cli.Tests;

/// <summary>From a folder to its statements, against figures that a separate implementation of the method gave.</summary>
public class CaseTests
{
    private const double Tolerance = 1e-4;

    public static TheoryData<string> Names => Cases.Names;

    [Theory]
    [MemberData(nameof(Names))]
    public Task A_case_gives_its_expected_statements(string name) =>
        CheckAsync(Cases.Project(name), Cases.Expected(name));

    [SharedFact("cases/rainbow-real-reports")]
    public Task Real_laboratory_reports_give_their_expected_statements() =>
        CheckAsync(
            Repository.Shared("cases/rainbow-real-reports/project"),
            Repository.Shared("cases/rainbow-real-reports/expected.json")
        );

    private static async Task CheckAsync(string project, string expectedFile)
    {
        var periods = JsonSerializer
            .Deserialize<JsonElement>(await File.ReadAllTextAsync(expectedFile))
            .GetProperty("periods")
            .EnumerateObject()
            .ToList();
        Assert.NotEmpty(periods);
        foreach (var (period, expected) in periods.Select(entry => (entry.Name, entry.Value)))
        {
            var run = await CommandRun.OfAsync("calc", project, "--period", period, "--format", "json");

            var (actual, status) = (run.Json, expected.GetProperty("status").GetString());
            Assert.Equal((status, status == "ready" ? 0 : 1), (actual.GetProperty("status").GetString(), run.ExitCode));
            Assert.All(expected.GetProperty("totals").EnumerateObject(), total =>
                Assert.Equal(
                    total.Value.GetDouble(),
                    actual.GetProperty("totals").GetProperty(total.Name).GetDouble(),
                    Tolerance
                )
            );
            Assert.Equal(Batches(expected), Batches(actual), (one, other) =>
                (one.Id, one.Status) == (other.Id, other.Status) && Math.Abs(one.Stored - other.Stored) <= Tolerance
            );
            Assert.Equal(Reviews(expected), Reviews(actual));
        }
    }

    private static IEnumerable<(string? Id, string? Status, double Stored)> Batches(JsonElement statement) =>
        statement
            .GetProperty("batches")
            .EnumerateArray()
            .Select(batch =>
                (
                    Id: batch.GetProperty("id").GetString(),
                    batch.GetProperty("status").GetString(),
                    batch.GetProperty("storedTco2e").GetDouble()
                )
            )
            .OrderBy(batch => batch.Id, StringComparer.Ordinal);

    private static IEnumerable<string> Reviews(JsonElement statement) =>
        statement
            .GetProperty("reviews")
            .EnumerateArray()
            .Select(review => $"{review.GetProperty("processId")} {review.GetProperty("trigger")}")
            .Order(StringComparer.Ordinal);
}
