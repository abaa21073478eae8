using System.Text;
using System.Text.Json.Nodes;
using Charledger.Core;
using Charledger.Core.Decisions;
using Charledger.Core.Issuance;
using Charledger.Core.Methodologies;
using Charledger.Core.Verification;
using Charledger.Intake.Registry;
using Charledger.Pipeline.Registry;
using Charledger.Pipeline.Verification;
using Charledger.Storage.Files;
using Charledger.Storage.Projects;
using Charledger.Storage.Registry;

namespace Charledger.Testing.Hosts;

/// <summary>One project on a pipeline, and what registry staff do to it.</summary>
internal sealed class RegistryDesk(TestPipeline pipeline, string project)
{
    public const string Staff = "registry@example.org";
    public const string Verifier = "verifier@example.org";
    public const string Results = "labs/northfield/results.csv";

    public string Project => project;

    /// <summary>Two invented batches of 189 credits each, 4 of them for the buffer, in the two halves of 2025. A third period is still running.</summary>
    public static ProjectFiles TwoHalves(string id)
    {
        var files = ProjectFiles
            .In(Cases.Project("rainbow-one-batch"))
            .WithSetting("id", id)
            .WithSetting(
                "periods",
                JsonNode.Parse(
                    """
                    [{ "id": "H1", "end": "2025-06-30", "durabilityYears": 100 }, { "id": "H2", "end": "2025-12-31", "durabilityYears": 100 }, { "id": "later", "end": "2199-12-31", "durabilityYears": 100 }]
                    """
                )!
            );
        files["records/batches.csv"] += "B2,P1,wood chips,2025-09-01,2025-09-21,100,t\n";
        files["records/deliveries.csv"] += "D0002,B2,2025-10-10,100,t,soil,15\n";
        files["records/emissions.csv"] += "E0002,2025-09-21,operations,5,t,1000,B2\n";
        files["records/samples.csv"] += "S0002,B2,2025-09-21\n";
        files[Results] += "S0002,10,80,0.4\n";
        return files;
    }

    /// <summary>The same project with its requirements enforced, and each waived, so that issuing needs only an opinion.</summary>
    public static ProjectFiles Enforced(string id)
    {
        var files = TwoHalves(id).WithSetting("requirements", "enforced");
        foreach (var requirement in KnownMethodologies.Find("rainbow-bicrs-biochar")!.Requirements)
        {
            var waiver = new Decision(DecisionKind.Waive, "The project is invented.", Staff, DateTimeOffset.UnixEpoch)
            {
                Requirement = requirement.Id,
            };
            files.Files[$"decisions/waive-{requirement.Id}.json"] = StrictJson.Write(waiver);
        }

        return files;
    }

    public static async Task<RegistryDesk> OpenAsync(TestPipeline pipeline, ProjectFiles files)
    {
        await Task.WhenAll(files.Files.Select(file => pipeline.UploadAsync(files.Id, file.Key, file.Value)));
        await pipeline.SettleAsync(files.Id);
        return new(pipeline, files.Id);
    }

    public Task<ProjectState> SettleAsync() => pipeline.SettleAsync(project);

    public async Task<ProjectState> ReplaceAsync(string path, string text)
    {
        await pipeline.UploadAsync(project, path, text);
        return await SettleAsync();
    }

    public async Task<string> TextAsync(string path) =>
        Encoding.UTF8.GetString((await pipeline.Get<Inbox>().ReadAsync(project, path, default))!.Value);

    public async Task<string> HashAsync(string period) => (await SettleAsync()).FindPeriod(period)!.Hash;

    /// <summary>Tests that share a host share their samples too, so every other project is acknowledged, even one that comes meanwhile.</summary>
    public async Task<Outcome<SealedEntry>> IssueAsync(string period, string hash)
    {
        var others = (await pipeline.Get<ProjectStates>().ListAsync(default)).Select(state => state.Id).ToList();
        var request = new IssueRequest(project, period, hash, Staff, AcknowledgesWarnings: true)
        {
            AcknowledgedProjects = others,
        };
        var outcome = await pipeline.Get<Issuing>().IssueAsync(request, default);
        var hasMissedOne =
            outcome.Refusal?.Code == "credited-elsewhere"
            && (await pipeline.Get<ProjectStates>().ListAsync(default)).Count > others.Count;
        return hasMissedOne ? await IssueAsync(period, hash) : outcome;
    }

    /// <summary>Issues the period's draft, which must go through.</summary>
    public async Task<PeriodIssuance> IssueAsync(string period)
    {
        var issued = await IssueAsync(period, await HashAsync(period));
        Assert.Null(issued.Refusal);
        return issued.Value!.Entry.Issuance!;
    }

    public async Task<PeriodUnderReview> ReviewAsync(string period)
    {
        await SettleAsync();
        return (await pipeline.Get<ReviewedPeriods>().LoadAsync(project, period, default)).Value!;
    }

    /// <summary>Records a positive opinion on the period as it stands, which must go through.</summary>
    public async Task<Opinion> VerifyAsync(string period)
    {
        var given = await GiveOpinionAsync(period, OpinionOutcome.Positive);
        Assert.Null(given.Refusal);
        await SettleAsync();
        return given.Value!.Opinion!;
    }

    public async Task<Outcome<VerificationEntry>> GiveOpinionAsync(
        string period,
        OpinionOutcome outcome,
        string by = Verifier
    )
    {
        var verifying = pipeline.Get<Verifying>();
        using var content = new MemoryStream("An invented report."u8.ToArray());
        var order = new OpinionOrder((await ReviewAsync(period)).Digest.Text, outcome, "Example Assurance")
        {
            Report = (await verifying.KeepReportAsync(project, "report.txt", content, default)).Value,
        };
        return await verifying.GiveOpinionAsync(project, period, order, by, default);
    }

    public Task<Outcome<RecordedDecision>> DecideAsync(DecisionKind kind, Func<Decision, Decision> about) =>
        pipeline
            .Get<Deciding>()
            .DecideAsync(project, about(new(kind, "Checked with the laboratory.", Staff, default)), default);

    public Task<LedgerChain> LedgerAsync() => pipeline.Get<Ledgers>().ReadAsync(project, default);

    public async Task<IReadOnlyList<Notice>> NoticesAsync(NoticeKind kind) =>
        [
            .. (await pipeline.Get<Notices>().NewestAsync(project, 500, null, default)).Items.Where(notice =>
                notice.Kind == kind
            ),
        ];
}
