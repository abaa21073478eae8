using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Fields;
using Charledger.Intake.LabReports.Layout;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <summary>
/// Tells blanks, standards and the laboratory's own duplicates from samples, by their type or else by their name.
/// </summary>
internal sealed partial class Controls
{
    private readonly Glossary glossary;

    /// <summary>
    /// The initials that most samples share are the client's, even where they spell a control: CCB-2026-19.
    /// </summary>
    private readonly Lazy<string> clientsInitials;

    public Controls(ReportContents found, Glossary glossary)
    {
        this.glossary = glossary;
        clientsInitials = new(() =>
        {
            var names = found
                .Observations.Select(seen =>
                    seen.Sample.Names.Where(name => name.Kind.MayBeClientsName())
                        .OrderBy(name => name.Kind.TrustRank())
                        .FirstOrDefault()
                        .Text
                )
                .OfType<string>()
                .Distinct()
                .ToList();
            return names
                .CountBy(name => Initials().Match(name).Value)
                .FirstOrDefault(initials => 2 * initials.Value > names.Count)
                .Key
                ?? "";
        });
    }

    public bool Include(IReadOnlyList<PrintedName> names)
    {
        var (isCalledSample, isNamedAsControl) = (false, false);
        foreach (var name in names)
        {
            if (name.Kind == FieldKind.Kind && IsTypeOfControl(name))
                return true;
            isCalledSample |=
                name is { Kind: FieldKind.Kind, IsOfTable: true } && glossary.Read(name.Text).Main is [LabTerm.Sample];
            var isSamplesOwn = name.Kind.NamesSample() && name.Kind != FieldKind.Batch;
            isNamedAsControl |= isSamplesOwn && IsControl(name) && IsControl(WithoutInitials(name));
        }

        return isNamedAsControl && !isCalledSample && !IsCertifiedAsOurs(names);
    }

    /// <summary>The names of a control that rest on one word among others that the vocabulary lacks.</summary>
    public IEnumerable<string> Doubtful(IReadOnlyList<PrintedName> names) =>
        names.Any(name => name.Kind == FieldKind.Kind && IsControl(name))
            ? []
            : names
                .Where(name =>
                    name.Kind.MayBeClientsName() && IsControl(name) && glossary.Read(name.Text).UnknownWords > 0
                )
                .Select(name => name.Text);

    /// <summary>"QC-Spruce-26" may be from Quebec, where it heads a certificate that calls it biochar.</summary>
    private bool IsCertifiedAsOurs(IReadOnlyList<PrintedName> names) =>
        !names.Any(name => name.IsOfTable)
        && Doubtful(names).Any()
        && names.Any(name =>
            name.Kind == FieldKind.Kind && glossary.Read(name.Text).HasAny(LabTerm.Biochar, LabTerm.BioOil)
        );

    private PrintedName WithoutInitials(PrintedName name) =>
        Initials().Match(name.Text) is { Success: true } initials && initials.Value == clientsInitials.Value
            ? name with
            {
                Text = name.Text[initials.Length..],
            }
            : name;

    private bool IsTypeOfControl(PrintedName type) =>
        IsControl(type) || (type.IsOfTable && TypeCode().IsMatch(type.Text));

    private bool IsControl(PrintedName name)
    {
        var meaning = glossary.Read(name.Text);
        if (!name.IsOfTable)
        {
            return meaning.Main.Contains(LabTerm.QualityControl)
                && name.Kind != FieldKind.Description
                && !meaning.Has(LabTerm.Biochar);
        }

        var isStandard = meaning.Has(LabTerm.Standard) && !meaning.HasAny(LabTerm.Biochar, LabTerm.Batch);
        return isStandard || meaning.Has(LabTerm.QualityControl) || BareControl().IsMatch(name.Text);
    }

    [GeneratedRegex(@"^(?!CRM|SRM|STD)[A-Z]{2,3}(?=[-_ ]?\d)")]
    private static partial Regex Initials();

    /// <summary>Words that mean a control only as the whole of a row's name.</summary>
    [GeneratedRegex(@"^(?:ref\.?|r[eé]f[eé]ren(?:ce|z|cia)|check|empty|leer)$", RegexOptions.IgnoreCase)]
    private static partial Regex BareControl();

    /// <summary>Codes that mean a control only as a row's type.</summary>
    [GeneratedRegex("^(?:MB|LB|MS|SD|LR|RM|REF|BS|BSD|CAL|CHK|CHECK|REFERENCE|REFERENZ)$", RegexOptions.IgnoreCase)]
    private static partial Regex TypeCode();
}
