using Charledger.Core.Labs;
using Charledger.Core.Projects;

namespace Charledger.Web.Components;

/// <summary>What staff can say that a figure is, by the terms of a laboratory's spellings and in plain words.</summary>
internal static class Spellings
{
    public const string Ignored = "other";

    /// <summary>It is no value of its own, but gives the moisture, and must not be taken for that.</summary>
    private const string DryMatter = "dryMatter";

    private static readonly OrderedDictionary<string, string> Meanings = new([
        .. LabQuantity.All.Select(quantity => KeyValuePair.Create(quantity.Name, quantity.Label)),
        new(DryMatter, "dry matter"),
        new(Ignored, "something else, to be ignored"),
    ]);

    public static string WayBack { get; } = $"To change or remove it, open “{SettingLabels.Of("reading")}” in Set-up.";

    /// <summary>Null for a term that is not offered.</summary>
    public static string? InWords(string meaning) => Meanings.GetValueOrDefault(meaning);

    /// <summary>Those that the figure would fit come first, and then the one that ignores it.</summary>
    public static IEnumerable<(string Meaning, string Words)> ChoicesFor(UnknownFigure figure) =>
        (figure.MayBe ?? [])
            .SelectMany(MeaningsThatGive)
            .Append(Ignored)
            .Union(Meanings.Keys)
            .Select(meaning => (meaning, Meanings[meaning].Capitalised()));

    /// <summary>A browser sends a label's line breaks in its own way.</summary>
    public static bool AreAlike(string label, string other) =>
        new Id(label.ReplaceLineEndings(" ")) == other.ReplaceLineEndings(" ");

    private static string[] MeaningsThatGive(LabKey key) =>
        key == LabKey.MoisturePct ? [LabQuantity.Of(key).Name, DryMatter] : [LabQuantity.Of(key).Name];
}
