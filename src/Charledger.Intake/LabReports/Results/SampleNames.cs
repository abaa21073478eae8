using System.Text.RegularExpressions;
using Charledger.Core;
using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <summary>
/// Finds the sample that a result is of: from the names that it is printed under, a list of samples, or its sheet's
/// name.
/// </summary>
internal sealed partial class SampleNames
{
    private readonly Dictionary<Id, SampleName?> clientsByLabNumber = [];
    private readonly List<Field> fields;
    private readonly Controls controls;
    private readonly NameChoice choice;
    private readonly bool namesFollowResults;
    private readonly bool hasSeveralSheets;

    public SampleNames(ReportContents found, Glossary glossary, string? reportNumber)
    {
        choice = new(glossary, reportNumber, found.Namesakes);
        controls = new(found, glossary);
        DoubtfulControls.UnionWith(found.ColumnsOfControls);
        fields = found.Fields.FindAll(field => field.Kind.NamesSample() && field.Kind != FieldKind.BareName);
        if (fields.Exists(field => field.Kind.IdentifiesSample()))
            fields.RemoveAll(field => field.Kind == FieldKind.Mentioned);
        var first = found.Observations.Find(seen => seen is { HasUnclearLabel: false, IsInSentence: false })
            ?? found.Observations.FirstOrDefault();
        namesFollowResults =
            first is { Sample: { IsNamed: false, Part.IsPage: true } }
            && fields.Exists(field => field.Key.Part == first.Sample.Part && field.Kind != FieldKind.Mentioned);
        hasSeveralSheets = found.Observations.Exists(seen => seen.Sample.Part != first!.Sample.Part);
        var identities = found
            .Listed.Concat(found.Observations.Select(seen => seen.Sample))
            .Where(identity => identity.Names.Count > 1)
            .Distinct(ReferenceEqualityComparer.Instance)
            .Cast<SampleIdentity>();
        foreach (
            var name in identities
                .Select(identity => choice.Among(identity.Names))
                .Where(name => name is { Client: not null, Lab: not null, Doubt: null })
        )
        {
            clientsByLabNumber[name.Lab!] =
                !clientsByLabNumber.TryGetValue(name.Lab!, out var known) || known == name ? name : null;
        }
    }

    /// <summary>The names that were passed over as controls, but could be a client's: "Standard kiln 2".</summary>
    public SortedSet<string> DoubtfulControls { get; } = new(StringComparer.Ordinal);

    /// <summary>Null for a blank or a standard that is reported as a sample is.</summary>
    public SampleName? Of(SampleIdentity sample)
    {
        var isNamed = namesFollowResults
            ? sample.Names.Any(name => name.IsOfTable && name.Kind.NamesSample())
            : sample.IsNamed;
        var names = isNamed ? sample.Names : NamesElsewhere(sample);
        if (controls.Include(names))
        {
            DoubtfulControls.UnionWith(controls.Doubtful(names));
            return null;
        }

        var name = choice.Among(names);
        if (
            name is not { Client: not null, Lab: not null, Doubt: null }
            && clientsByLabNumber.GetValueOrDefault(name.Lab ?? name.Client ?? "") is { } listed
        )
        {
            return listed;
        }

        if (name.Client is null && SheetNamedAfter(sample) is { } sheet && sheet != name.Lab)
        {
            return clientsByLabNumber.GetValueOrDefault(sheet)
                ?? name with
                {
                    Client = SampleWord().Replace(sheet, ""),
                };
        }

        return name;
    }

    /// <summary>The name of the sample's sheet, where the workbook may have one sheet for each sample.</summary>
    private string? SheetNamedAfter(SampleIdentity sample)
    {
        if (!hasSeveralSheets || sample.Part.SheetName is not { } sheet)
            return null;
        return sheet.Any(char.IsAsciiDigit) && !DefaultSheetName().IsMatch(sheet) ? sheet : null;
    }

    /// <summary>The names on the same page, below the results; or else those of the report's only sample.</summary>
    private List<PrintedName> NamesElsewhere(SampleIdentity sample)
    {
        foreach (var candidates in new[] { fields.FindAll(field => field.Key.Part == sample.Part), fields })
        {
            var names = candidates
                .SelectMany(field => field.Values.Select(value => new PrintedName(field.Kind, value.Text, false)))
                .Distinct()
                .ToList();
            if (names.Count > 0)
            {
                return names.DistinctBy(name => name.Kind).Count() == names.Count
                    ? [.. names, .. sample.Names.Where(name => !name.Kind.NamesSample())]
                    : [];
            }
        }

        return [];
    }

    [GeneratedRegex(
        @"^(?:Sheet|Table|Tabelle|Blatt|Feuil|Feuille|Hoja|Foglio|Folha|Plan|Planilha|Page|Results?|Sample"
            + @"|Probe)\s?\(?\d{1,2}\)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex DefaultSheetName();

    [GeneratedRegex("^(?:Sample|Probe|Échantillon|Muestra|Campione|Amostra) ", RegexOptions.IgnoreCase)]
    private static partial Regex SampleWord();
}
