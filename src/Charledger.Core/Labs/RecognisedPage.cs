namespace Charledger.Core.Labs;

/// <summary>Words that stand together on a recognised page. Positions are in points from its top left corner.</summary>
/// <param name="Doubtful">Where in the text the characters stand that recognition was not sure of.</param>
internal sealed record RecognisedPhrase(
    string Text,
    double Left,
    double Right,
    double Baseline,
    double Size,
    IReadOnlyList<int> Doubtful
);

/// <summary>A ruled line, from one end to the other.</summary>
internal sealed record RecognisedRule(double FromX, double FromY, double ToX, double ToY);

/// <summary>
/// What was recognised on a picture of a page, once that was turned upright. It is only ever proposed: a statement
/// takes a scan's values from the decision that confirms them.
/// </summary>
internal sealed record RecognisedPage(int Number, double Width, double Height, IReadOnlyList<RecognisedPhrase> Phrases)
{
    public IReadOnlyList<RecognisedRule> Rules { get; init; } = [];

    /// <summary>Text that lies at a slant across the rest.</summary>
    public IReadOnlyList<string> Stamps { get; init; } = [];

    /// <summary>Why nothing could be recognised, in words that follow "page 2".</summary>
    public string? Fault { get; init; }

    public static RecognisedPage Failed(int number, string fault) => new(number, 0, 0, []) { Fault = fault };
}
