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
    public bool HasOnePoorInCarbon =>
        Titles.Any(title =>
            title.Meaning.Has(LabTerm.OtherMaterial) || Residue().IsMatch(title.Text) || IsBiomass(title.Text)
        );

    /// <summary>Whether it names one that its carbon does not tell from biochar.</summary>
    public bool HasCoal => Titles.Any(title => Coal().IsMatch(title.Text));

    /// <summary>Whether it speaks of biochar or bio-oil anywhere but in a company's name.</summary>
    public bool HasOurs =>
        grid
            .Lines.SelectMany(line => line.Cells)
            .Any(cell =>
                cell.Figure is null
                && cell.Meaning.HasAny(LabTerm.Biochar, LabTerm.BioOil)
                && !Company().IsMatch(cell.Text)
            );

    private List<ReportCell> Titles =>
        field ??= [
            .. grid.Lines.Where(line => line.Cells.Count <= 2).SelectMany(line => line.Cells).Where(MayNameMaterial),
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

    [GeneratedRegex(@"^(?:\p{L}+: )?(?:\p{Lu}\S* ){1,3}(?:Ltd|GmbH|Inc|LLC|AG|SAS|SARL|S\.?L|S\.?r\.?l|Ltda?)\.?$")]
    private static partial Regex Company();

    [GeneratedRegex(
        @"[ck]ompost(?![oa]s?\b)|digestat|gärrest|gärprodukt|sludge|schlamm|biosolid|manure|gülle"
            + "|fumier|estiércol|letame"
            + @"|\b(?:(?:top)?soil|(?:ober|acker)?boden(?:probe)?|suelo|suolo|sediment"
            + "|peat|torf|tourbe|turba|torba|turfa"
            + @"|boues?|lodos?|fanghi|esterco|estrume|mulch|fly ash|wood ash|holzasche)\b",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Residue();

    [GeneratedRegex(
        @"\b(?:coal|(?:pet)?coke|anthra[cz]ite?|lignite?|houille|hulla|carbon black|carvão mineral)\b"
            + "|steinkohle|braunkohle"
            + "|activated carbon|aktivkohle|charbon actif|carbón activ|carbone attiv|carvão ativ",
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
