using System.IO.Compression;
using System.Text;
using Charledger.Core.Decisions;
using Charledger.Core.Labs;
using Charledger.Reports.Changes;
using Charledger.Reports.Json;
using Charledger.Reports.Verifying;
using Charledger.Storage.Projects;
using Charledger.Testing.Hosts;

namespace Charledger.Pipeline.Tests.Registry;

public sealed class PackagingTests(SharedPipeline shared) : IClassFixture<SharedPipeline>
{
    private const string Emissions = "records/emissions.csv";

    [Fact]
    public async Task An_issued_package_verifies_against_the_ledger_with_its_decisions_and_lists_a_charge_that_shrank()
    {
        var desk = await RegistryDesk.OpenAsync(shared.Pipeline, RegistryDesk.TwoHalves("packaged"));
        var firstEmissions = await desk.TextAsync(Emissions);
        var state = await desk.ReplaceAsync(
            Emissions,
            firstEmissions.Replace(
                "E0001,2025-03-21,operations,5",
                "E0001,2025-03-21,operations,2",
                StringComparison.Ordinal
            )
        );
        var results = (await shared.Pipeline.DraftAsync(state, "H1")).Sources.Single(source =>
            source.Path == RegistryDesk.Results
        );
        await desk.DecideAsync(DecisionKind.Correct, decision =>
            decision with
            {
                Path = results.Path,
                Sha256 = results.Sha256,
                SampleId = "S0001",
                Values = new Dictionary<LabKey, double> { [LabKey.COrgPct] = 72 },
            }
        );

        var issuance = await desk.IssueAsync("H1");
        var package = await OutputAsync(OutputFile.Package);
        var verification = PackageCheck.Of(new MemoryStream(package), issuance.PackageHash);

        // (186.2784 t stored at 72 % carbon − 2 t emitted) × 0.94
        Assert.Empty(verification.Differences);
        Assert.Equal(
            (Pin.Package, issuance.StatementHash, 173),
            (verification.Pinned, verification.StatementSha256, verification.Recalculated!.Totals.Credits)
        );
        using var zip = new ZipArchive(new MemoryStream(package));
        var change = Assert.Single(PublishedJson.Read<ChangeList>(Entry("history/changes.json"), "list", 1).Changes);
        Assert.Equal(("E0001", "quantity 5", "quantity 2"), (change.Key, change.Before, change.After));
        Assert.Equal(firstEmissions, Encoding.UTF8.GetString(Entry($"history/{change.EarlierSha256}.csv")));
        Assert.Equal(Entry("statement.html"), await OutputAsync(OutputFile.Page));
        Assert.Equal(Entry("statement.json"), await OutputAsync(OutputFile.Json));

        async Task<byte[]> OutputAsync(OutputFile file) =>
            (
                await shared
                    .Pipeline.Get<Outputs>()
                    .ReadAsync(desk.Project, "H1", issuance.StatementHash, file, default)
            )!;

        byte[] Entry(string name)
        {
            using var content = zip.GetEntry(name)!.Open();
            return BinaryData.FromStream(content).ToArray();
        }
    }
}
