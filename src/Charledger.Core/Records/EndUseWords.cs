using System.Text.RegularExpressions;
using Charledger.Core.Records.Columns;

namespace Charledger.Core.Records;

/// <summary>
/// The end use that an operator's own words most likely mean. It is only ever offered: compost may go to a field, or
/// into bags for a garden centre.
/// </summary>
internal static partial class EndUseWords
{
    public static EndUse? Suggest(string text) =>
        Spelling.Plainly(text) switch
        {
            var words when Loss().IsMatch(words) => EndUse.Loss,
            var words when NotStored().IsMatch(words) => EndUse.Other,
            var words when Concrete().IsMatch(words) => EndUse.Concrete,
            var words when Injection().IsMatch(words) => EndUse.Injection,
            var words when Burial().IsMatch(words) => EndUse.Burial,
            var words when Horticulture().IsMatch(words) => EndUse.Horticulture,
            var words when Soil().IsMatch(words) => EndUse.Soil,
            _ => null,
        };

    [GeneratedRegex(@"\b(spill|lost\b|loss\b|verlust|perte|perdida)")]
    private static partial Regex Loss();

    [GeneratedRegex(
        @"\b(fuel|bbq|barbecue|grill|briquet|charcoal|cook|boiler|energy|steel|filt(er|r)|feed|futter|bedding|einstreu|brenn|combust)"
    )]
    private static partial Regex NotStored();

    [GeneratedRegex(@"\b(concrete|cement|ready.?mix|precast|mortar|beton|hormigon)")]
    private static partial Regex Concrete();

    [GeneratedRegex(@"\b(inject|well\b|cavern|inyec)")]
    private static partial Regex Injection();

    [GeneratedRegex(@"\b(buri(al|ed)|landfill|deponie|enfoui)")]
    private static partial Regex Burial();

    [GeneratedRegex(
        @"\b(horticult|nurser|potting|greenhouse|garden|landscap|growing medi|substrat|gartn|gartenbau|baumschul|galabau|pepinier|vivero)"
    )]
    private static partial Regex Horticulture();

    [GeneratedRegex(
        @"\b(soil|[ck]ompost|manure|fym|slurry|fertili[sz]|farm|field|crop|vineyard|orchard|pasture|ranch|agri|agro|plantation"
            + @"|boden|acker|gulle|mist\b|landwirt|weinb|weingut|grunland|sol\b|ferme|vign|fumier|suelo|finca|estiercol)"
    )]
    private static partial Regex Soil();
}
