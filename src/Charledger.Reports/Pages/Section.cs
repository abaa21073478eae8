using Charledger.Reports.Markup;

namespace Charledger.Reports.Pages;

/// <summary>A titled part of the page, and its entry in the contents.</summary>
internal sealed record Section(string Id, string Title, Html Content)
{
    /// <summary>How many things it lists, where that is worth knowing before reading it.</summary>
    public int? Count { get; init; }

    private Html Heading => $"{Title}{Html.If(Count is not null, $" <span class=\"count\">{Count?.Grouped()}</span>")}";

    public Html Link() => $"<a href=\"#{Id}\">{Heading}</a>";

    public Html ToHtml() => $"<section id=\"{Id}\"><h2>{Heading}</h2>\n{Content}</section>\n";
}
