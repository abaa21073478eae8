using Charledger.Core.Findings;
using Charledger.Core.Joining;
using Charledger.Core.Statements;
using Charledger.Storage.Access;
using Charledger.Web.Decisions;

namespace Charledger.Web.Views;

/// <summary>Names one of a view's lists, and the type of its items.</summary>
internal readonly record struct ViewList<T>(string Name);

/// <summary>A list that differs by role is stored once for each, so that not even a search can reach what its reader may not see.</summary>
internal static class ViewLists
{
    public static readonly ViewList<DateTimeOffset> JoinedAt = new("joined-at");
    public static readonly ViewList<ViewHead> Head = new("head");
    public static readonly ViewList<PeriodSummary> Periods = new("periods");
    public static readonly ViewList<BatchSummary> Batches = new("batches");
    public static readonly ViewList<BatchRecord> BatchRecords = new("batch-records");
    public static readonly ViewList<DeliveryLine> Deliveries = new("deliveries");
    public static readonly ViewList<ProcessSummary> Processes = new("processes");
    public static readonly ViewList<ProcessSummary> ToSample = new("to-sample");
    public static readonly ViewList<ProcessChart> Charts = new("charts");
    public static readonly ViewList<UnboundSample> Unbound = new("unbound");
    public static readonly ViewList<DecisionLine> Decisions = new("decisions");
    public static readonly ViewList<DecidedFile> DecidedFiles = new("decided-files");
    public static readonly ViewList<FileEntry> Unsettled = new("unsettled");

    public static ViewList<BatchSummary> BatchesOf(string period) => new($"batches/{period}");

    public static ViewList<ChargeLine> ChargesOf(string period) => new($"charges/{period}");

    public static ViewList<Finding> FindingsOf(string period, Role reader) => new($"findings/{period}/{reader.Word()}");

    public static ViewList<Finding> Todo(Role reader) => new($"todo/{reader.Word()}");

    public static ViewList<QueriedBinding> ToConfirm(string? lab) =>
        new($"to-confirm/{lab?.Trim().ToUpperInvariant()}");

    public static ViewList<FileEntry> Files(Role reader, string? lab = null) =>
        new($"files/{reader.Word()}/{lab?.Trim().ToUpperInvariant()}");
}

/// <summary>All that the portal shows of a project's last join, as lists that are ready to be paged and searched.</summary>
internal sealed class ProjectView
{
    private readonly Dictionary<string, PackedList> lists = [];

    /// <summary>Tells this join's view from any other.</summary>
    public string Version { get; private init; } = "";

    public long Size => lists.Values.Sum(list => list.Size);

    public DateTimeOffset JoinedAt => Get(ViewLists.JoinedAt).Range(0, 1).SingleOrDefault();

    public ViewHead Head => Get(ViewLists.Head).Range(0, 1) is [var head] ? head : new(default, "t", 0, [], [], []);

    /// <summary>A list that the join did not write is empty.</summary>
    public PackedList<T> Get<T>(ViewList<T> list) => new(lists.GetValueOrDefault(list.Name, PackedList.Empty));

    public void Add<T>(ViewList<T> list, IEnumerable<T> items, Func<T, string> key, Func<T, string>? words = null) =>
        lists[list.Name] = PackedList.Of(items, key, words);

    public static ProjectView Unpack(byte[] bytes, string version)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        var view = new ProjectView { Version = version };
        while (reader.BaseStream.Position < bytes.Length)
            view.lists[reader.ReadString()] = PackedList.Read(reader);
        return view;
    }

    public BinaryData Pack()
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        foreach (var (name, list) in lists)
        {
            writer.Write(name);
            list.Write(writer);
        }

        return new(bytes.GetBuffer().AsMemory(0, (int)bytes.Length));
    }
}
