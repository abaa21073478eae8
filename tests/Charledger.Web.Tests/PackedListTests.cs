using Charledger.Web.Http;
using Charledger.Web.Views;
using CsCheck;

namespace Charledger.Web.Tests;

public sealed class PackedListTests
{
    private static readonly Gen<string> Text = Gen.String[Gen.Char["abAB ü\n\t\"\\"], 0, 4];

    [Fact]
    public void Paging_searching_and_finding_agree_with_a_plain_list_after_a_round_trip() =>
        Gen.Select(
                Gen.Select(Text, Text, (key, words) => new Item(key, words)).List[0, 150],
                Text,
                Gen.Int[-1, 9],
                Gen.Int[0, 40]
            )
            .Sample(
                (items, sought, page, size) =>
                {
                    var (name, view) = (new ViewList<Item>("items"), new ProjectView());
                    view.Add(name, items, item => item.Key, item => item.Words);
                    var list = ProjectView.Unpack(view.Pack().ToArray(), "").Get(name);

                    var words = SearchText.Of(sought)?.Words ?? [];
                    var expected = items.Where(item => words.All($"{Plain(item.Key)}\t{Plain(item.Words)}".Contains));
                    var all = list.Page(new(sought, 1, items.Count)).Items;
                    var found = list.Page(new(sought, page, size));
                    Assert.Equal(InOrder(expected), InOrder(all));
                    Assert.Equal(new Paging(null, page, size).Of(all, _ => "").Items, found.Items);
                    Assert.Equal(all.Count, found.Total);
                    Assert.Equal(items.Where(item => Plain(item.Key) == Plain(sought)), list.Find(sought));
                },
                seed: "0N0XIzNsQ0O2",
                iter: 400
            );

    [Fact]
    public void A_search_of_a_long_list_finds_every_match_once_and_in_order()
    {
        var items = Enumerable
            .Range(0, 20_000)
            .Select(number => new Item(number % 2 == 0 ? "even" : "odd", FormattableString.Invariant($"n{number}")))
            .ToList();

        var list = PackedList.Of(items, item => item.Key, item => item.Words);

        Assert.Equal(items.Where(item => item.Key == "even"), list.Find<Item>("even"));
        Assert.Equal(items.Where(item => item.Key == "odd"), list.Find<Item>("odd"));
        Assert.Equal(items.Count, list.Page<Item>(new("n", 1, 40)).Total);
        Assert.Equal(items[8160..8200], list.Page<Item>(new("n", 205, 40)).Items);
    }

    private static string Plain(string text) => text.Trim().Replace('\n', ' ').Replace('\t', ' ').ToUpperInvariant();

    private static IEnumerable<string> InOrder(IEnumerable<Item> items) =>
        items.Select(item => item.ToString()).Order(StringComparer.Ordinal);

    private sealed record Item(string Key, string Words);
}
