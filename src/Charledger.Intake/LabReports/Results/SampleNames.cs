using System.Text.RegularExpressions;
using Charledger.Core;
using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <param name="Client">The client's name for the sample; null where the report gives none.</param>
/// <param name="Doubt">Why the name may not be the client's.</param>
internal sealed record SampleName(string? Client, string? Lab, string? Doubt = null);

/// <summary>Decides which of the names that a result is printed under is the client's, and which the laboratory's.</summary>
internal sealed partial class SampleNames
{
    private readonly Dictionary<Id, SampleName?> clientsByLabNumber = [];
    private readonly List<Field> fields;
    private readonly Controls controls;
    private readonly string? reportNumber;
    private readonly bool namesFollowResults;
    private readonly bool hasSeveralSheets;

    public SampleNames(Sightings found, Glossary glossary, string? reportNumber)
    {
        this.reportNumber = reportNumber;
        controls = new(found, glossary);
        fields = found.Fields.FindAll(field => field.Kind.NamesSample() && field.Kind != FieldKind.BareName);
        var first = found.Observations.Find(seen => seen is { HasUnclearLabel: false, IsInSentence: false }) ?? found.Observations.FirstOrDefault();
        namesFollowResults = first is { Sample: { IsNamed: false, Part.IsPage: true } } && fields.Exists(field => field.Key.Part == first.Sample.Part);
        hasSeveralSheets = found.Observations.Exists(seen => seen.Sample.Part != first!.Sample.Part);
        var identities = found.Listed.Concat(found.Observations.Select(seen => seen.Sample)).Where(identity => identity.Names.Count > 1).Distinct(ReferenceEqualityComparer.Instance).Cast<Identity>();
        foreach (var name in identities.Select(identity => Choose(identity.Names)).Where(name => name is { Client: not null, Lab: not null, Doubt: null }))
            clientsByLabNumber[name.Lab!] = !clientsByLabNumber.TryGetValue(name.Lab!, out var known) || known == name ? name : null;
    }

    /// <summary>Null for a blank or a standard that is reported as a sample is.</summary>
    public SampleName? Of(Identity sample)
    {
        var names = sample.IsNamed && !namesFollowResults ? sample.Names : sample.Names.Any(name => name.IsOfTable && name.Kind.NamesSample()) ? sample.Names : NamesElsewhere(sample);
        if (controls.Include(names))
            return null;
        var name = Choose(names);
        if (clientsByLabNumber.Count > 0 && (name.Client is null || name.Lab is null || name.Doubt is not null) && clientsByLabNumber.GetValueOrDefault(name.Lab ?? name.Client ?? "") is { } listed)
            return listed;
        if (name.Client is null && sample.Part.SheetName is { } sheet && hasSeveralSheets && sheet != name.Lab && sheet.Any(char.IsAsciiDigit) && !DefaultSheetName().IsMatch(sheet))
            return clientsByLabNumber.GetValueOrDefault(sheet) ?? name with { Client = SampleWord().Replace(sheet, "") };
        return name;
    }

    private static bool LooksLikeCode(string text) => text.Split(' ') is { Length: <= 3 } words && Array.Exists(words, word => word.Any(char.IsAsciiDigit) && !word.Contains('°', StringComparison.Ordinal)) && !Array.Exists(words, word => word.Length > 1 && word.All(char.IsLower));

    /// <summary>The names on the same page, below the results; or else those of the report's only sample.</summary>
    private List<Naming> NamesElsewhere(Identity sample)
    {
        foreach (var candidates in new[] { fields.FindAll(field => field.Key.Part == sample.Part), fields })
        {
            var names = candidates.SelectMany(field => field.Values.Select(value => new Naming(field.Kind, value.Text, false))).Distinct().ToList();
            if (names.Count > 0)
                return names.DistinctBy(name => name.Kind).Count() == names.Count ? [.. names, .. sample.Names.Where(name => !name.Kind.NamesSample())] : [];
        }

        return [];
    }

