namespace Charledger.Web.Views;

/// <summary>
/// All that the portal shows of a project's last join, as lists that are ready to be paged and searched.
/// </summary>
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
