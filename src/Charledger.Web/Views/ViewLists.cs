using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Nets;
using Charledger.Core.Records;
using Charledger.Core.Requirements;
using Charledger.Core.Standings;
using Charledger.Core.Statements;
using Charledger.Core.Stock;
using Charledger.Storage.Access;

namespace Charledger.Web.Views;

/// <summary>Names one of a view's lists, and the type of its items.</summary>
internal readonly record struct ViewList<T>(string Name);

/// <summary>
/// A list that differs by role is stored once for each, so that not even a search can reach what its reader may not
/// see.
/// </summary>
internal static class ViewLists
{
    public static readonly ViewList<DateTimeOffset> JoinedAt = new("joined-at");
    public static readonly ViewList<ViewHead> Head = new("head");
    public static readonly ViewList<PeriodSummary> Periods = new("periods");
    public static readonly ViewList<PeriodChecklist> Checklists = new("checklists");
    public static readonly ViewList<Expiry> Expiries = new("expiries");
    public static readonly ViewList<BatchSummary> Batches = new("batches");
    public static readonly ViewList<BatchRecord> BatchRecords = new("batch-records");
    public static readonly ViewList<DeliveryLine> Deliveries = new("deliveries");
    public static readonly ViewList<FaultyDelivery> FaultyDeliveries = new("deliveries/faulty");
    public static readonly ViewList<InjectionLine> SampledInjections = new("sampled-injections");
    public static readonly ViewList<RunLine> Runs = new("runs");
    public static readonly ViewList<BatchRuns> RunsOfBatches = new("runs-of-batches");
    public static readonly ViewList<TripLine> Trips = new("trips");
    public static readonly ViewList<EquipmentLine> Equipment = new("equipment");
    public static readonly ViewList<ProcessSummary> Processes = new("processes");
    public static readonly ViewList<ProcessSummary> ToSample = new("to-sample");
    public static readonly ViewList<ProcessChart> Charts = new("charts");
    public static readonly ViewList<SampleEntry> Samples = new("samples");
    public static readonly ViewList<SampleEntry> BoundInPortal = new("bound-in-portal");
    public static readonly ViewList<SampleEntry> UnconfirmedByBatch = new("unconfirmed-by-batch");
    public static readonly ViewList<string> Awaited = new("awaited");
    public static readonly ViewList<DecisionLine> Decisions = new("decisions");
    public static readonly ViewList<DecisionLine> ScanConfirmations = new("scan-confirmations");
    public static readonly ViewList<string> SettledByRegistry = new("settled-by-registry");
    public static readonly ViewList<DecisionLine> Withdrawals = new("withdrawals");
    public static readonly ViewList<DecisionLine> Replacements = new("replacements");
    public static readonly ViewList<Predecessor> Predecessors = new("predecessors");
    public static readonly ViewList<Predecessor> SeemCorrected = new("seem-corrected");
    public static readonly ViewList<Predecessor> PredecessorsInTheWay = new("predecessors-in-the-way");
    public static readonly ViewList<DecidedFile> DecidedFiles = new("decided-files");
    public static readonly ViewList<FileEntry> Unsettled = new("unsettled");
    public static readonly ViewList<WaitingSite> WaitingSites = new("waiting-sites");
    public static readonly ViewList<TemperatureRow> Sites = new("sites");
    public static readonly ViewList<int> MappedPoints = new("mapped-points");
    public static readonly ViewList<int> EmptyPoints = new("empty-points");
    public static readonly ViewList<EvidenceEntry> Evidence = new("evidence");
    public static readonly ViewList<EvidenceOfRows> EvidenceOfRows = new("evidence-of-rows");

    public static ViewList<BatchSummary> BatchesOf(string period) => new($"batches/{period}");

    public static ViewList<NetLine> BatchNetsOf(string period) => new($"nets/batches/{period}");

    public static ViewList<NetLine> InjectionNetsOf(string period) => new($"nets/injections/{period}");

    public static ViewList<StockEstimate> StockOf(string period) => new($"stock/{period}");

    public static ViewList<ChargeLine> ChargesOf(string period) => new($"charges/{period}");

    public static ViewList<Finding> FindingsOf(string period, Role reader) =>
        new($"findings/{period}/{Audience(reader)}");

    public static ViewList<ProposedBinding> Proposed(Role reader) => new($"proposed/{Audience(reader)}");

    public static ViewList<Finding> Todo(Role reader) => new($"todo/{Audience(reader)}");

    /// <summary>The same list, with what repeats said once.</summary>
    public static ViewList<Finding> BriefTodo(Role reader) => new($"brief-todo/{Audience(reader)}");

    public static ViewList<FileStanding> Standings(Role reader) => new($"standings/{Audience(reader)}");

    public static ViewList<QueriedBinding> ToConfirm(string? lab) =>
        new($"to-confirm/{lab?.Trim().ToUpperInvariant()}");

    public static ViewList<FileEntry> Files(Role reader, string? lab = null) =>
        new($"files/{Audience(reader)}/{lab?.Trim().ToUpperInvariant()}");

    /// <summary>A verifier reads the registry's lists.</summary>
    private static string Audience(Role reader) => (reader.Meets(Need.Reviewer) ? Role.Registry : reader).Word();
}
