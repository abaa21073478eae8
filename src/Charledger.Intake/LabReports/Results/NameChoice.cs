using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <param name="Client">The client's name for the sample; null where the report gives none.</param>
/// <param name="Doubt">Why the name may not be the client's.</param>
internal sealed record SampleName(string? Client, string? Lab, string? Doubt = null);

/// <summary>Decides which of a sample's names is the client's and which the laboratory's.</summary>
internal sealed partial class NameChoice(Glossary glossary, string? reportNumber, Namesakes namesakes)
{
    public SampleName Among(IReadOnlyList<PrintedName> all)
    {
        var name = Best(all);
        if (name.Client is not { } text)
            return name;
        if (WithoutDescription(text) is { } bare)
            return name with { Client = bare };
        if (name.Doubt is not null)
            return name;
        if (Guess().IsMatch(text))
            return name with { Doubt = "the report itself is unsure of it" };
        if (text.Contains(": ", StringComparison.Ordinal))
            return name with { Doubt = "it seems to run on into another field" };
        return name.Lab is null && IsBareSerialNumber(text, all)
            ? name with
            {
                Doubt = "it looks like the laboratory's serial number",
            }
            : name;
    }

    /// <summary>The "B-14" of "B-14 (wheat straw biochar)". Null for a name of any other form.</summary>
    private string? WithoutDescription(string name) =>
        name.Contains(' ', StringComparison.Ordinal)
        && Described().Match(name) is { Success: true } parts
        && !namesakes.Of(parts.Groups[1].Value).Any()
        && glossary.Read(parts.Groups[2].Value).HasAny(LabTerm.Biochar, LabTerm.BioOil)
            ? parts.Groups[1].Value
            : null;

    private static bool IsBareSerialNumber(string text, IReadOnlyList<PrintedName> all) =>
        SerialNumber().IsMatch(text)
        && all.Any(each => each.Text == text && each.Kind is FieldKind.SampleNumber or FieldKind.Unheaded);

    private SampleName Best(IReadOnlyList<PrintedName> all)
    {
        if (all is [{ Kind: not FieldKind.Description } only] && only.Kind.MayBeClientsName())
            return new(only.Text, null);
        if (
            all.FirstOrDefault(name => name.Kind == FieldKind.Unheaded) is { Text: not null } unheaded
            && RivalAbove(unheaded, all) is { Text: not null } above
        )
        {
            return Doubted(unheaded, above, null);
        }

        var (names, lab) = Candidates(all);
        return names switch
        {
            [] => new(null, lab),
            [{ Kind: FieldKind.SomeonesId } someones, ..] when lab is null || lab == someones.Text => new(
                someones.Text,
                lab,
                "its key does not say whose name it is"
            ),
            [{ Kind: FieldKind.Batch } batch, ..] => new(batch.Text, lab, "it is given as a batch, not as a sample"),
            [{ Kind: FieldKind.Description, IsOfTable: false } text, ..] when !IsCode(text) => new(
                text.Text,
                lab,
                "it is given only as a description"
            ),
            [var one] => new(one.Text, lab),
            _ => lab is null ? WithoutLabNumber(names) : BesideLabNumber(names[0], names[1], lab),
        };
    }

    /// <summary>The names that may be the client's, the likeliest first, and the laboratory's number.</summary>
    private (List<PrintedName> Names, string? Lab) Candidates(IReadOnlyList<PrintedName> all)
    {
        // Where a table names its samples, a name in the block above it is the whole order's.
        var isOfTable = all.Any(name => name.IsOfTable && name.Kind.MayBeClientsName());
        var names = all.Where(name => name.Kind.NamesSample() && (name.IsOfTable || !isOfTable))
            .OrderBy(name => name.Kind.TrustRank())
            .ToList();
        var lab = names.Find(name => name.Kind == FieldKind.LabSampleId).Text;
        names =
        [
            .. names
                .Where(name =>
                    name.Kind != FieldKind.LabSampleId
                    && !(name.Kind == FieldKind.ClientReference && PurchaseOrder().IsMatch(name.Text))
                )
                .DistinctBy(name => name.Text),
        ];
        if (names.Count > 1)
            names.RemoveAll(name => name.Text == lab);
        if (
            names.Exists(name => name.Kind.IdentifiesSample())
            || names is [{ Kind: FieldKind.Mentioned }] && names[0].Text == lab
        )
        {
            names.RemoveAll(name => name.Kind == FieldKind.Mentioned);
        }

        // "Test item: wood biochar" names the kind, where another key gives a code.
        if (names.Exists(name => name.Kind is FieldKind.SampleName or FieldKind.ClientReference && IsCode(name)))
        {
            names.RemoveAll(name =>
                name.Kind == FieldKind.SampleId
                && !IsCode(name)
                && glossary.Read(name.Text).HasAny(LabTerm.Biochar, LabTerm.BioOil)
            );
        }

        if (names.Exists(name => name.Kind.MayBeClientsName()))
            names.RemoveAll(name => name.Kind == FieldKind.SomeonesId);
        return (names, lab);
    }

