using Charledger.Core.Issuance;
using Charledger.Storage.Access;
using Charledger.Web.Http;
using Charledger.Web.Views;

namespace Charledger.Web.Tests;

public sealed class SearchTests
{
    private const string Sample = $"/projects/{Site.SampleId}";

    /// <summary>B-1 is in a later chunk than B-10, and in the same as B-100.</summary>
    private static readonly string[] Lines =
    [
        "B-10 kiln held",
        .. Enumerable.Repeat("other", 40),
        "D-7 B-1 held kiln",
        "B-1 kiln measured",
        "B-100 oven held",
    ];

    [Theory]
    [InlineData(" b-1 ", "B-1 D-7 B-10 B-100")]
    [InlineData("held  B-1 kiln", "B-10 D-7")]
    [InlineData("held kiln", "D-7 B-10")]
    [InlineData("\"kiln held\"", "B-10")]
    [InlineData("held \"", "")]
    public void An_exact_id_comes_first_and_every_word_must_occur(string sought, string expected)
    {
        var packed = PackedList.Of(Lines, IdOf, line => line[IdOf(line).Length..]);

        Assert.Equal(expected, Ids(packed.Page<string>(new(sought))));
        Assert.Equal(expected, Ids(new Paging(sought).Of(Lines, line => line)));

        static string IdOf(string line) => line.Split(' ')[0];
        static string Ids(Paged<string> found) => string.Join(' ', found.Items.Select(IdOf));
    }

    [Theory]
    [InlineData("mill_2025_100Y_R000000015", true)]
    [InlineData("r000000020", true)]
    [InlineData("R000000009", false)]
    [InlineData("R000000021", false)]
    [InlineData("A000000015", false)]
    [InlineData("sawmill_2025_100Y_R000000015", false)]
    [InlineData("ill_2025_100Y_R000000015", false)]
    [InlineData("R99999999999999999999", false)]
    [InlineData("15", false)]
    public void A_range_includes_only_its_own_serials(string serial, bool isIncluded) =>
        Assert.Equal(
            isIncluded,
            new SerialRange(
                "mill",
                new("H1", "2025", CreditSeries.Removal, CreditHolder.Supplier, 100),
                10,
                20
            ).Includes(serial)
        );

    [Fact]
    public async Task A_serial_inside_a_range_leads_to_its_entry()
    {
        using var developer = await (await Site.WithSample).SignInAsync(Site.SampleId, Role.Developer);

        var ledger = (await developer.GetAsync($"{Sample}/ledger")).Text;
        var found = (await developer.GetAsync($"{Sample}/ledger?q=riverbend_2025_200Y_R000000017")).Text;
        var beyond = await developer.JsonAsync($"/api{Sample}/ledger?q=riverbend_2025_200Y_R000900000");

        Assert.Contains("type=\"search\"", ledger, StringComparison.Ordinal);
        Assert.Matches("(?s)Issuance of 2025-H2.*R000000001.*<mark>The serial that you searched for", found);
        Assert.Equal(0, (int)beyond["entries"]!["total"]!);
    }

    [Fact]
    public async Task A_search_and_the_next_page_land_on_the_list_whose_first_link_is_Next()
    {
        using var developer = await (await Site.WithSample).SignInAsync(Site.SampleId, Role.Developer);

        var page = (await developer.GetAsync($"{Sample}/deliveries")).Text;

        var list = page[page.IndexOf("id=\"results\"", StringComparison.Ordinal)..];
        var toFirstLink = list[..list.IndexOf("</a>", StringComparison.Ordinal)];
        Assert.Contains($"action=\"{Sample}/deliveries#results\"", toFirstLink, StringComparison.Ordinal);
        Assert.EndsWith($"href=\"{Sample}/deliveries?page=2#results\">Next", toFirstLink);
    }
}
