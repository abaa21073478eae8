using System.Globalization;
using System.Net;
using System.Text;
using Charledger.Reports.Markup;
using Charledger.Reports.Pages;
using Charledger.Reports.Tests.Packages;
using Charledger.Testing;
using CsCheck;

namespace Charledger.Reports.Tests.Markup;

public class RenderingTests
{
    [Fact]
    public void Any_text_stays_that_text() =>
        Gen.String[Gen.Char["<>&\"'a;#3 é=\n\r"]]
            .Sample(
                text =>
                {
                    var markup = Shown(text);
                    return WebUtility.HtmlDecode(markup) == text && !markup.AsSpan().ContainsAny("<>\"'");
                },
                seed: "0000000000aa",
                iter: 500
            );

    [Fact]
    public void Text_cannot_leave_an_attribute() =>
        Assert.StartsWith(
            "<span class=\"tag &quot;&gt;&lt;b&gt;\">",
            Rendering.ToHtml<Tag>((nameof(Tag.Status), "\"><b>")),
            StringComparison.Ordinal
        );

    [Fact]
    public void Text_cannot_reverse_what_follows_it() => Assert.Equal("B1\uFFFD 189", Shown("B1\u202E 189"));

    [Fact]
    public void Text_in_any_script_can_be_read_in_the_file() =>
        Assert.Equal("&lt; 3 t CO₂e + μ 炭 🌱", Shown("< 3 t CO₂e + μ 炭 🌱"));

    [Fact]
    public void A_page_does_not_depend_on_the_culture_and_leaves_it_as_it_was()
    {
        var statement = TestPackage.Calculate(Cases.Project("isometric-method-b")).Statements().Last();
        var usual = StatementPage.Of(statement);
        var (before, unusual) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (unusual.NumberFormat.NumberDecimalSeparator, unusual.NumberFormat.NegativeSign) = (",", "~");
        CultureInfo.CurrentCulture = unusual;
        try
        {
            Assert.Equal(usual, StatementPage.Of(statement));
            Assert.Same(unusual, CultureInfo.CurrentCulture);
            Assert.DoesNotContain('\r', Encoding.UTF8.GetString(usual));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void A_misspelt_or_mistyped_parameter_is_refused()
    {
        Assert.Throws<InvalidOperationException>(() => Rendering.ToHtml<Headline>(("Statment", null)));
        Assert.Throws<ArgumentException>(() => Rendering.ToHtml<Headline>((nameof(Headline.Statement), "statement")));
    }

    private static string Shown(string text) =>
        Rendering.ToHtml<Tag>((nameof(Tag.Status), "held"), (nameof(Tag.Text), text))[
            "<span class=\"tag held\">".Length..^"</span>".Length
        ];
}