    private SampleName Choose(IReadOnlyList<Naming> all)
    {
        if (all is [{ Kind: <= FieldKind.Unheaded } only])
            return new(only.Text, null, only.Kind == FieldKind.Description && !LooksLikeCode(only.Text) && !only.IsOfTable ? "it is given only as a description" : null);

        // Where a table names its samples, a name in the block above it is the whole order's.
        var isOfTable = all.Any(name => name.IsOfTable && name.Kind <= FieldKind.Unheaded);
        if (all.FirstOrDefault(name => name.Kind == FieldKind.Unheaded).Text is { } unheaded && all.FirstOrDefault(name => name is { IsOfTable: false, Kind: <= FieldKind.SampleId, Text: var text } && LooksLikeCode(text) && !text.Contains(unheaded, StringComparison.Ordinal)).Text is { } above)
            return new(unheaded, null, $"the report also calls it \"{above}\"");
        var names = all.Where(name => name.Kind.NamesSample() && (name.IsOfTable || !isOfTable)).OrderBy(name => name.Kind).ToList();
        var lab = names.Find(name => name.Kind == FieldKind.LabSampleId).Text;
        names.RemoveAll(name => name.Kind == FieldKind.LabSampleId || (name.Kind == FieldKind.ClientReference && PurchaseOrder().IsMatch(name.Text)));
        if (names.Exists(name => name.Kind < FieldKind.Batch))
            names.RemoveAll(name => name.Kind == FieldKind.Batch);
        names = [.. names.DistinctBy(name => name.Text)];
        if (names.Count > 1 && names.Exists(name => name.Text != lab))
            names.RemoveAll(name => name.Text == lab);
        return names switch
        {
            [] => new(null, lab),
            [{ Kind: FieldKind.Batch } batch, ..] => new(batch.Text, lab, "it is given as a batch, not as a sample"),
            [var one] => new(one.Text, lab),
            _ => Between(names, lab),
        };
    }

    private SampleName Between(List<Naming> names, string? lab)
    {
        var (first, second) = (names[0], names[1]);
        var numbered = names.Find(name => name.Kind is FieldKind.SampleId or FieldKind.SampleNumber && name != first).Text;
        if (first.Kind == FieldKind.ClientSampleId && second.Kind != first.Kind)
            return new(first.Text, lab ?? numbered);

        // Laboratories number their samples after the report or the order.
        if (lab is null && reportNumber is { Length: > 3 } && names.FindAll(name => name.Text.Contains(reportNumber, StringComparison.Ordinal)) is [var own])
            return Choose([.. names.Where(name => name != own), own with { Kind = FieldKind.LabSampleId }]);
        var doubt = $"the report also calls it \"{second.Text}\"";
        return (first.Kind, second.Kind) switch
        {
            var (one, other) when one == other => new(first.Text, lab, doubt),
            (FieldKind.SampleName, FieldKind.SampleId) when lab is not null => new(second.Text, lab, LooksLikeCode(first.Text) ? $"the report also calls it \"{first.Text}\"" : null),
            (FieldKind.SampleName, FieldKind.SampleId) when !LooksLikeCode(first.Text) => new(second.Text, null, first.Text.Any(char.IsAsciiDigit) || !second.Text.Any(char.IsLetter) ? $"the report also calls it \"{first.Text}\"" : null),
            (FieldKind.SampleName, _) => new(first.Text, lab ?? numbered),
            (FieldKind.SampleId, FieldKind.ClientReference) when lab is null => first.IsOfTable ? new(second.Text, first.Text) : new(second.Text, first.Text, $"the report also calls it \"{first.Text}\""),
            (FieldKind.SampleId, FieldKind.Description or FieldKind.BareName) when lab is null && LooksLikeCode(second.Text) && !first.Text.Any(char.IsLetter) => new(second.Text, first.Text, $"the report also calls it \"{first.Text}\""),
            (FieldKind.SampleNumber, FieldKind.Description or FieldKind.BareName) when lab is null && (LooksLikeCode(second.Text) || second.Kind == FieldKind.BareName) => new(second.Text, first.Text),
            (FieldKind.SampleNumber, FieldKind.Description) when lab is null && second.Text.Any(char.IsAsciiDigit) => new(first.Text, null, doubt),
            (FieldKind.Description, FieldKind.BareName) => new(second.Text, lab),
            _ => new(first.Text, lab ?? numbered),
        };
    }

    [GeneratedRegex(@"^(?:P\.?O\.?|Order|Bestellung|Commande|Pedido)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex PurchaseOrder();

    [GeneratedRegex(@"^(?:Sheet|Table|Tabelle|Blatt|Feuil|Feuille|Hoja|Page|Results?|Sample|Probe)\s?\(?\d{1,2}\)?$", RegexOptions.IgnoreCase)]
    private static partial Regex DefaultSheetName();

    [GeneratedRegex("^(?:Sample|Probe|Échantillon|Muestra) ", RegexOptions.IgnoreCase)]
    private static partial Regex SampleWord();
}
