using System.Text.RegularExpressions;
using Charledger.Intake.LabReports.Grid;
using Charledger.Intake.LabReports.Vocabulary;

namespace Charledger.Intake.LabReports.Results;

/// <summary>
/// The other materials that a title or a sentence names with no key. They are sought within words too, since German
/// joins them to others: "Fertigkompost".
/// </summary>
internal sealed partial class TitledMaterials(ReportGrid grid)
{
    /// <summary>Whether it names one that has less carbon than most biochar, such as compost, soil or straw.</summary>
    public bool HasOnePoorInCarbon => Titles.Any(title => Residue().IsMatch(title) || IsBiomass(title));

    /// <summary>Whether it names one that its carbon does not tell from biochar.</summary>
    public bool HasCoal => Titles.Any(Coal().IsMatch);

    private List<string> Titles =>
        field ??= [
            .. grid
                .Lines.Where(line => line.Cells.Count <= 2)
                .SelectMany(line => line.Cells)
                .Where(MayNameMaterial)
                .Select(cell => cell.Text),
        ];

    public static bool IsBiomass(string text) => Biomass().IsMatch(text);

    /// <summary>A laboratory for soils, a method for coal and a reference soil say nothing of the sample.</summary>
    private static bool MayNameMaterial(ReportCell cell) =>
        cell.Figure is null
        && !cell.Meaning.HasAny(LabTerm.Method, LabTerm.Standard, LabTerm.QualityControl, LabTerm.Feedstock)
        && MethodNames.StandardsIn(cell.Text).Count == 0
        && !Firm().IsMatch(cell.Text);

    [GeneratedRegex(
        @"labor|\blabs?\b|testing|institut|universi|\b(?:services|ltd|gmbh|inc|llc)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Firm();

    [GeneratedRegex(
        @"[ck]ompost(?![oa]s?\b)|digestat|gärrest|gärprodukt|sludge|schlamm|biosolid|manure|gülle|fumier|estiércol|letame"
            + @"|\b(?:(?:top)?soil|(?:ober|acker)?boden(?:probe)?|suelo|suolo|sediment|peat|torf|tourbe|turba|torba|turfa"
            + @"|boues?|lodos?|fanghi|esterco|estrume|mulch|fly ash|wood ash|holzasche)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Residue();

    [GeneratedRegex(
        @"\b(?:coal|(?:pet)?coke|anthra[cz]ite?|lignite?|houille|hulla|carbon black|carvão mineral)\b|steinkohle|braunkohle",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Coal();

    [GeneratedRegex(
        "biomas|wood ?chip|sawdust|pellet|straw|hackschnitzel|hackgut|stroh|plaquettes|sciure|paille"
            + "|astilla|serr[ií]n|paja|cippato|segatura|paglia|cavaco|serragem|palha",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Biomass();
}