    private static PrintedName RivalAbove(PrintedName unheaded, IReadOnlyList<PrintedName> all) =>
        all.FirstOrDefault(name =>
            !name.IsOfTable && name.Kind.IsSampleIdOrName() && IsCodeWithout(name, unheaded.Text)
        );

    private static bool IsCodeWithout(PrintedName name, string part) =>
        IsCode(name) && !name.Text.Contains(part, StringComparison.Ordinal);

    /// <summary>"B-14", "Kiln 2" or "Bagasse A", but not "wood chips, 550 °C".</summary>
    private static bool IsCode(PrintedName name)
    {
        var words = name.Text.Split([" / ", " - ", " "], StringSplitOptions.None);
        var isNumberedOrLettered = name.Text.Any(char.IsAsciiDigit) || words is [_, .., [>= 'A' and <= 'Z']];
        var describes =
            name.Text.Contains('°', StringComparison.Ordinal)
            || Array.Exists(words, word => word.Length > 1 && word.All(char.IsLower));
        return words.Length <= 3 && isNumberedOrLettered && !describes;
    }

    private static SampleName Doubted(PrintedName chosen, PrintedName rival, string? lab) =>
        new(chosen.Text, lab, $"the report also calls it \"{rival.Text}\"");

    private static SampleName BesideLabNumber(PrintedName first, PrintedName second, string lab) =>
        (first.Kind, second.Kind) switch
        {
            var (one, other) when one == other => Doubted(first, second, lab),
            (FieldKind.SampleName, FieldKind.SampleId) => IsCode(first)
                ? Doubted(second, first, lab)
                : new(second.Text, lab),
            (FieldKind.Description, FieldKind.BareName) => new(second.Text, lab),
            _ => new(first.Text, lab),
        };

    /// <summary>With no key for the laboratory's number, a "Sample ID" or a "Sample no." may be that.</summary>
    private SampleName WithoutLabNumber(List<PrintedName> names)
    {
        var (first, second) = (names[0], names[1]);
        var numbered = names
            .Skip(1)
            .FirstOrDefault(name => name.Kind is FieldKind.SampleId or FieldKind.SampleNumber)
            .Text;

        if (names.FindAll(IsNumberedAfterReport) is [{ Kind: not FieldKind.ClientSampleId } own])
        {
            return Among([.. names.Where(name => name != own), own with { Kind = FieldKind.LabSampleId }]);
        }

        return (first.Kind, second.Kind) switch
        {
            var (one, other) when one == other => Doubted(first, second, null),
            (FieldKind.SampleName, FieldKind.SampleId) when !IsCode(first) => IsMaterial(first)
            && second.Text.Any(char.IsLetter)
                ? new(second.Text, null)
                : Doubted(second, first, null),
            (FieldKind.SampleId, FieldKind.ClientReference) => first.IsOfTable
                ? new(second.Text, first.Text)
                : Doubted(second, first, first.Text),
            (FieldKind.SampleId, FieldKind.Description or FieldKind.BareName)
                when IsCode(second) && !IsMaterial(second) => Doubted(second, first, first.Text),
            (FieldKind.SampleNumber, FieldKind.Description) when IsMaterial(second) => new(first.Text, null),
            (FieldKind.SampleNumber, FieldKind.Description or FieldKind.BareName)
                when IsCode(second) || second.Kind == FieldKind.BareName || SerialNumber().IsMatch(first.Text) => new(
                second.Text,
                first.Text
            ),
            (FieldKind.SampleNumber, FieldKind.Description or FieldKind.Batch) => Doubted(first, second, null),
            (FieldKind.Description, FieldKind.BareName) => new(second.Text, null),
            _ => new(first.Text, numbered),
        };
    }

    /// <summary>Laboratories number their samples after the report or the order.</summary>
    private bool IsNumberedAfterReport(PrintedName name)
    {
        if (reportNumber is not { Length: > 3 })
            return false;
        var isLongNumber = name.Text.Length > 4 && name.Text.All(char.IsAsciiDigit);
        return name.Text.Contains(reportNumber, StringComparison.Ordinal)
            || (isLongNumber && reportNumber.Contains(name.Text, StringComparison.Ordinal));
    }

    /// <summary>"Wood biochar" says what a sample is. With a code in it, it may also say which.</summary>
    private bool IsMaterial(PrintedName name) =>
        glossary.Read(name.Text) is { StrayTokens: 0 } meaning && meaning.HasAny(LabTerm.Biochar, LabTerm.BioOil);

    /// <summary>"B-14 (wheat straw biochar)" or "B-14, biochar".</summary>
    [GeneratedRegex(@"^(\S*\d\S*)(?: \((?<2>[^()]+)\)|, (?<2>\S+))$")]
    private static partial Regex Described();

    /// <summary>"B-1?" or "B-1 or B-2".</summary>
    [GeneratedRegex(@"\?\)?$|\d (?:or|oder|ou|o) \S*\d")]
    private static partial Regex Guess();

    /// <summary>More digits than any producer has samples, and no date.</summary>
    [GeneratedRegex(@"^(?!20[2-4]\d[01]\d[0-3]\d)\d{7,}$")]
    private static partial Regex SerialNumber();

    [GeneratedRegex(@"^(?:P\.?O\.?|Order|Bestellung|Commande|Pedido)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex PurchaseOrder();
}
