using System.Net;
using Charledger.Reports.Markup;
using CsCheck;

namespace Charledger.Reports.Tests.Markup;

public class HtmlTests
{
    [Fact]
    public void Any_text_in_a_hole_stays_that_text() =>
        Gen.String[Gen.Char["<>&\"'a;#3 é="]]
            .Sample(
                text =>
                {
                    var markup = Html.Of($"{text}").ToString();
                    return WebUtility.HtmlDecode(markup) == text && !markup.AsSpan().ContainsAny("<>\"'");
                },
                seed: "0000000000aa",
                iter: 500
            );

    [Fact]
    public void Markup_and_lists_of_it_are_not_encoded_again()
    {
        string[] names = ["<a>", "b"];
        Assert.Equal(
            "<ul><li>&lt;a&gt;</li><li>b</li></ul>",
            Html.Of($"<ul>{Html.Each(names, name => $"<li>{name}</li>")}</ul>").ToString()
        );
    }

    [Fact]
    public void What_another_type_prints_is_encoded() =>
        Assert.Equal("(&lt;b&gt;, 1)", Html.Of($"{("<b>", 1)}").ToString());

    [Fact]
    public void Text_cannot_reverse_what_follows_it() =>
        Assert.Equal("B1\uFFFD 189", Html.Of($"{"B1\u202E"} 189").ToString());
}
